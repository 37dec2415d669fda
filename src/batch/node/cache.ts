// What a series' study has computed that later rows cannot change, as the bytes of one file. An entry's key is the hash
// of all that its work was given, so a corrected row or another option finds nothing stale: it finds nothing.
import { createHash } from "node:crypto";
import type { Memory } from "../../common/memory.js";
import { arraysIn, type Column, pack, unpack } from "./packing.js";

const SEAL_BYTES = 32;

export class Cache implements Memory {
  private readonly earlier: Record<string, Uint8Array>;
  private readonly used: Record<string, Uint8Array> = {};
  private readonly digests = new Map<ArrayBufferLike, Map<string, string>>();

  /** Bytes that are damaged, or that another engine wrote, count as none. */
  constructor(
    bytes: Uint8Array,
    private readonly engine: string,
  ) {
    const body = bytes.subarray(SEAL_BYTES);
    this.earlier = this.sealOf(body).equals(bytes.subarray(0, SEAL_BYTES)) ? unpack(body) : {};
  }

  remember<Input extends unknown[], Output>(label: string, work: (...input: Input) => Output, input: Input): Output {
    const { key, arrays } = this.keyOf(label, input);
    const known = this.used[key] ?? this.earlier[key];
    if (known) return unpack((this.used[key] = known), arrays);
    const output = work(...input);
    this.used[key] = pack(output, arrays);
    return output;
  }

  recall<Output>(label: string, input: unknown[]): Output | undefined {
    const { key, arrays } = this.keyOf(label, input);
    return this.earlier[key] && unpack(this.earlier[key], arrays);
  }

  /** Only what this run has used, so that the bytes are those of a fresh run. Nothing if they have not changed. */
  changedBytes(): Uint8Array | undefined {
    const keys = Object.keys(this.used).sort();
    if (keys.length > 0 && keys.join() === Object.keys(this.earlier).join()) return undefined;
    if (keys.length === 0) return new Uint8Array();
    const body = pack(Object.fromEntries(keys.map((key) => [key, this.used[key]])));
    return Buffer.concat([this.sealOf(body), body]);
  }

  private keyOf(label: string, input: unknown[]): { key: string; arrays: Column[] } {
    const { outline, arrays } = arraysIn([label, input], (array) => this.digestOf(array));
    return { key: createHash("sha256").update(outline).digest("base64url"), arrays };
  }

  private sealOf(body: Uint8Array): Buffer {
    return createHash("sha256").update(this.engine).update(body).digest();
  }

  /** Every model reads the same days of the series, and every pool the same rows of its members. */
  private digestOf(array: Column): string {
    const known = this.digests.get(array.buffer) ?? this.digests.set(array.buffer, new Map()).get(array.buffer)!;
    const place = `${array.byteOffset} ${array.byteLength}`;
    if (!known.has(place)) known.set(place, createHash("sha256").update(array).digest("base64"));
    return known.get(place)!;
  }
}
