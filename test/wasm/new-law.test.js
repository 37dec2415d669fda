// What someone who adds a law gets: Student's t, written as a density alone, against the closed forms.
import { readFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import { expect, it } from "vitest";
import { kernels } from "../../src/wasm/memory.js";
import { referenceLaw } from "../reference/laws.js";
import { expectRelative } from "../support/expect.js";

const SLOPE = "slope(z: f64): f64 { return (-(this.nu + 1) * z) / (this.nu - 2 + z * z); }";
const SOURCE = `
import { DensityLaw } from "./distributions/density-law";
import { Pass } from "./distributions/law";
import { logGamma } from "./math/special";
import { unwindTape } from "./math/tape";
import { F64s } from "./memory";

class Plain extends DensityLaw {
  nu: f64 = 0;
  level: f64 = 0;
  constructor() { super(1); }
  protected setConstants(): void {
    const nu = (this.nu = this.shape[0].value);
    this.level = logGamma((nu + 1) / 2) - logGamma(nu / 2) - Math.log(Math.PI * (nu - 2)) / 2;
  }
  logPdf(z: f64): f64 { return this.level - ((this.nu + 1) / 2) * Math.log1p((z * z) / (this.nu - 2)); }
  ${SLOPE}
}

function pair(a: f64, b: f64): F64s { const x = F64s.zeros(2); x[0] = a; x[1] = b; return x; }
function lawAt(nu: f64): DensityLaw { const law = new Plain(); law.configure(pair(nu, 0)); return law; }

export function quantile(nu: f64, p: f64): f64 { return lawAt(nu).quantile(p, 0); }
export function shortfall(nu: f64, p: f64): f64 { return lawAt(nu).shortfall(p, quantile(nu, p)); }
export function kurtosis(nu: f64): f64 { return lawAt(nu).kurtosis(); }
export function meanAbsByNu(nu: f64): f64 {
  const law = lawAt(nu);
  law.meanAbs().credit(1);
  unwindTape();
  return law.shape[0].adjoint;
}
export function likelihoodBy(nu: f64, byNu: bool): f64 {
  const law = lawAt(nu), pass = new Pass(pair(-3, 0.5), pair(1, 1), pair(0, 0), pair(0, 0), 2);
  pass.count = 2;
  law.accumulate(pass);
  unwindTape();
  return byNu ? law.shape[0].adjoint : pass.byE[0];
}`;

async function compile(source) {
  const stderr = asc.createMemoryStream();
  let bytes;
  const { runtime } = JSON.parse(readFileSync("asconfig.json", "utf8")).options;
  const flags = `--runtime ${runtime} --enable simd --use abort= --stackSize -1 --outFile new.wasm`;
  await asc.main(["assembly/new.ts", ...flags.split(" ")], {
    stderr,
    readFile: (path) =>
      path === "assembly/new.ts" ? source : /asconfig/.test(path) ? null : readFileSync(path, "utf8"),
    writeFile: (_, contents) => void (bytes = contents),
  });
  return bytes ? new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports : stderr.toString();
}

it("gives a law its quantiles, moments and gradient from its density and slope", async () => {
  const law = await compile(SOURCE);
  const t = (nu) => referenceLaw("t", { nu });
  const byNu = (figure) => (figure(t(5.0001)) - figure(t(4.9999))) / 0.0002;
  // scipy.stats.t(5).ppf(0.01), times √(3/5)
  expectRelative(law.quantile(5, 0.01), -3.3649299989072174 * Math.sqrt(0.6), 1e-11);
  expectRelative(law.shortfall(5, 0.01), t(5).below(1, law.quantile(5, 0.01)) / 0.01, 1e-11);
  expectRelative(law.kurtosis(5), 9, 1e-11);
  expectRelative(law.likelihoodBy(5, false), 1.5, 1e-12);
  expectRelative(
    law.likelihoodBy(5, true),
    byNu(({ logPdf }) => logPdf(-3) + logPdf(0.5)),
    1e-7,
  );
  expectRelative(
    law.meanAbsByNu(5),
    byNu(({ meanAbs }) => meanAbs),
    1e-7,
  );
});

it("does not build a law that lacks a method", async () => {
  expect(await compile(SOURCE.replace(SLOPE, ""))).toMatch(/does not implement inherited abstract member 'slope'/);
});

it("refuses a number that is no kernel's", () => {
  for (const kernel of [undefined, 0, 1000]) expect(() => kernels().createLaw(kernel)).toThrow();
});
