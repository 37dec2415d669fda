// 117 models refitted daily, with the KLIC and the reality checks.
import { BARS_FILE } from "../markets.js";

export default function bao({ command, dataFile, report }) {
  const file = dataFile("sp500-ohlc.csv");
  // Without the paper's years, the bars from 2000 give a study of the same size.
  const data = file ? [file, "--from", "1990-01-02", "--to", "2003-06-30"] : [BARS_FILE, "--to", "2013-07-16"];
  const { seconds, megabytes, stdout } = command(["backtest", ...data, "--preset", "bao", "--workers", "2", "--json"]);
  const { methods, evaluation } = JSON.parse(stdout);
  const failed = methods.reduce((count, { failedFits }) => count + failedFits, 0);
  const note = `${Math.round(megabytes)} MB; ${failed} of ${methods.length * (evaluation.days + 1)} fits failed`;
  report(`bao command from ${evaluation.first}, two threads`, seconds, { budget: 20e6, note });
}
