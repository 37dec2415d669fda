// Tables with a column of days for each asset, and their linear algebra. Matrices are flat, row by row.
import type { Pointer } from "./generated.js";
import { advance, allocate, copyIn, copyOut, heap, kernels, scope } from "./memory.js";

export type Columns = Float64Array[];

/** The kernels work on pairs, so they get one more asset or day where the number is odd. */
export function even(count: number): number {
  return count + (count % 2);
}

/** Column after column, each `even(days)` long. */
export function copyColumnsIn(columns: Columns): Pointer {
  const stride = even(columns[0].length);
  const pointer = allocate(stride * even(columns.length));
  columns.forEach((column, i) => heap().set(column, pointer / 8 + i * stride));
  return pointer;
}

/** Day after day, each `even(assets)` long, and one more day of room. An added asset has the value `filler`. */
export function copyDaysIn(columns: Columns, filler: number): Pointer {
  const [size, days] = [even(columns.length), columns[0].length];
  const pointer = allocate(size * (days + 1));
  const table = heap()
    .subarray(pointer / 8, pointer / 8 + size * days)
    .fill(filler);
  columns.forEach((column, i) => {
    for (let t = 0; t < days; t++) table[t * size + i] = column[t];
  });
  return pointer;
}

export function rowsOf(matrix: Float64Array, size: number): Float64Array[] {
  return Array.from({ length: size }, (_, i) => matrix.subarray(i * size, (i + 1) * size));
}

/** The mean of xx′ over the first `count` days. */
export function meanProducts(columns: Columns, count: number): Float64Array {
  return scope(() => {
    const size = columns.length;
    const out = allocate(size * size);
    kernels().meanProducts(copyColumnsIn(columns), even(columns[0].length), size, count, out);
    return copyOut(out, size * size);
  });
}

/** Column k is the sum of the columns, weighted by row k of the matrix. */
export function mixColumns(columns: Columns, matrix: Float64Array): Columns {
  return scope(() => {
    const [days, rows] = [columns[0].length, matrix.length / columns.length];
    const out = allocate(even(days) * rows);
    kernels().mixColumns(copyColumnsIn(columns), even(days), columns.length, copyIn(matrix), rows, out);
    return Array.from({ length: rows }, (_, k) => copyOut(advance(out, k * even(days)), days));
  });
}

/**
 * The eigenvalues of the mean of xx′ over the first `count` days, largest first, with `floor` added to each.
 * Eigenvector k is row k of `vectors`.
 */
export function principalAxes(
  columns: Columns,
  count: number,
  floor: number,
): { values: number[]; vectors: Float64Array } {
  const size = columns.length;
  const rows = rowsOf(meanProducts(columns, count), size);
  rows.forEach((row, i) => (row[i] += floor));
  const axes = scope(() => {
    const matrix = copyColumnsIn(rows);
    kernels().orthogonaliseRows(matrix, even(size), size);
    return rows.map((_, k) => copyOut(advance(matrix, k * even(size)), size));
  })
    .map((axis) => ({ axis, value: Math.sqrt(axis.reduce((total, x) => total + x * x, 0)) }))
    .sort((a, b) => b.value - a.value);
  const vectors = new Float64Array(size * size);
  axes.forEach(({ axis, value }, k) =>
    vectors.set(
      axis.map((x) => x / value),
      k * size,
    ),
  );
  return { values: axes.map(({ value }) => value), vectors };
}
