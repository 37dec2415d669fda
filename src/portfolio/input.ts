// A portfolio as people give it, to the command and to the app.
import { TailpoolError } from "../common/errors.js";
import { option } from "../common/mentions.js";
import type { ReadPanelOptions } from "../data/options.js";
import { namesIn, type Sources } from "../data/panel/sources.js";
import { isConstant, panelOf } from "../data/read-panel.js";
import type { Panel } from "../data/series.js";
import { type Allocation, isHeld, type PortfolioWeights, unheldWarnings, type WeightsByDate } from "./holdings.js";
import { assetFinder, holdingRows, type HoldingsInput, noneHasPrices } from "./positions.js";

/** Reads only the assets that are held, so that a gap in another costs no day. */
export function readHeld(opened: Sources, reading: ReadPanelOptions, { weights, holdings }: Allocation): Panel {
  const { assets, weights: rows, dates } = (weights ?? {}) as Partial<WeightsByDate>;
  const withWeight = assets?.filter((_, k) => isHeld(rows!, k));
  const held = holdings === undefined ? (withWeight?.length ? withWeight : assets) : pricedIn(opened, holdings);
  if (reading.columns || !held) return panelOf(opened, reading, Boolean(dates));
  try {
    const offered = namesIn(opened);
    const folded = offered.map((name) => name.toLowerCase());
    const placeOf = (name: string): number => folded.indexOf(name.toLowerCase());
    const panel = panelOf(
      opened,
      { ...reading, columns: held.toSorted((a, b) => placeOf(a) - placeOf(b)) },
      Boolean(dates),
    );
    panel.warnings.push(...unheldWarnings(offered.filter((name) => !panel.assets.includes(name))));
    return panel;
  } catch (error) {
    if (!(error instanceof TailpoolError)) throw error;
    error.message = error.message
      .replace(`Unknown ${option("columns")}`, "Unknown asset")
      .replaceAll(option("columns"), option(holdings === undefined ? "weights" : "holdings"));
    if (/^Unknown asset "cash"/i.test(error.message))
      error.message =
        'The file has no asset "Cash". Leave it out of the weights: whatever they leave over is held as cash.';
    throw error;
  }
}

/** The holdings that have prices. One whose price never moves, as a money fund's, has none to speak of. */
function pricedIn(opened: Sources, holdings: HoldingsInput): string[] {
  const [{ rows }, offered] = [holdingRows(holdings), namesIn(opened)];
  const names = new Set(rows.map(assetFinder(offered)).filter((name) => name !== undefined));
  for (const { table, assets } of opened.sources) {
    for (const { name, column, rows: own } of assets.filter((asset) => names.has(asset.name))) {
      const values = table.grid.column(column, own).filter((value) => !Number.isNaN(value));
      if (values.length === 0 || isConstant(values)) names.delete(name);
    }
  }
  if (names.size === 0) throw noneHasPrices(rows, offered);
  return [...names];
}

/** "AAPL=0.6,MSFT=40%", or "0.6,0.4" in the order of the assets. A name may itself hold "=", as GC=F does. */
export function listedWeights(text: string): PortfolioWeights | undefined {
  const entries = text.split(",").map((entry) => {
    const [, name, figure, percent] = /^(?:(.+)[=:])?\s*([^=:%\s]+)\s*(%?)$/.exec(entry.trim()) ?? [];
    return { name: name?.trim(), weight: Number(figure) / (percent ? 100 : 1) };
  });
  const weights = entries.map(({ weight }) => weight);
  if (!weights.every(Number.isFinite)) return undefined;
  if (entries.every(({ name }) => !name)) return weights;
  return entries.every(({ name }) => name)
    ? { assets: entries.map(({ name }) => name), weights: [weights] }
    : undefined;
}
