// A fit with some or all of its parameters given.
import { TailpoolError, unknownName } from "../common/errors.js";
import { option, verbatim } from "../common/mentions.js";
import type { ModelData } from "../wasm/model.js";
import type { Bounds } from "./coordinates.js";
import { shapeOf } from "./distribution.js";
import type { Estimator } from "./estimator.js";
import { freeDirections, Holding } from "./holding.js";
import { type Model, offsetOf, parameterNames } from "./model.js";
import { estimatorOf } from "./nested.js";
import type { Box } from "./optimiser/objective.js";
import { repeat } from "./orders.js";

export type Fixed = Record<string, number>;

export interface Estimated {
  estimator: Estimator;
  /** How many estimated parameters the returns' likelihood depends on. */
  free: number;
  /** Present if some parameters were held, and others estimated. */
  holding?: Holding;
}

/** From text such as "nu=5, mu=0". */
export function parseFixed(text: string): Fixed {
  const pairs = text.split(",").map((item) => {
    const [, name, value] = /^\s*(.+?)\s*=\s*([^=\s]+)\s*$/.exec(item) ?? [];
    if (Number.isFinite(Number(value))) return [name, Number(value)];
    throw new TailpoolError(`${option("fixed")} must be a list such as nu=5,mu=0, but has "${verbatim(item.trim())}".`);
  });
  return Object.fromEntries(pairs);
}

/** From the bytes of a fit's JSON, or of values by name. */
export function parseSavedFit(bytes: Uint8Array): Fixed {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    throw new TailpoolError(
      `The file of ${option("fixed")} is not JSON. Give the result.json of a fit, or a list such as nu=5,mu=0.`,
    );
  }
}

export function checkFixed(model: Model, fixed: Fixed): void {
  const names = parameterNames(model);
  for (const [name, value] of Object.entries(fixed)) {
    if (!names.includes(name)) throw unknownName(`parameter of "${model.name}" in ${option("fixed")}:`, name, names);
    if (!Number.isFinite(value)) throw new TailpoolError(`${option("fixed")} must give ${verbatim(name)} a number.`);
  }
  const shape = model.law.parameters.map((key, i) => [key, fixed[names[i]]] as const);
  if (shape.every(([, value]) => value !== undefined)) shapeOf(model.law, Object.fromEntries(shape));
}

/** Use inside a `scope`. */
export function estimateWith(fixed: Fixed, model: Model, data: ModelData, horizon: number): Estimated {
  const { concentrated = 0, firstStep = 0 } = model.volatility;
  const names = parameterNames(model);
  const estimator = concentrated ? withAllCoordinates(model, data, horizon) : estimatorOf(model, data, horizon);
  const apart = names.slice(names.length - firstStep);
  const held = names.filter((name) => Object.hasOwn(fixed, name) && !apart.includes(name));
  const freeApart = holdFirstStep(estimator, apart, fixed) ? 0 : firstStep;
  const holding = new Holding(
    estimator,
    held.map((name) => names.indexOf(name)),
    held.map((name) => fixed[name]),
    concentrated > 0,
  );
  const refusal = (position: number, why: string): TailpoolError =>
    new TailpoolError(
      `"${model.name}" cannot hold ${verbatim(held[position])} at ${fixed[held[position]]}` +
        `${held.length > 1 ? " beside the other fixed values" : ""}: that lies outside ${why}, which docs/models.md lists.`,
    );

  const { best } = estimator;
  const starts = estimator.starts();
  if (held.length === names.length - firstStep) {
    let unmet;
    for (const start of starts) {
      const found = holding.nearest(holding.nearest(start).x, widened(estimator));
      unmet ??= found.unmet;
      if (found.unmet !== undefined) continue;
      best.x.set(holding.snapped(found.x, widened(estimator)));
      best.converged = true;
      return { estimator, free: freeApart };
    }
    throw refusal(unmet!, "its constraints");
  }

  const found = starts.map((start) => holding.nearest(start));
  const points = found.filter(({ unmet }) => unmet === undefined).map(({ x }) => x);
  if (points.length === 0) throw refusal(found[0].unmet!, "its constraints or the range of its estimates");
  holding.search(points, data.returns.length);
  const counted = held.filter((name) => names.indexOf(name) < names.length - concentrated).length;
  const free =
    freeDirections(holding.rows(points[0]).slice(0, counted), best.x.length).length - concentrated + freeApart;
  return { estimator, free, holding };
}

/** The limits that only keep a search in bounds do not bind given parameters. Those at 0 and 1 are the model's. */
function widened({ lower, upper }: Box): Box {
  return {
    lower: lower.map((end) => (end >= 0 ? 0 : end === -1 ? end : -Infinity)),
    upper: upper.map((end) => (end === 1 ? end : Infinity)),
  };
}

/** True if they are given. */
function holdFirstStep({ kernel, model }: Estimator, names: string[], fixed: Fixed): boolean {
  const given = names.filter((name) => Object.hasOwn(fixed, name));
  if (given.length === 0) return false;
  if (given.length < names.length) {
    throw new TailpoolError(`"${model.name}" estimates ${names.join(", ")} together. Fix all of them, or none.`);
  }
  kernel.setMeasureEquation(...names.map((name) => fixed[name]));
  return true;
}

/** A parameter that the kernel concentrates out can be held only if it has a coordinate. The last is an sd. */
function withAllCoordinates(model: Model, data: ModelData, horizon: number): Estimator {
  const { concentrated = 0, ...volatility } = model.volatility;
  const added: Bounds[] = [...repeat<Bounds>(concentrated - 1, [-1e9, 1e9]), [-0.9999, 1e9]];
  const starts = volatility.starts.map((start) => [...start, ...repeat(concentrated, 0)]);
  const full = { ...model, volatility: { ...volatility, bounds: [...volatility.bounds, ...added], starts } };
  const estimator = estimatorOf(full, data, horizon);
  estimator.kernel.filter(Float64Array.from(estimator.starts()[0].toSpliced(offsetOf(model, model.law), concentrated)));
  estimator.kernel.unconcentrate();
  return estimator;
}
