// Seeded portfolios of 6 to 8 assets, a quarter of them long-short.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { readPanel } from "../dist/node/index.js";

/** Lehmer's generator. */
function uniformsFrom(seed) {
  let state = seed;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

function tableOf(path) {
  const bytes = readFileSync(path);
  return {
    name: basename(path, ".csv"),
    assets: readPanel(bytes).assets,
    read: (columns) => readPanel(bytes, { columns }),
  };
}

/** Every other file of some classes of markets: the even ones, or the odd. */
function marketsOf(folder, classes, half) {
  const paths = classes.flatMap((name) =>
    readdirSync(join(folder, name))
      .sort()
      .filter((_, k) => k % 2 === half)
      .map((file) => join(folder, name, file)),
  );
  const read = (chosen) =>
    readPanel(Object.fromEntries(chosen.map((path) => [basename(path, ".csv"), readFileSync(path)])), { from: "2000" });
  return { name: classes.length > 2 ? "all classes" : classes.join(" and "), assets: paths, read };
}

function* drawn(universes, count, seed) {
  const uniform = uniformsFrom(seed);
  for (let k = 0; k < count; k++) {
    const { name, assets, read } = universes[k % universes.length];
    const shuffled = assets.map((asset) => ({ asset, key: uniform() })).sort((a, b) => a.key - b.key);
    const chosen = shuffled.slice(0, 6 + Math.floor(3 * uniform())).map(({ asset }) => asset);
    // Every fourth has two or three short positions.
    const shorts = k % 4 === 3 ? 2 + Math.floor(2 * uniform()) : 0;
    const sizes = chosen.map(() => 0.2 + uniform());
    const gross = sizes.reduce((a, b) => a + b);
    const weights = sizes.map((size, i) => (i < shorts ? -size : size) / gross);
    yield { name: `${name} ${k + 1}`, weights, read: () => read(chosen) };
  }
}

/** By name; each is empty without its data. The default was chosen on the first two alone. */
export function portfolioSets(dataFile) {
  const [stocks, funds, industries] = ["stocks-ragged.csv", "etfs.csv", "industries-22.csv"].map(dataFile);
  const folder = dataFile("markets") ?? dataFile("../markets");
  const tables = () => [tableOf(stocks), tableOf(funds), tableOf(stocks)];
  const markets = (half) =>
    [
      ["stock"],
      ["index"],
      ["fx", "bond"],
      ["commodity", "bond"],
      ["stock", "index", "fx", "bond", "commodity", "crypto"],
    ].map((classes) => marketsOf(folder, classes, half));
  return {
    choosing: () => (stocks && funds ? drawn(tables(), 24, 20_240_229) : []),
    "choosing-markets": () => (folder ? drawn(markets(0), 15, 19_871_019) : []),
    confirming: () => (stocks && funds ? drawn(tables(), 40, 20_081_015) : []),
    "confirming-markets": () => (folder ? drawn(markets(1), 20, 20_200_316) : []),
    industries: () => (industries ? drawn([tableOf(industries)], 8, 19_980_831) : []),
  };
}
