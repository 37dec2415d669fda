// A model must fit at least as well as each of its special cases, so a single fit also starts from their optima.
import type { ModelData } from "../wasm/model.js";
import { Estimator } from "./estimator.js";
import { lawNamed } from "./laws.js";
import type { Model } from "./model.js";
import { volatilityNamed } from "./volatilities.js";

/** Fits the model to all of the data. Use inside a `scope`. */
export function estimate(model: Model, data: ModelData, fitted = new Map<string, Estimator>()): Estimator {
  const key = `${model.volatility.name}-${model.law.name}`;
  const known = fitted.get(key);
  if (known) return known;

  const estimator = new Estimator(model, data, data.returns.length + 1);
  estimator.moveTo(0, data.returns.length);
  estimator.setScales();
  estimator.search();
  for (const { special, embed } of specialCases(model)) {
    const { best } = estimate(special, data, fitted);
    if (best.value < estimator.best.value + CLOSE || !estimator.best.converged) {
      estimator.challenge(embed([...best.x]), { smoothFirst: false });
    }
  }
  fitted.set(key, estimator);
  return estimator;
}

/** A special case that comes this close may lie on a higher hill of the general model. */
const CLOSE = 1;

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
