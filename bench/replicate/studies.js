// The commands that repeat each paper's study, as nearly as public data allow: by preset, then by data file.
const backtest = (...flags) => ({ command: "backtest", flags });
const between = (from, to) => backtest("--from", from, "--to", to);

export const STUDIES = {
  // The paper has 19 days fewer since 2000. This start leaves its 3,364 returns, and so its 1,864 terms in each score.
  opschoor: { "sp500-open-to-close.csv": between("2000-01-31", "2013-06-28") },
  pauwels: { "sp500-open-to-close.csv": between("2000-01-03", "2020-12-31") },
  // 6,000 returns each.
  koomen: {
    "sp500-ohlc.csv": between("1999-06-24", "2023-04-28"),
    "cac40-ohlc.csv": between("1999-11-08", "2023-04-28"),
    "dax-ohlc.csv": between("1999-09-10", "2023-04-28"),
  },
  // The paper's calendar has more days. This window leaves its 507 days for the evaluation.
  pesaran: {
    "industries-22.csv": {
      command: "portfolio",
      flags: ["--from", "1995-01-02", "--to", "2003-10-13", "--window", "1705"],
    },
  },
  bao: { "sp500-ohlc.csv": between("1990-01-02", "2003-06-30") },
};
