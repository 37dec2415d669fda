// Every family against its plain reference, and the properties that all must have.
import { describe, expect, test } from "vitest";
import { fitPortfolio, portfolio } from "../../src/index.js";
import { portfolioModelNamed } from "../../src/portfolio/catalogue.js";
import { expectRelative, expectWithin } from "../support/expect.js";
import { cholesky, logDensity, quadratic, range, REFERENCES, total } from "./reference.js";
import { simulateDcc } from "./simulate.js";

const SPECIFICATIONS = [
  ...["eqma(60)", "eqma(500)", "ewma(0.94,40)", "ewma2(0.97,0.9,100)", "mma(75,0.94)", "gewma(1,1,0.94,90)"],
  ...["ccc", "ccc(2,1)", "dcc", "dcc(1,2)", "adcc", "adcc(2,1)", "ogarch", "ogarch(2,2)", "ogarch(1,1,2)"],
  ...["factor-dp", "factor-dp(2,1)", "factor-hrs", "factor-hrs(2,2)"],
];
const WINDOW = 401;
const DAYS = 412;
const WEIGHTS = [0.5, -0.3, 0.4, 0.1, 0.3];
const returns = simulateDcc({ assets: 5, days: DAYS, a: 0.04, b: 0.9, g: 0.04, seed: 3 });
const cut = (table, from, to) => table.map((column) => column.subarray(from, to));

/** The reference's matrices, and the residuals, for a fit to the first `count` days. */
function referenceOf(specification, table, count, mean) {
  const model = `${specification}-normal`;
  const fit = fitPortfolio({ returns: cut(table, 0, count) }, { model, mean });
  const means = table.map((column) => (mean === "zero" ? 0 : total([...column.subarray(0, count)]) / count));
  const rows = range(table[0].length).map((t) => table.map((column, i) => column[t] - means[i]));
  const reference = REFERENCES[specification.split("(")[0]];
  return { means, rows, matrices: reference(rows, count, fit, portfolioModelNamed(model).options) };
}

function expectMatrix(actual, expected, tolerance) {
  expected.forEach((row, i) =>
    row.forEach((value, j) =>
      expectWithin(actual[i][j], value, tolerance * Math.sqrt(row[i] * expected[j][j]), `${i},${j}`),
    ),
  );
}

describe.each(SPECIFICATIONS)("%s", (specification) => {
  // The kernels work on pairs of days and of assets, so both counts must be tried odd and even.
  test.each([
    [5, 401, "zero", undefined],
    [4, 400, "constant", 6],
  ])("fits %i assets on %i days as the reference does", (assets, days, mean, nu) => {
    const table = cut(returns.slice(0, assets), 0, days);
    const weights = WEIGHTS.slice(0, assets);
    const fit = fitPortfolio(
      { returns: table },
      { model: `${specification}-${nu ? `t${nu}` : "normal"}`, mean, weights },
    );
    const { rows, matrices } = referenceOf(specification, table, days, mean);
    expect(fit.converged).toBe(true);
    expectWithin(fit.logLikelihood, total(rows.map((row, t) => logDensity(matrices[t], row, nu))), 1e-4);
    expectMatrix(fit.next.covariance, matrices[days], 1e-6);
    expectRelative(fit.next.variance, quadratic(matrices[days], weights), 1e-6);
  });

  test("follows the reference from day to day between two fits", async () => {
    const options = {
      models: [`${specification}-t8`],
      window: WINDOW,
      weights: WEIGHTS,
      confidenceSets: [],
      draws: 20,
    };
    const [{ density, inSample }] = (await portfolio({ returns }, { ...options, workers: 1 })).forecasts;
    const { means, rows, matrices } = referenceOf(specification, returns, WINDOW, "constant");
    const terms = rows.map((row, t) => logDensity(matrices[t], row, 8));
    const [{ mean, sd }] = density.components;
    expect(sd).toHaveLength(DAYS - WINDOW + 1);
    sd.forEach((value, row) => {
      expectRelative(value ** 2, quadratic(matrices[WINDOW + row], WEIGHTS), 1e-6);
      expectRelative(mean[row], total(means.map((x, i) => x * WEIGHTS[i])), 1e-12);
      expectWithin(inSample.logLikelihood[row], total(terms.slice(row, WINDOW + row)), 1e-4);
    });
  });

  test("is symmetric and positive definite, whatever the assets' order and unit", () => {
    const model = `${specification}-t8`;
    const fit = fitPortfolio({ returns }, { model, weights: WEIGHTS });
    const { covariance } = fit.next;
    expect(covariance).toEqual(covariance.map((row, i) => row.map((_, j) => covariance[j][i])));
    expect(cholesky(covariance).every((row, i) => row[i] > 0)).toBe(true);

    const order = [3, 0, 4, 2, 1];
    const other = fitPortfolio(
      { returns: order.map((i) => returns[i]) },
      { model, weights: order.map((i) => WEIGHTS[i]) },
    );
    expectMatrix(
      other.next.covariance,
      order.map((i) => order.map((j) => covariance[i][j])),
      1e-6,
    );
    expectWithin(other.logLikelihood, fit.logLikelihood, 1e-4);

    const decimal = fitPortfolio({ returns: returns.map((column) => column.map((x) => x / 100)) }, { model });
    expectMatrix(
      decimal.next.covariance,
      covariance.map((row) => row.map((value) => value / 1e4)),
      1e-6,
    );
    expectWithin(decimal.logLikelihood - 5 * DAYS * Math.log(100), fit.logLikelihood, 1e-4);
  });
});

test.each(["eqma(5)", "ewma(0.3)", "ewma2(0.94,0.3)", "mma(8,0.6)", "gewma(1,1,0.3)"])(
  "%s is floored for 24 assets, and says so",
  (specification) => {
    const fit = fitPortfolio({ returns: simulateDcc({ assets: 24, days: 150 }) }, { model: `${specification}-normal` });
    expect(cholesky(fit.next.covariance).every((row, i) => row[i] > 0)).toBe(true);
    expect(Number.isFinite(fit.logLikelihood)).toBe(true);
    expect(fit.warnings.join()).toMatch(/singular.*1e-8/);
  },
);

test("counts the parameters as the paper does", () => {
  const count = (specification) => {
    const { family, options } = portfolioModelNamed(`${specification}-t8`);
    return family.parameters(options, 22);
  };
  const names = ["ewma", "gewma(2,1)", "ccc", "ogarch(2,2)", "dcc", "adcc(1,2)", "factor-dp"];
  expect(names.map(count)).toEqual([0, 88, 66 + 231, 110, 66 + 253 + 2, 110 + 253 + 3, 21 + 69]);
});

test.each([
  ["dcc", /covariance model "dcc".*dcc-t8/],
  ["dcc-t", /degrees of freedom/],
  ["dcc-t2", /from 2.05/],
  ["ewma(250)-normal", /ewma\(decay,days\): a decay lies between 0 and 1/],
  ["eqma(12.5)-normal", /whole number/],
  ["dcc(1,1,1,1)-t8", /does not fit dcc\(p,q\)/],
  ["ccc(1,)-t8", /q is a whole number/],
])("refuses the name %s", (model, message) => {
  expect(() => fitPortfolio({ returns }, { model })).toThrow(message);
});

test("ogarch fits only as many components as it is given", () => {
  const { margins, parameterCount } = fitPortfolio({ returns }, { model: "ogarch(1,1,2)-normal", mean: "zero" });
  expect([margins.length, parameterCount]).toEqual([2, 6]);
});
