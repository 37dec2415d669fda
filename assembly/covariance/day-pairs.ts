// Matrices of two consecutive days, one day in each lane. Every operation then fills both lanes, whatever the size.
import { F64s } from "../memory";
import { div, mul, mulAdd, root, splat, square, sub } from "../math/simd";

/** An array of pairs. A matrix is stored row by row, and only its lower triangle is kept up. */
@unmanaged @final
export class DayPairs {
  static zeros(length: i32): DayPairs {
    return changetype<DayPairs>(F64s.zeros(2 * length));
  }

  @inline @operator("[]") get(i: i32): v128 {
    return v128.load(changetype<usize>(this) + (<usize>i << 4));
  }

  @inline @operator("[]=") set(i: i32, value: v128): void {
    v128.store(changetype<usize>(this) + (<usize>i << 4), value);
  }

  /** The second day's element i, in both lanes. */
  @inline later(i: i32): v128 {
    return v128.load64_splat(changetype<usize>(this) + (<usize>i << 4), 8);
  }

  @inline from(i: i32): DayPairs {
    return changetype<DayPairs>(changetype<usize>(this) + (<usize>i << 4));
  }

  @inline clear(length: i32): void {
    changetype<F64s>(this).clear(2 * length);
  }
}

@inline export function pairedDot(x: DayPairs, y: DayPairs, count: i32): v128 {
  let result = splat(0);
  for (let k = 0; k < count; k++) result = mulAdd(x[k], y[k], result);
  return result;
}

const BLOCK = memory.data(64, 16);

/** The four dot products of two neighbouring rows with two others, over an even `count`: one load for each product. */
@inline export function blockDot(x: DayPairs, y: DayPairs, stride: i32, count: i32): DayPairs {
  let a = splat(0), b = a, c = a, d = a;
  let nextX = x.from(stride), nextY = y.from(stride);
  for (const end = changetype<usize>(x.from(count)); changetype<usize>(x) < end; ) {
    let x0 = x[0], x1 = nextX[0], y0 = y[0], y1 = nextY[0];
    a = mulAdd(x0, y0, a); b = mulAdd(x0, y1, b); c = mulAdd(x1, y0, c); d = mulAdd(x1, y1, d);
    x0 = x[1]; x1 = nextX[1]; y0 = y[1]; y1 = nextY[1];
    a = mulAdd(x0, y0, a); b = mulAdd(x0, y1, b); c = mulAdd(x1, y0, c); d = mulAdd(x1, y1, d);
    x = x.from(2); nextX = nextX.from(2); y = y.from(2); nextY = nextY.from(2);
  }
  const block = changetype<DayPairs>(BLOCK);
  block[0] = a; block[1] = b; block[2] = c; block[3] = d;
  return block;
}

/** Cholesky's Q = LL′ and what follows from it, in blocks of 2 × 2. The size must be even. */
@final
export class PairedCholesky {
  /** L below its diagonal; after `invert`, the lower triangle of Q⁻¹. */
  lower: DayPairs = changetype<DayPairs>(0);
  /** 1/Lᵢᵢ */
  reciprocals: DayPairs = changetype<DayPairs>(0);
  /** The transpose of L⁻¹. */
  private upper: DayPairs = changetype<DayPairs>(0);

  constructor(private size: i32) {
    this.lower = DayPairs.zeros(size * size);
    this.upper = DayPairs.zeros(size * size);
    this.reciprocals = DayPairs.zeros(size);
  }

  /** A matrix that is not positive definite leaves NaN in the reciprocals. */
  factorise(matrix: DayPairs): void {
    const size = this.size, lower = this.lower, reciprocals = this.reciprocals, one = splat(1);
    for (let j = 0; j < size; j += 2) {
      const pivots = lower.from(j * size), corner = matrix.from(j * size + j);
      const own = blockDot(pivots, pivots, size, j);
      const firstScale = div(one, root(sub(corner[0], own[0])));
      const link = mul(sub(corner[size], own[2]), firstScale);
      const secondScale = div(one, root(sub(sub(corner[size + 1], own[3]), square(link))));
      reciprocals[j] = firstScale;
      reciprocals[j + 1] = secondScale;
      pivots[size + j] = link;
      for (let i = j + 2; i < size; i += 2) {
        const rows = lower.from(i * size), given = matrix.from(i * size + j), out = rows.from(j);
        const known = blockDot(rows, pivots, size, j);
        const top = mul(sub(given[0], known[0]), firstScale), bottom = mul(sub(given[size], known[2]), firstScale);
        out[0] = top;
        out[1] = mul(sub(sub(given[1], known[1]), mul(top, link)), secondScale);
        out[size] = bottom;
        out[size + 1] = mul(sub(sub(given[size + 1], known[3]), mul(bottom, link)), secondScale);
      }
    }
  }

  /** Overwrites x with L⁻¹x. */
  whiten(x: DayPairs): void {
    const size = this.size, lower = this.lower, reciprocals = this.reciprocals;
    for (let i = 0; i < size; i += 2) {
      const row = lower.from(i * size), next = row.from(size);
      let top = x[i], bottom = x[i + 1];
      for (let k = 0; k < i; k++) {
        const known = x[k];
        top = sub(top, mul(row[k], known));
        bottom = sub(bottom, mul(next[k], known));
      }
      x[i] = top = mul(top, reciprocals[i]);
      x[i + 1] = mul(sub(bottom, mul(next[i], top)), reciprocals[i + 1]);
    }
  }

  /** Replaces L by Q⁻¹, and a whitened vector L⁻¹x by Q⁻¹x. */
  invert(whitened: DayPairs): void {
    const size = this.size, lower = this.lower, upper = this.upper;
    this.invertFactor();
    for (let i = 0; i < size; i += 2) {
      const rows = upper.from(i * size + i);
      for (let j = 0; j <= i; j += 2) {
        const block = blockDot(rows, upper.from(j * size + i), size, size - i), out = lower.from(i * size + j);
        out[0] = block[0]; out[1] = block[1]; out[size] = block[2]; out[size + 1] = block[3];
      }
    }
    for (let i = 0; i < size; i++) whitened[i] = pairedDot(upper.from(i * size + i), whitened.from(i), size - i);
  }

  private invertFactor(): void {
    const size = this.size, lower = this.lower, upper = this.upper, reciprocals = this.reciprocals;
    for (let i = 0; i < size; i += 2) {
      const rows = lower.from(i * size), link = rows[size + i];
      const firstScale = f64x2.neg(reciprocals[i]), secondScale = f64x2.neg(reciprocals[i + 1]);
      for (let j = 0; j < i; j += 2) {
        const columns = upper.from(j * size), out = columns.from(i);
        const known = blockDot(columns.from(j), rows.from(j), size, i - j);
        const top = mul(known[0], firstScale), bottom = mul(known[2], firstScale);
        out[0] = top;
        out[1] = mul(mulAdd(top, link, known[1]), secondScale);
        out[size] = bottom;
        out[size + 1] = mul(mulAdd(bottom, link, known[3]), secondScale);
      }
      const corner = upper.from(i * size + i);
      corner[0] = reciprocals[i];
      corner[1] = mul(mul(reciprocals[i], link), secondScale);
      corner[size + 1] = reciprocals[i + 1];
    }
  }
}
