// What the combinations by a joint score of VaR and ES share (Taylor 2020). Each tail probability has its own weights.
import { TailpoolError } from "../common/errors.js";
import { PERCENT_PER_UNIT } from "../data/series.js";
import { type Forecasts, type Risk, rowCount, summedOutcomes, type Weights } from "../rolling/forecasts.js";
import { scope } from "../wasm/memory.js";
import { type BlendRecord, type BlendScore, RiskBlend } from "../wasm/risk-blend.js";
import { scoreShortfalls } from "../wasm/risk-scores.js";
import { basisOf, firstLearnedRow, type Scheme } from "./scheme.js";
import { windowSums } from "./window-sums.js";

/** The weight windows of one tail probability, in percent. */
export interface ScoredWindows {
  record: BlendRecord;
  score: BlendScore;
  length: number;
  /** On the window of the row being solved. */
  blend: RiskBlend;
  /** A forecast's summed score on each row's window; NaN where it has none. */
  summedScores(forecast: BlendRecord["members"][number]): Float64Array;
}

export interface ScoredSolver {
  /** Those of the VaRs, then those of the spacings. */
  readonly weights: Float64Array;
  /** Where weights follow from one fitted number. */
  readonly theta?: number;
  /** Called for each row in turn. False if the weights are a fallback. */
  solve(row: number): boolean;
}

/** `sets` names the weights that the solver gives: two sets, or one for both. */
export function scoredScheme(
  score: BlendScore,
  sets: Weights["of"][],
  createSolver: (windows: ScoredWindows) => ScoredSolver,
): Scheme {
  return {
    pools: false,
    learns: true,
    combine(name, members, { weightWindow }) {
      const skipped = firstLearnedRow(members[0], weightWindow);
      const rows = rowCount(members[0]) - skipped;
      const failed = new Uint8Array(rows);
      const diagnostics: Record<string, Float64Array> = {};
      const levels = members[0].risk.map(({ alpha }, level) =>
        scope(() => {
          const windows = scoredWindows(recordOf(name, members, level), score, weightWindow);
          const solver = createSolver(windows);
          const tables = [0, 1].map(() => new Float64Array(rows * members.length));
          for (let row = 0; row < rows; row++) {
            windows.blend.moveTo(row, weightWindow);
            if (!solver.solve(row)) failed[row] = 1;
            solver.weights.forEach((weight, i) => {
              tables[Number(i >= members.length)][row * members.length + (i % members.length)] = weight;
            });
            if (solver.theta !== undefined)
              (diagnostics[`theta${alpha}`] ??= new Float64Array(rows))[row] = solver.theta;
          }
          return { alpha, tables };
        }),
      );
      const blended = (risks: Risk[][]): Risk[] =>
        levels.map(({ tables }, level) =>
          blendRisk(
            risks.map((risk) => risk[level]),
            tables,
            skipped,
          ),
        );
      const names = members.map((member) => member.name);
      return {
        ...basisOf(name, members, skipped),
        risk: blended(members.map(({ risk }) => risk)),
        ...(members.every(({ lastDayRisk }) => lastDayRisk) && {
          lastDayRisk: blended(members.map(({ lastDayRisk }) => lastDayRisk!)),
        }),
        weights: levels.flatMap(({ alpha, tables }) =>
          sets.map((of, i) => ({ of, alpha, members: names, values: tables[i] })),
        ),
        failed,
        ...(Object.keys(diagnostics).length > 0 && { diagnostics }),
      };
    },
  };
}

/** In percent, as the evaluation scores them: FZG depends on the unit. */
function recordOf(combination: string, members: Forecasts[], level: number): BlendRecord {
  const unit = PERCENT_PER_UNIT[members[0].series.unit];
  const inPercent = (values: Float64Array): Float64Array => values.map((value) => value * unit);
  return {
    alpha: members[0].risk[level].alpha,
    outcomes: inPercent(summedOutcomes(members[0])),
    members: members.map(({ name, risk }) => {
      const { var: quantiles, es } = risk[level];
      if (es) return { var: inPercent(quantiles), es: inPercent(es) };
      throw new TailpoolError(
        `"${combination}" scores VaR and ES together, and "${name}" has no ES. Leave it out, or use average.`,
      );
    }),
  };
}

function scoredWindows(record: BlendRecord, score: BlendScore, length: number): ScoredWindows {
  const { outcomes, alpha } = record;
  return {
    record,
    score,
    length,
    blend: new RiskBlend(record, score),
    summedScores: (forecast) =>
      windowSums(scoreShortfalls(outcomes, forecast.var, forecast.es, alpha, 1)[score].daily, length),
  };
}

function blendRisk(members: Risk[], [varWeights, spacingWeights]: Float64Array[], skipped: number): Risk {
  const rows = varWeights.length / members.length;
  const [quantiles, spacings] = [new Float64Array(rows), new Float64Array(rows)];
  members.forEach((member, i) => {
    for (let row = 0, at = i; row < rows; row++, at += members.length) {
      quantiles[row] += varWeights[at] * member.var[skipped + row];
      spacings[row] += spacingWeights[at] * (member.es![skipped + row] - member.var[skipped + row]);
    }
  });
  return { alpha: members[0].alpha, var: quantiles, es: spacings.map((spacing, row) => quantiles[row] + spacing) };
}
