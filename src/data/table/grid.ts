import { checkLimit } from "../limits.js";

const BLOCK_CELLS = 1 << 16;
const POWERS_OF_TEN = [1, 10, 100, 1e3, 1e4, 1e5, 1e6];
const EXCEPTION = 7;

/**
 * A full block at half the size, exactly: most numbers in files have few digits. A code is digits × 8 + decimals, or
 * for any other number its index in `exceptions` × 8 + 7.
 */
interface Packed {
  codes: Int32Array;
  exceptions: Float64Array;
}

/** Rows of numbers in blocks, so that growing copies nothing and a large table takes less memory than its text. */
export class Grid {
  length = 0;
  private readonly blocks: (Float64Array | Packed)[] = [];
  private readonly open: Float64Array;
  private readonly shift: number;
  private readonly mask: number;

  constructor(private readonly width: number) {
    this.shift = Math.max(0, Math.floor(Math.log2(BLOCK_CELLS / width)));
    this.mask = (1 << this.shift) - 1;
    this.open = new Float64Array(width << this.shift);
    this.blocks.push(this.open);
  }

  add(row: Float64Array): void {
    const place = this.length & this.mask;
    if (place === 0 && this.length > 0) {
      checkLimit("cells", this.length * (this.width - 1));
      this.blocks[this.blocks.length - 1] = pack(this.open);
      this.blocks.push(this.open);
    }
    this.open.set(row, place * this.width);
    this.length++;
  }

  at(row: number, column: number): number {
    const block = this.blocks[row >> this.shift];
    const index = (row & this.mask) * this.width + column;
    if (block instanceof Float64Array) return block[index];
    const code = block.codes[index];
    return (code & 7) === EXCEPTION ? block.exceptions[code >> 3] : (code >> 3) / POWERS_OF_TEN[code & 7];
  }

  /** The column's values in the given rows, or in all. */
  column(column: number, rows?: Int32Array): Float64Array {
    const values = new Float64Array(rows?.length ?? this.length);
    for (let t = 0; t < values.length; t++) values[t] = this.at(rows ? rows[t] : t, column);
    return values;
  }
}

/** A packed copy, or a plain one if that is smaller. */
function pack(block: Float64Array): Packed | Float64Array {
  const codes = new Int32Array(block.length);
  const exceptions: number[] = [];
  // Neighbours tend to have as many decimals, so the search starts where the last one ended.
  let decimals = 0;
  for (let i = 0; i < block.length; i++) {
    const value = block[i];
    let code = 8 * exceptions.length + EXCEPTION;
    for (let tries = 0; tries < EXCEPTION; tries++, decimals = decimals === EXCEPTION - 1 ? 0 : decimals + 1) {
      const digits = (Math.round(value * POWERS_OF_TEN[decimals]) << 3) >> 3;
      if (!Object.is(digits / POWERS_OF_TEN[decimals], value)) continue;
      code = 8 * digits + decimals;
      break;
    }
    if ((code & 7) === EXCEPTION && exceptions.push(value) > block.length / 2) return block.slice();
    codes[i] = code;
  }
  return { codes, exceptions: Float64Array.from(exceptions) };
}
