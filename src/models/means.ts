import type { Bounds, Part } from "./coordinates.js";

export interface MeanEntry extends Part {
  constant: boolean;
  lag?: "ar1" | "ma1";
}

/** μ is in standard deviations; its start is replaced by the sample's mean. */
const CONSTANT: Bounds = [-1e6, 1e6];
const LAG: Bounds = [-0.99, 0.99];

function mean(name: string, constant: boolean, lag?: "ar1" | "ma1"): MeanEntry {
  const parameters = [...(constant ? ["mu"] : []), ...(lag ? [lag] : [])];
  const bounds = parameters.map((parameter) => (parameter === "mu" ? CONSTANT : LAG));
  return { name, constant, lag, parameters, bounds, starts: [parameters.map(() => 0)] };
}

export const MEANS = {
  constant: mean("constant", true),
  zero: mean("zero", false),
  ar1: mean("ar1", true, "ar1"),
  ma1: mean("ma1", true, "ma1"),
  "ar1-zero": mean("ar1-zero", false, "ar1"),
  "ma1-zero": mean("ma1-zero", false, "ma1"),
};

/** `ar1` and `ma1` have a constant; their `-zero` forms have none. */
export type MeanName = keyof typeof MEANS;
