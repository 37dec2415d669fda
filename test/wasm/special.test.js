import jstat from "jstat";
import { test } from "vitest";
import * as special from "../../src/wasm/special.js";
import { expectRelative } from "../support/expect.js";

test("log gamma matches factorials and Γ(½) = √π", () => {
  expectRelative(special.logGamma(0.5), Math.log(Math.PI) / 2, 1e-14);
  expectRelative(special.logGamma(11), Math.log(3_628_800), 1e-14);
});

test("the normal CDF keeps its digits in the far tail", () => {
  // 25-digit quadrature of the density
  expectRelative(special.normalCdf(-12), 1.776482112077679e-33, 1e-13);
  expectRelative(special.normalCdf(-4), 3.1671241833119924e-5, 1e-13);
  expectRelative(special.normalCdf(3), 0.9986501019683699, 1e-14);
  expectRelative(special.normalCdf(-3), 1 - 0.9986501019683699, 1e-12);
  expectRelative(special.normalCdf(-1.5), 0.06680720126885807, 1e-14);
});

test("the log of the normal CDF follows its asymptotic series where the CDF underflows", () => {
  const z = 60;
  const series = Math.log(1 - 1 / z ** 2 + 3 / z ** 4 - 15 / z ** 6);
  expectRelative(special.logNormalCdf(-z), (-z * z) / 2 - Math.log(z * Math.sqrt(2 * Math.PI)) + series, 1e-14);
});

test("the normal quantile inverts the CDF", () => {
  for (const z of [-37, -12, -3.01, -2.99, -0.3, 0.01, 2]) {
    expectRelative(special.normalQuantile(special.normalCdf(z)), z, 1e-12);
  }
});

test("incomplete gamma and beta agree with closed forms and with jstat", () => {
  for (const x of [0.1, 2, 9, 300]) expectRelative(special.upperGamma(2, x), (1 + x) * Math.exp(-x), 1e-12);
  for (const x of [0.2, 2.4, 2.6, 50]) {
    expectRelative(special.upperGamma(0.5, x), 2 * special.normalCdf(-Math.sqrt(2 * x)), 1e-12);
  }
  for (const [a, b, x] of [
    [2, 3, 0.4],
    [250, 0.5, 0.98],
    [50, 4951, 0.012],
  ]) {
    expectRelative(special.incompleteBeta(a, b, x), jstat.ibeta(x, a, b), 1e-6);
  }
});
