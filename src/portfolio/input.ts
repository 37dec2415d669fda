// A portfolio as people give it, to the command and to the app.
import { TailpoolError } from "../common/errors.js";
import { option } from "../common/mentions.js";
import type { ReadPanelOptions, TableInput } from "../data/options.js";
import { readPanel } from "../data/read-panel.js";
import type { Panel } from "../data/series.js";
import { isHeld, type PortfolioWeights, unheldWarnings, type WeightsByDate } from "./holdings.js";

/** Reads only the assets that are held, so that a gap in another costs no day. */
export function readHeld(bytes: TableInput, reading: ReadPanelOptions, weights: PortfolioWeights): Panel {
  const { assets, weights: rows } = weights as Partial<WeightsByDate>;
  const withWeight = assets?.filter((_, k) => isHeld(rows!, k));
  const held = withWeight?.length ? withWeight : assets;
  const options = { ...reading, columns: reading.columns ?? held };
  if (reading.columns || !held) return readPanel(bytes, options);
  try {
    const panel = readPanel(bytes, options);
    const { series } = panel.reading!;
    const order = [...panel.assets.keys()].sort(
      (a, b) => series.indexOf(panel.assets[a]) - series.indexOf(panel.assets[b]),
    );
    panel.warnings.push(...unheldWarnings(series.filter((name) => !panel.assets.includes(name))));
    return { ...panel, assets: order.map((i) => panel.assets[i]), returns: order.map((i) => panel.returns[i]) };
  } catch (error) {
    if (error instanceof TailpoolError)
      error.message = error.message
        .replace(`Unknown ${option("columns")}`, "Unknown asset")
        .replaceAll(option("columns"), option("weights"));
    if (error instanceof TailpoolError && /^Unknown asset "cash"/i.test(error.message))
      error.message =
        'The file has no asset "Cash". Leave it out of the weights: whatever they leave over is held as cash.';
    throw error;
  }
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
