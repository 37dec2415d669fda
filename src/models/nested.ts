// A model must fit at least as well as each of its special cases, so a single fit also starts from their optima.
import type { ModelData } from "../wasm/model.js";
import type { Part } from "./coordinates.js";
import { Estimator, FAR_BELOW } from "./estimator.js";
import { lawNamed } from "./laws.js";
import { type MeanName, meanNamed } from "./means.js";
import { type Model, offsetOf } from "./model.js";
import { standardised } from "./standard-unit.js";
import { volatilityNamed } from "./volatilities.js";

/** A special case that comes this close may lie on a higher hill of the general model. */
const CLOSE = 1;

/** Fits the model to all of the data, with room to forecast `horizon` days. Use inside a `scope`. */
export function estimate(model: Model, data: ModelData, horizon = 1): Estimator {
  const standard = {
    returns: standardised(data.returns),
    measure: data.measure && standardised(data.measure),
    regressors: data.regressors?.map((column) => standardised(column)),
  };
  const searcher = estimatorOf(model, standard);
  searcher.search();
  trySpecialCases(searcher, standard, new Map());
  // The coordinates have no unit, so they hold for the data as given.
  const estimator = estimatorOf(model, data, horizon);
  estimator.best.adopt(searcher.best);
  return estimator;
}

/** `fitted` keeps the special cases by name, since several models may share one. */
function trySpecialCases(estimator: Estimator, data: ModelData, fitted: Map<string, Estimator>): void {
  const { best } = estimator;
  for (const { special, embed } of specialCases(estimator.model)) {
    const key = `${special.mean.name} ${special.volatility.name}-${special.law.name}`;
    if (!fitted.has(key)) {
      const simpler = estimatorOf(startingFrom(estimator, special), data);
      if (!simpler.search(best.converged && !estimator.suspect ? best.value + FAR_BELOW : Infinity)) continue;
      trySpecialCases(simpler, data, fitted);
      fitted.set(key, simpler);
    }
    const { x, value } = fitted.get(key)!.best;
    if (value < best.value + CLOSE || !best.converged) estimator.challenge(embed([...x]), { smoothFirst: false });
  }
}

/** The special case, with the general model's estimates as the only start of each dear part that they share. */
function startingFrom({ model, best }: Estimator, special: Model): Model {
  const started = <Own extends Part>(part: Own, general: Part): Own => {
    if (!part.dear || part.name !== general.name || !best.converged) return part;
    const at = offsetOf(model, general);
    return { ...part, starts: [[...best.x.subarray(at, at + part.bounds.length)]] };
  };
  return { ...special, mean: started(special.mean, model.mean), law: started(special.law, model.law) };
}

export function estimatorOf(model: Model, data: ModelData, horizon = 1): Estimator {
  const estimator = new Estimator(model, data, data.returns.length + horizon);
  estimator.moveTo(0, data.returns.length);
  estimator.setScales();
  return estimator;
}

function* specialCases(model: Model): Generator<{ special: Model; embed: (x: number[]) => number[] }> {
  for (const [name, embed] of Object.entries(model.mean.nests ?? {})) {
    yield { special: { ...model, mean: meanNamed(name as MeanName, model.mean.inMean, model.mean.columns) }, embed };
  }
  const first = offsetOf(model, model.volatility);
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
