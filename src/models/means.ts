// The means: a constant and ARMA terms by name, to which a model may add a part of its variance, and regressors.
import { TailpoolError, unknownName } from "../common/errors.js";
import { MAX_LAG } from "../wasm/generated.js";
import type { Bounds, Part } from "./coordinates.js";
import { repeat } from "./orders.js";

export interface MeanEntry extends Part {
  constant: boolean;
  /** The orders of the AR and MA terms. */
  p: number;
  q: number;
  /** Its only ARMA term, if it has just one. A stand-alone model takes no more. */
  lag?: "ar1" | "ma1";
  inMean?: "sd" | "variance";
  /** The regressors. */
  columns: readonly string[];
}

/** μ is in standard deviations; its start is replaced by the sample's mean. */
const CONSTANT: Bounds = [-1e6, 1e6];
/** A partial autocorrelation. */
const LAG: Bounds = [-0.99, 0.99];
const IN_MEAN: Bounds = [-10, 10];
const SLOPE: Bounds = [-1000, 1000];

/** An AR root and an MA root that nearly cancel leave the likelihood with a ridge, which has hills along it. */
const RIDGE = [0.7, -0.7, 0.97];

type Form = [constant: boolean, p: number, q: number];

const FORMS = {
  constant: [true, 0, 0],
  zero: [false, 0, 0],
  ar1: [true, 1, 0],
  ma1: [true, 0, 1],
  "ar1-zero": [false, 1, 0],
  "ma1-zero": [false, 0, 1],
} satisfies Record<string, Form>;

export const MEAN_NAMES = Object.keys(FORMS);

/** All but `zero` and the `-zero` forms have a constant. */
export type MeanName = keyof typeof FORMS | `arma(${number},${number})${"" | "-zero"}`;

function formOf(name: string): Form {
  if (Object.hasOwn(FORMS, name)) return FORMS[name as keyof typeof FORMS];
  const [, p, q, zero] = /^arma\((\d+), ?(\d+)\)(-zero)?$/.exec(name) ?? [];
  if (p === undefined) throw unknownName("mean", name, [...MEAN_NAMES, "arma(p,q)", "arma(p,q)-zero"]);
  if (+p > MAX_LAG || +q > MAX_LAG)
    throw new TailpoolError(`The orders of "${name}" must each be from 0 to ${MAX_LAG}.`);
  return [!zero, +p, +q];
}

export function meanNamed(name: string, inMean?: MeanEntry["inMean"], columns: readonly string[] = []): MeanEntry {
  const [constant, p, q] = formOf(String(name));
  const lags = (stem: string, count: number): [string, Bounds][] =>
    repeat(count, 0).map((_, i) => [`${stem}${i + 1}`, LAG]);
  const terms: [string, Bounds][] = [
    ...repeat<[string, Bounds]>(+constant, ["mu", CONSTANT]),
    ...lags("ar", p),
    ...lags("ma", q),
    ...repeat<[string, Bounds]>(inMean ? 1 : 0, ["inMean", IN_MEAN]),
    ...columns.map((column): [string, Bounds] => [`mean:${column}`, SLOPE]),
  ];
  const usual = terms.map(() => 0);
  const [ar, ma] = [+constant, +constant + p];
  const isMixed = p > 0 && q > 0;
  const lower = (a: number, b: number): string => `arma(${a},${b})${constant ? "" : "-zero"}`;
  return {
    name,
    constant,
    p,
    q,
    lag: p + q === 1 ? (p ? "ar1" : "ma1") : undefined,
    inMean,
    columns,
    parameters: terms.map(([parameter]) => parameter),
    bounds: terms.map(([, bounds]) => bounds),
    starts: [usual, ...(isMixed ? RIDGE.map((root) => usual.with(ar, root).with(ma, -root)) : [])],
    dear: isMixed,
    nests: {
      ...(isMixed && p > 1 && { [lower(p - 1, q)]: (x: number[]) => x.toSpliced(ma - 1, 0, 0) }),
      ...(isMixed && q > 1 && { [lower(p, q - 1)]: (x: number[]) => x.toSpliced(ma + q - 1, 0, 0) }),
    },
  };
}
