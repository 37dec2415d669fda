// A model never fits worse than one that it nests, beyond what the start of its recursion explains.
import { describe, expect, it } from "vitest";
import { fit } from "../../src/index.js";
import { modelNamed } from "../../src/models/model.js";
import { ReferenceModel } from "../reference/model.js";
import { MOST_PAIRS, market, withOrders } from "./catalogue.js";

/** Kinks are rounded, and STGARCH reaches GJR only in the limit. */
const SLACK = 0.002;

const NAMES = MOST_PAIRS.map(({ name }) => name).filter((name) => !name.includes("("));

describe.each([
  { days: "of a calm market", series: market(900, 300), mean: "zero" },
  { days: "around the crash of 2008", series: market(2100, 500), mean: "constant" },
])("on days $days", ({ series, mean }) => {
  const fits = new Map();
  const fitted = (model) => fits.get(model) ?? fits.set(model, fit(series, { model, mean })).get(model);
  const maximised = (model) => fitted(model).jointLogLikelihood ?? fitted(model).logLikelihood;

  it.each(NAMES)("%s converges, and is as good as its special cases", (name) => {
    expect(fitted(name).converged).toBe(true);
    const reference = new ReferenceModel(name, mean);
    const [volatility, law] = name.split("-");
    for (const special of reference.law.nests ?? []) {
      expect(maximised(name), special).toBeGreaterThan(maximised(`${volatility}-${special}`) - SLACK);
    }
    for (const special of reference.volatility.nests ?? []) {
      expect(maximised(name), special).toBeGreaterThan(maximised(`${special}-${law}`) - SLACK);
    }
    for (const [special, embed] of Object.entries(reference.volatility.embeds ?? {})) {
      const { parameters } = fitted(`${special}-${law}`);
      const shape = new ReferenceModel(`${special}-${law}`, mean).split(parameters)[1].parameters;
      const lawParameters = Object.fromEntries(reference.lawKeys.map(([key, as]) => [as, shape[key]]));
      const embedded = reference.filter({ ...parameters, ...embed(parameters), ...lawParameters }, series);
      expect(maximised(name), special).toBeGreaterThan(embedded.maximised - SLACK);
    }
  });

  it.each(withOrders("(2,1)", "(1,2)", "(2,2)", "(3,1)", "(2,0)"))(
    "%s is as good as its lower orders",
    (volatility) => {
      const { p, q } = modelNamed(`${volatility}-t`).volatility;
      const [family] = volatility.split("(");
      for (const lower of withOrders(`(${p - 1},${q})`, `(${p},${q - 1})`).filter((name) =>
        name.startsWith(`${family}(`),
      )) {
        expect(maximised(`${volatility}-t`), lower).toBeGreaterThan(maximised(`${lower}-t`) - SLACK);
      }
    },
  );
});
