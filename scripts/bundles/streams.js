// Sorts WebAssembly's bytes into streams of like with like, which deflate a tenth better, and puts them back.
// Nothing is parsed: a byte that only looks like an opcode costs a little room, and any bytes come back as they were.

/** The operands that leave the first stream, each kind for one of its own. */
const OPERANDS = [
  { opcodes: [0x20, 0x21, 0x22], width: 1 }, // local.get, local.set, local.tee
  { opcodes: [0x28, 0x36], width: 2 }, // i32.load, i32.store
  { opcodes: [0x2b, 0x39], width: 2 }, // f64.load, f64.store
  { opcodes: [0x44], width: 8 }, // f64.const
];

/** Calls `visit` with each position and its stream, in order. A stream depends only on the bytes before it. */
function walk(bytes, visit) {
  const kinds = new Int8Array(256).fill(-1);
  OPERANDS.forEach(({ opcodes }, kind) => opcodes.forEach((opcode) => (kinds[opcode] = kind)));
  for (let at = 0; at < bytes.length;) {
    visit(at, 0);
    const kind = kinds[bytes[at++]];
    if (kind < 0) continue;
    const end = Math.min(at + OPERANDS[kind].width, bytes.length);
    while (at < end) visit(at++, kind + 1);
  }
}

export function split(bytes) {
  const streams = Array.from({ length: OPERANDS.length + 1 }, () => []);
  walk(bytes, (at, stream) => streams[stream].push(bytes[at]));
  return streams.map((stream) => Uint8Array.from(stream));
}

export function join(streams) {
  const bytes = new Uint8Array(streams.reduce((total, { length }) => total + length, 0));
  const next = streams.map(() => 0);
  walk(bytes, (at, stream) => (bytes[at] = streams[stream][next[stream]++]));
  return bytes;
}
