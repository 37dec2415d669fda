import { inertJson } from "../common/text.js";

const MOST_AT_ONCE = 200;

/** A result as indented JSON. The text comes in pieces, since a portfolio's matrices can outgrow the longest string. */
export function* jsonPieces(result: object): Generator<string> {
  for (const piece of piecesOf(result, "\n")) yield inertJson(piece);
  yield "\n";
}

/** A list of lists, or a long one of objects, is cut into its rows, and so is every object on the way to one. */
function* piecesOf(value: unknown, lineBreak: string): Generator<string> {
  if (!holdsRows(value)) return yield (JSON.stringify(value, null, 2) ?? "null").replaceAll("\n", lineBreak);
  const isList = Array.isArray(value);
  const inner = `${lineBreak}  `;
  let before = isList ? "[" : "{";
  for (const [key, item] of Object.entries(value)) {
    if (item === undefined && !isList) continue;
    yield `${before}${inner}${isList ? "" : `${JSON.stringify(key)}: `}`;
    yield* piecesOf(item, inner);
    before = ",";
  }
  yield lineBreak + (isList ? "]" : "}");
}

function holdsRows(value: unknown): value is object {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return false;
  if (!Array.isArray(value)) return Object.values(value).some(holdsRows);
  return Array.isArray(value[0]) || (value.length > MOST_AT_ONCE && typeof value[0] === "object");
}
