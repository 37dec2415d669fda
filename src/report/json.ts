import { inertJson } from "../common/text.js";

/** A result as indented JSON. The text comes in pieces, since a portfolio's matrices can outgrow the longest string. */
export function* jsonPieces(result: object): Generator<string> {
  for (const piece of piecesOf(result, "\n")) yield inertJson(piece);
  yield "\n";
}

/** A list of lists is cut into its rows, and so is every object on the way to one. */
function* piecesOf(value: unknown, lineBreak: string): Generator<string> {
  if (!holdsMatrix(value)) return yield (JSON.stringify(value, null, 2) ?? "null").replaceAll("\n", lineBreak);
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

function holdsMatrix(value: unknown): value is object {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return false;
  return Array.isArray(value) ? Array.isArray(value[0]) : Object.values(value).some(holdsMatrix);
}
