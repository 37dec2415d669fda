// A scheme whose rows depend only on their own weight window is run in pieces of fixed days. Each starts cold and sees
// nothing later, so it is the same however long the series grows, and a batch can keep it.
import { type Memory, remembered } from "../common/memory.js";
import type { Forecasts } from "../rolling/forecasts.js";
import { endingAt, firstRows, startingAt } from "../rolling/rows.js";
import { joinStretches, type Stretch } from "../rolling/stretch.js";
import { type CombineSettings, firstLearnedRow, type Scheme } from "./scheme.js";

const PIECE_DAYS = 250;

export function combineInPieces(
  scheme: Scheme,
  name: string,
  members: Forecasts[],
  settings: CombineSettings,
  memory?: Memory,
): Forecasts {
  const [{ series, first, horizon }] = members;
  const lead = scheme.learns ? firstLearnedRow({ horizon }, settings.weightWindow) : 0;
  const combine = (name: string, members: Forecasts[], settings: CombineSettings): Stretch =>
    firstRows(scheme.combine(name, members, settings), PIECE_DAYS);
  const pieces: Stretch[] = [];
  for (let from = first + lead; from <= series.returns.length; from += PIECE_DAYS) {
    const known = from + PIECE_DAYS + horizon - 1;
    const seen = members.map((member) => endingAt(startingAt(member, from - lead), known));
    pieces.push(
      remembered(known <= series.returns.length ? memory : undefined, "combine", combine, [name, seen, settings]),
    );
  }
  return joinStretches(series, pieces);
}
