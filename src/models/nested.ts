// A model must fit at least as well as each of its special cases, so a single fit also starts from their optima.
import type { ModelData } from "../wasm/model.js";
import { Estimator, FAR_BELOW } from "./estimator.js";
import { lawNamed } from "./laws.js";
import type { Model } from "./model.js";
import { volatilityNamed } from "./volatilities.js";

/** A special case that comes this close may lie on a higher hill of the general model. */
const CLOSE = 1;

/** Fits the model to all of the data. Use inside a `scope`. */
export function estimate(model: Model, data: ModelData, fitted = new Map<string, Estimator>()): Estimator {
  const estimator = estimatorOf(model, data);
  estimator.search();
  for (const { special, embed } of specialCases(model)) {
    const key = `${special.volatility.name}-${special.law.name}`;
    const { best } = estimator;
    const settled = best.converged && !estimator.suspect;
    if (settled && !fitted.has(key) && estimatorOf(special, data).roughOptimum() < -best.value - FAR_BELOW) continue;
    if (!fitted.has(key)) fitted.set(key, estimate(special, data, fitted));
    const { x, value } = fitted.get(key)!.best;
    if (value < best.value + CLOSE || !best.converged) estimator.challenge(embed([...x]), { smoothFirst: false });
  }
  return estimator;
}

function estimatorOf(model: Model, data: ModelData): Estimator {
  const estimator = new Estimator(model, data, data.returns.length + 1);
  estimator.moveTo(0, data.returns.length);
  estimator.setScales();
  return estimator;
}

function* specialCases(model: Model): Generator<{ special: Model; embed: (x: number[]) => number[] }> {
  const first = model.mean.bounds.length;
  for (const [name, embed] of Object.entries(model.volatility.nests ?? {})) {
    const volatility = volatilityNamed(name);
    const size = volatility.bounds.length;
    yield {
      special: { ...model, volatility },
      embed: (x) => x.toSpliced(first, size, ...embed(x.slice(first, first + size))),
    };
  }
  const lawStart = first + model.volatility.bounds.length;
  for (const [name, embed] of Object.entries(model.law.nests ?? {})) {
    yield {
      special: { ...model, law: lawNamed(name) },
      embed: (x) => [...x.slice(0, lawStart), ...embed(x.slice(lawStart))],
    };
  }
}
