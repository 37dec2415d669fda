import { checkLimit } from "../limits.js";

const BLOCK_CELLS = 1 << 16;

/** Rows of numbers in blocks, so that growing copies nothing and wastes one block at most. */
export class Grid {
  length = 0;
  private readonly blocks: Float64Array[] = [];
  private readonly shift: number;
  private readonly mask: number;

  constructor(private readonly width: number) {
    this.shift = Math.max(0, Math.floor(Math.log2(BLOCK_CELLS / width)));
    this.mask = (1 << this.shift) - 1;
  }

  add(row: Float64Array): void {
    const place = this.length++ & this.mask;
    if (place === 0) {
      checkLimit("cells", this.length * (this.width - 1));
      this.blocks.push(new Float64Array(this.width << this.shift));
    }
    this.blocks[this.blocks.length - 1].set(row, place * this.width);
  }

  at(row: number, column: number): number {
    return this.blocks[row >> this.shift][(row & this.mask) * this.width + column];
  }

  /** The column's values in the given rows, or in all. */
  column(column: number, rows?: Int32Array): Float64Array {
    const values = new Float64Array(rows?.length ?? this.length);
    for (let t = 0; t < values.length; t++) values[t] = this.at(rows ? rows[t] : t, column);
    return values;
  }
}
