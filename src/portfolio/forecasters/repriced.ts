// Any forecaster of a single series, on the history that today's weights would have had.
import type { Series } from "../../data/series.js";
import type { Forecaster } from "../../rolling/contract.js";
import { rollStretch } from "../../rolling/loop.js";
import type { RollingSettings } from "../../rolling/settings.js";
import { type Days, joinStretches, type Stretch } from "../../rolling/stretch.js";
import { type Book, repriced, weightsOn } from "../book.js";
import { rescaled } from "../rescale.js";

/** A change of weights is repriced at once, unless the one before was within so many days. */
const LEAST_GAP = 15;
/** Until then, a forecast is scaled by the ratio of the two histories' recent volatilities, with this memory. */
const [DECAY, MEMORY] = [0.97, 150];

export function rollRepriced(forecasters: Forecaster[], book: Book, settings: RollingSettings, days: Days): Stretch[] {
  // Optimised weights flatter the history that they were chosen on. What they went on to return does not.
  if (book.isOptimised) return rollStretch(forecasters, book.series, settings, days);
  const spells = spellsOf(book, days).map((spell) => rollSpell(forecasters, book, settings, spell));
  return forecasters.map((_, k) => {
    const joined: Stretch & { series?: Series } = joinStretches(
      book.series,
      spells.map((stretches) => stretches[k]),
    );
    delete joined.series;
    return joined;
  });
}

const changes = ({ weights }: Book, from: number, to: number): boolean =>
  weights.some((column) => column[from] !== column[to]);

/** Each is forecast from the history at its first day's weights. */
function spellsOf(book: Book, { from, to }: Days): Days[] {
  const starts = [from];
  for (let day = from + 1; day < to; day++) {
    const last = starts.at(-1)!;
    if ((last === from || day - last >= LEAST_GAP) && changes(book, last, day)) starts.push(day);
  }
  return starts.map((start, k) => ({ from: start, to: starts[k + 1] ?? to }));
}

function rollSpell(forecasters: Forecaster[], book: Book, settings: RollingSettings, spell: Days): Stretch[] {
  const history = repriced(book.returns, weightsOn(book, spell.from));
  const stretches = rollStretch(forecasters, { ...book.series, returns: history }, settings, spell);
  if (history.every((value, t) => value === book.series.returns[t]) && !changes(book, spell.from, spell.to - 1)) {
    return stretches;
  }
  const factors = new Float64Array(spell.to - spell.from).map((_, row) => {
    const day = spell.from + row;
    if (!changes(book, spell.from, day)) return 1;
    const start = Math.max(0, day - MEMORY);
    const ratio =
      energy(repriced(book.returns, weightsOn(book, day), start, day)) / energy(history.subarray(start, day));
    return ratio > 0 && ratio < Infinity ? Math.sqrt(ratio) : 1;
  });
  // Without a density, the ranks are those of another portfolio's outcomes.
  return stretches.map((stretch) =>
    rescaled({ ...stretch, normalScores: undefined }, factors, book.series, settings.tails),
  );
}

function energy(returns: Float64Array): number {
  return returns.reduce((total, value) => DECAY * total + value * value, 0);
}
