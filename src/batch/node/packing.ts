// Plain data with typed arrays as bytes, and back to the bit: the length of an outline in JSON, the outline, and the
// arrays. Each part starts at a multiple of 8, so that the arrays can be read where they lie.

export type Column = Float64Array | Uint8Array;

/** What stands in the outline for an array: its bytes' place, its one value, or its place in an array of the context. */
type Stub = { $: "f64" | "u8"; length: number } & (
  { at: number } | { fill: number } | { within: number; from: number }
);

const padded = (bytes: number): number => 8 * Math.ceil(bytes / 8);

/** JSON with `stubOf` each array, and with the numbers that it would lose. */
function outlineOf(value: unknown, stubOf: (array: Column) => unknown): string {
  return JSON.stringify(value, (_, item) => {
    if (typeof item === "number" && (!Number.isFinite(item) || Object.is(item, -0))) {
      return { $: "number", text: item === 0 ? "-0" : String(item) };
    }
    if (!ArrayBuffer.isView(item)) return item;
    if (item instanceof Float64Array || item instanceof Uint8Array) return stubOf(item);
    throw new TypeError(`${item.constructor.name} cannot be packed.`);
  });
}

export function arraysIn(value: unknown, nameOf: (array: Column) => string): { outline: string; arrays: Column[] } {
  const arrays: Column[] = [];
  return { outline: outlineOf(value, (array) => (arrays.push(array), nameOf(array))), arrays };
}

/** A view into an array of the `context` takes no room, as where a pool holds its members' laws. */
export function pack(value: unknown, context: Column[] = []): Uint8Array {
  const stored: [Column, number][] = [];
  let size = 0;
  const outline = outlineOf(value, (array): Stub => {
    const kind = { $: array instanceof Float64Array ? "f64" : "u8", length: array.length } as const;
    const within = context.findIndex((other) => isWithin(array, other));
    if (within >= 0)
      return { ...kind, within, from: (array.byteOffset - context[within].byteOffset) / array.BYTES_PER_ELEMENT };
    if (isConstant(array)) return { ...kind, fill: array[0] ?? 0 };
    const at = size;
    stored.push([array, at]);
    size += padded(array.byteLength);
    return { ...kind, at };
  });
  const text = new TextEncoder().encode(outline);
  const start = padded(4 + text.length);
  const bytes = new Uint8Array(start + size);
  new DataView(bytes.buffer).setUint32(0, text.length, true);
  bytes.set(text, 4);
  for (const [array, at] of stored)
    bytes.set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), start + at);
  return bytes;
}

export function unpack<T>(given: Uint8Array, context: Column[] = []): T {
  const bytes = given.byteOffset % 8 === 0 ? given : new Uint8Array(given);
  const end = 4 + new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true);
  const revive = (item: unknown): unknown => {
    if (typeof item !== "object" || item === null) return item;
    const node = item as Record<string, unknown>;
    if (node.$ === "number") return Number(node.text);
    if (node.$ === undefined) {
      for (const key in node) node[key] = revive(node[key]);
      return node;
    }
    const stub = item as Stub;
    if ("within" in stub) return context[stub.within].subarray(stub.from, stub.from + stub.length);
    const Kind = stub.$ === "f64" ? Float64Array : Uint8Array;
    if ("fill" in stub) return new Kind(stub.length).fill(revive(stub.fill) as number);
    return new Kind(bytes.buffer as ArrayBuffer, bytes.byteOffset + padded(end) + stub.at, stub.length);
  };
  return revive(JSON.parse(new TextDecoder().decode(bytes.subarray(4, end)))) as T;
}

function isWithin(array: Column, other: Column): boolean {
  return (
    array.buffer === other.buffer &&
    array.BYTES_PER_ELEMENT === other.BYTES_PER_ELEMENT &&
    array.byteOffset >= other.byteOffset &&
    array.byteOffset + array.byteLength <= other.byteOffset + other.byteLength
  );
}

function isConstant(array: Column): boolean {
  for (let i = 1; i < array.length; i++) if (!Object.is(array[i], array[0])) return false;
  return true;
}
