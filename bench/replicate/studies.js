// The commands that repeat each paper's study, as nearly as public data allow: by preset, then by data file.
//
// Misprints in the papers, which the code corrects:
// - opschoor: In eq. 6 the root should cover h alone. Eq. 23 takes the log of a log density.
// - pauwels: The kurtosis of t is 3 + 6/(ν − 4). The second term of eq. A.19 needs a factor σⱼ³. In eq. 16, γ should
//   multiply the standardised shock η.
// - koomen: In Table 1, NZ's G₂ is ½(−x)^(−½) and AS's ζ₂ is ½αx². The first branch of eq. 12 needs ln(α/p). The
//   denominator of eq. 16 lacks its exponential. Skill is printed with a difference of scores in place of their ratio;
//   we use 100·(S_hs − S)/|S_hs|, on returns in percent.
// - pesaran: The recursion of eq. 10 should drop its oldest term with λ to the power n₀, not n₀ − 1; we use the sum
//   printed below it. Eq. 11 divides covariances by variances of another decay, which gives no correlation matrix; we
//   use the same decay for both.
// - bao: In Hansen's constant c, the root covers π(η − 2). The double gamma's rates have p and 1 − p swapped, so its
//   mean is not 0. Several derived formulas are wrong, such as the t's E|z|; ours follow from the densities.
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
