// The skewness and kurtosis of a pool and of the returns, on each weight window (Pauwels, Radchenko and Vasnev 2023).
import { type Moments, moments } from "../common/statistics.js";
import { type Component, type Forecasts, lastDayOutcomes } from "../rolling/forecasts.js";
import { lawKernel } from "../wasm/catalogue.js";
import { momentsByRow } from "../wasm/law.js";
import { windowSums } from "./window-sums.js";

// Student's t has no kurtosis for ν ≤ 4, and a huge one just above, so that a trace of it would meet any bound. A
// day's moments count as at most these: the kurtosis is that of ν = 4.22.
const MOST_KURTOSIS = 30;
const MOST_SKEWNESS = 3;

const KINDS = ["mean", "variance", "skewness", "kurtosis"] as const;

type MomentRows = Record<keyof Moments | "capped", Float64Array>;

/** As in the paper, a member's moments are the means of its daily forecasts' moments over the weight window. */
export class WindowMoments {
  private readonly sums: MomentRows[];
  private readonly outcomes: Float64Array;

  constructor(
    members: Forecasts[],
    private readonly length: number,
  ) {
    this.outcomes = lastDayOutcomes(members[0]);
    this.sums = members.map((member) => {
      const daily = dailyMoments(member);
      for (const kind of [...KINDS, "capped"] as const) daily[kind] = windowSums(daily[kind], length);
      return daily;
    });
  }

  /** Rows count from the first that has a whole weight window. */
  members(row: number): Moments[] {
    const { length } = this;
    return this.sums.map(({ mean, variance, skewness, kurtosis }) => ({
      mean: mean[row] / length,
      variance: variance[row] / length,
      skewness: skewness[row] / length,
      kurtosis: kurtosis[row] / length,
    }));
  }

  /** Skewness and kurtosis are NaN if the returns do not vary. */
  sample(row: number): Moments {
    const sample = moments(this.outcomes.subarray(row, row + this.length));
    return sample.variance > 1e-24 * sample.mean ** 2 ? sample : { ...sample, skewness: NaN, kurtosis: NaN };
  }

  /** For a pool with these weights, rows × members, which end on the members' last row. Earlier rows get NaN. */
  diagnostics(weights: Float64Array): Record<string, Float64Array> {
    const size = this.sums.length;
    const rows = weights.length / size;
    const [skewness, kurtosis, sampleSkewness, sampleKurtosis, cappedWeight] = Array.from({ length: 5 }, () =>
      new Float64Array(rows).fill(NaN),
    );
    for (let window = this.outcomes.length - this.length, row = rows - 1; window >= 0 && row >= 0; window--, row--) {
      const own = weights.subarray(row * size, (row + 1) * size);
      ({ skewness: skewness[row], kurtosis: kurtosis[row] } = mixtureMoments(this.members(window), own));
      ({ skewness: sampleSkewness[row], kurtosis: sampleKurtosis[row] } = this.sample(window));
      cappedWeight[row] = this.sums.reduce(
        (total, { capped }, i) => total + (own[i] * capped[window]) / this.length,
        0,
      );
    }
    return { skewness, kurtosis, sampleSkewness, sampleKurtosis, cappedWeight };
  }
}

/** E(X − centre)ᵏ for k = 1 … 4. */
export function momentsAbout({ mean, variance, skewness, kurtosis }: Moments, centre: number): number[] {
  const shift = mean - centre;
  const third = skewness * variance * Math.sqrt(variance);
  const squared = shift * shift;
  return [
    shift,
    variance + squared,
    third + shift * (3 * variance + squared),
    kurtosis * variance * variance + 4 * shift * third + squared * (6 * variance + squared),
  ];
}

export function mixtureMoments(members: Moments[], weights: ArrayLike<number>): Moments {
  let [mean, variance, third, fourth] = [0, 0, 0, 0];
  for (let i = 0; i < members.length; i++) mean += weights[i] * members[i].mean;
  for (let i = 0; i < members.length; i++) {
    if (weights[i] === 0) continue;
    const about = momentsAbout(members[i], mean);
    variance += weights[i] * about[1];
    third += weights[i] * about[2];
    fourth += weights[i] * about[3];
  }
  return {
    mean,
    variance,
    skewness: third / (variance * Math.sqrt(variance)),
    kurtosis: fourth / (variance * variance),
  };
}

/** A member may be a pool itself. */
function dailyMoments({ density }: Forecasts): MomentRows {
  const { components, weights } = density!;
  const parts = components.map(componentMoments);
  if (!weights) return parts[0];
  const mixed = componentMoments(components[0]);
  for (let row = 0; row < mixed.mean.length; row++) {
    const own = weights.subarray(row * parts.length, (row + 1) * parts.length);
    const today = parts.map(({ mean, variance, skewness, kurtosis }) => ({
      mean: mean[row],
      variance: variance[row],
      skewness: skewness[row],
      kurtosis: kurtosis[row],
    }));
    const pooled = mixtureMoments(today, own);
    for (const kind of KINDS) mixed[kind][row] = pooled[kind];
    mixed.capped[row] = parts.reduce((total, { capped }, i) => total + own[i] * capped[row], 0);
  }
  return mixed;
}

function componentMoments({ law, mean, sd, shape }: Component): MomentRows {
  const { skewness, kurtosis } = momentsByRow(lawKernel(law), shape, mean.length);
  return {
    mean: mean.slice(),
    variance: sd.map((value) => value * value),
    skewness: skewness.map((value) => Math.min(Math.max(value || 0, -MOST_SKEWNESS), MOST_SKEWNESS)),
    kurtosis: kurtosis.map((value) => (value < MOST_KURTOSIS ? value : MOST_KURTOSIS)),
    capped: kurtosis.map((value, row) => Number(!(value <= MOST_KURTOSIS && Math.abs(skewness[row]) <= MOST_SKEWNESS))),
  };
}
