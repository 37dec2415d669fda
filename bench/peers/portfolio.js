// The row of the covariance models.
import { readFileSync } from "node:fs";
import { fitPortfolio, readPanel } from "../../src/index.js";
import { logDensity, REFERENCES, total } from "../../test/portfolio/reference.js";
import { simulateDcc } from "../../test/portfolio/simulate.js";
import { checkedLikelihood, signed } from "./likelihoods.js";
import { timed } from "./timing.js";

const [ASSETS, DAYS] = [22, 1723];

/** Each of the two stages maximises its own part, so here a small lead of either sign says nothing of the optimisers. */
export function portfolioRow(file) {
  let columns, ours;
  const correlations = ({ a, b }) => `a ${a.toFixed(5)}, b ${b.toFixed(5)}`;
  return {
    title: `dcc-normal in two stages, zero mean, ${ASSETS} × ${DAYS} ${file ? "industry" : "simulated"} returns`,
    work: "dcc",
    measure() {
      columns = file
        ? readPanel(readFileSync(file)).returns.map((column) => column.slice(0, DAYS))
        : simulateDcc({ assets: ASSETS, days: DAYS, a: 0.01, b: 0.97 });
      const { seconds, result } = timed(() =>
        fitPortfolio({ returns: columns }, { model: "dcc-normal", mean: "zero" }),
      );
      ours = checkedLikelihood(result, likelihood(columns, result));
      const note = `${correlations(result.parameters)}, LL ${ours.toFixed(4)}`;
      return [{ seconds, note: result.converged ? note : `${note}, not converged` }];
    },
    job: () => ({ task: "dcc", columns }),
    judge(theirs) {
      const lead = signed(ours - likelihood(columns, theirs));
      return `${correlations(theirs.parameters)}, own LL ${theirs.logLikelihood.toFixed(4)}, lead ${lead}`;
    },
  };
}

/** tailpool's likelihood of any estimates, by the plain reference. */
function likelihood(columns, estimates) {
  const rows = Array.from(columns[0], (_, day) => columns.map((column) => column[day]));
  const covariances = REFERENCES.dcc(rows, rows.length, estimates);
  return total(rows.map((row, day) => logDensity(covariances[day], row)));
}
