// The rows of the bootstrap tests. Each program draws its own resamples, so the answers agree only up to that noise.
import { modelConfidenceSet, realityCheck, superiorPredictiveAbility } from "../../src/index.js";
import { simulateLosses } from "../../test/evaluate/simulations.js";
import { timed } from "./timing.js";

const [DAYS, MODELS, DRAWS, BLOCK] = [1700, 117, 1000, 12];
const OPTIONS = { draws: DRAWS, blockLength: BLOCK };
const SIZE = `${DAYS} × ${MODELS} losses, ${DRAWS} draws`;

export function comparisonRows() {
  // The mean losses rise from model to model, so that the set holds some and not others.
  const columns = Object.values(simulateLosses({ days: DAYS, models: MODELS, seed: 1 })).map((column, model) =>
    column.map((loss) => loss + 0.003 * model),
  );
  const losses = Object.fromEntries(columns.map((column, model) => [`m${model}`, column]));
  const job = { draws: DRAWS, block: BLOCK, columns };
  return [confidenceSetRow(losses, job, "max"), confidenceSetRow(losses, job, "range"), superiorityRow(losses, job)];
}

function confidenceSetRow(losses, job, statistic) {
  let ours;
  return {
    title: `90% confidence set (${statistic}), ${SIZE}`,
    work: "mcs",
    measure() {
      const { seconds, result } = timed(() => modelConfidenceSet(losses, { ...OPTIONS, statistic }));
      ours = result.included;
      return [{ seconds, note: `${ours.length} models` }];
    },
    job: () => ({ task: "mcs", statistic, ...job }),
    judge: ({ included }) =>
      `${included.length} models, ${included.filter((model) => ours.includes(`m${model}`)).length} in both sets`,
  };
}

/** arch does not studentise the statistic, so its upper p-value is that of the reality check. */
function superiorityRow(losses, job) {
  return {
    title: `SPA, ${SIZE}`,
    work: "spa",
    measure() {
      const { seconds, result } = timed(() => superiorPredictiveAbility(losses, OPTIONS));
      const white = realityCheck(losses, OPTIONS);
      return [{ seconds, note: `p ${result.pValue.toFixed(3)}, reality check ${white.pValue.toFixed(3)}` }];
    },
    job: () => ({ task: "spa", ...job }),
    judge: ({ pValue, upperPValue }) => `p ${pValue.toFixed(3)} (not studentised), upper ${upperPValue.toFixed(3)}`,
  };
}
