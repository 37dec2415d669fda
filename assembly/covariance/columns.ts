// Linear algebra on tables that hold one column of days for each asset, `stride` elements apart.
import { F64s } from "../memory";
import { mul, mulAdd, splat, sub, total } from "../math/simd";
import { addScaled, dot } from "../math/vector";
import { blockDot, DayPairs } from "./day-pairs";

/** The mean of xx′ over the first `count` days. The stride is even, and an odd table has room for one more column. */
export function meanProducts(columns: F64s, stride: i32, size: i32, count: i32, out: F64s): void {
  const blocked = count & ~3, pairs = changetype<DayPairs>(columns), half = stride >> 1;
  for (let i = 0; i < size; i += 2) {
    for (let j = 0; j <= i; j += 2) {
      const block = blockDot(pairs.from(i * half), pairs.from(j * half), half, blocked >> 1);
      for (let k = 0; k < 4; k++) {
        const row = i + (k >> 1), column = j + (k & 1);
        if (row >= size || column > row) continue;
        const rest = dot(columns.from(row * stride + blocked), columns.from(column * stride + blocked), count - blocked);
        const mean = (total(block[k]) + rest) / count;
        out[row * size + column] = mean;
        out[column * size + row] = mean;
      }
    }
  }
}

/** Adds to column k of `out` the columns weighted by row k of the matrix. */
export function mixColumns(columns: F64s, stride: i32, size: i32, matrix: F64s, rows: i32, out: F64s): void {
  for (let k = 0; k < rows; k++) {
    for (let i = 0; i < size; i++) {
      const weight = matrix[k * size + i];
      if (weight != 0) addScaled(out.from(k * stride), weight, columns.from(i * stride), stride);
    }
  }
}

/**
 * Turns pairs of rows against each other until all are orthogonal (Hestenes's one-sided Jacobi method). The rows of a
 * positive-definite matrix become its eigenvectors, each as long as its eigenvalue. The stride must be even.
 */
export function orthogonaliseRows(matrix: F64s, stride: i32, size: i32): void {
  const squares = F64s.zeros(size);
  for (let sweep = 0, turned = true; turned && sweep < 60; sweep++) {
    turned = false;
    for (let p = 0; p < size; p++) squares[p] = dot(matrix.from(p * stride), matrix.from(p * stride), stride);
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) {
        const x = matrix.from(p * stride), y = matrix.from(q * stride), product = dot(x, y, stride);
        if (!(product * product > 1e-28 * abs(squares[p] * squares[q]))) continue;
        turned = true;
        const cotangent = (squares[q] - squares[p]) / (2 * product);
        const tangent = copysign(1.0, cotangent) / (abs(cotangent) + sqrt(cotangent * cotangent + 1));
        const cosine = splat(1 / sqrt(tangent * tangent + 1)), sine = mul(cosine, splat(tangent));
        for (let k = 0; k < stride; k += 2) {
          const xs = x.pair(k), ys = y.pair(k);
          x.setPair(k, sub(mul(cosine, xs), mul(sine, ys)));
          y.setPair(k, mulAdd(sine, xs, mul(cosine, ys)));
        }
        squares[p] -= tangent * product;
        squares[q] += tangent * product;
      }
    }
  }
}
