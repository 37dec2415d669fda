// Small dense symmetric matrices, row by row in flat arrays.

/** Σ x·y over the length of `x`, each term times its entry of the `mask` if there is one. */
export function dot(x: Float64Array, y: Float64Array, mask?: Float64Array): number {
  let total = 0;
  for (let i = 0; i < x.length; i++) total += x[i] * y[i] * (mask?.[i] ?? 1);
  return total;
}

/** Overwrites the lower triangle with L, where LL′ is the matrix. False if it is not positive definite. */
export function choleskyInPlace(matrix: Float64Array, size: number): boolean {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = matrix[i * size + j];
      for (let k = 0; k < j; k++) rest -= matrix[i * size + k] * matrix[j * size + k];
      if (j < i) matrix[i * size + j] = rest / matrix[j * size + j];
      else if (rest > 1e-14 * matrix[i * size + i]) matrix[i * size + i] = Math.sqrt(rest);
      else return false;
    }
  }
  return true;
}

/** Overwrites `vector` with the solution of LL′x = vector. */
export function solveCholesky(factor: Float64Array, size: number, vector: Float64Array): void {
  for (let i = 0; i < size; i++) {
    let rest = vector[i];
    for (let k = 0; k < i; k++) rest -= factor[i * size + k] * vector[k];
    vector[i] = rest / factor[i * size + i];
  }
  for (let i = size - 1; i >= 0; i--) {
    let rest = vector[i];
    for (let k = i + 1; k < size; k++) rest -= factor[k * size + i] * vector[k];
    vector[i] = rest / factor[i * size + i];
  }
}

/** The inverse of a positive-definite matrix, or undefined for any other. */
export function inverse(matrix: Float64Array, size: number): Float64Array | undefined {
  const factor = matrix.slice();
  if (!choleskyInPlace(factor, size)) return undefined;
  const result = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    result[i * size + i] = 1;
    solveCholesky(factor, size, result.subarray(i * size, (i + 1) * size));
  }
  return result;
}

/** Eigenvalues in no order, with eigenvector k in row k of `vectors`, by Jacobi's rotations. */
export function eigen(matrix: Float64Array, size: number): { values: Float64Array; vectors: Float64Array } {
  const a = matrix.slice();
  const vectors = new Float64Array(size * size);
  for (let i = 0; i < size; i++) vectors[i * size + i] = 1;

  for (let sweep = 0, rotated = true; rotated && sweep < 60; sweep++) {
    rotated = false;
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) {
        const offDiagonal = a[p * size + q];
        if (!(Math.abs(offDiagonal) > 1e-16 * (Math.abs(a[p * size + p]) + Math.abs(a[q * size + q])))) continue;
        rotated = true;
        const cotangent = (a[q * size + q] - a[p * size + p]) / (2 * offDiagonal);
        const tangent = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.sqrt(cotangent * cotangent + 1));
        const cosine = 1 / Math.sqrt(tangent * tangent + 1);
        rotate(a, p * size, q * size, 1, size, cosine, tangent * cosine);
        rotate(a, p, q, size, size, cosine, tangent * cosine);
        rotate(vectors, p * size, q * size, 1, size, cosine, tangent * cosine);
      }
    }
  }
  return { values: Float64Array.from({ length: size }, (_, i) => a[i * size + i]), vectors };
}

/** Turns two rows (stride 1) or two columns (stride = size) against each other. */
function rotate(a: Float64Array, p: number, q: number, stride: number, size: number, cos: number, sin: number): void {
  for (let k = 0; k < size; k++, p += stride, q += stride) {
    const first = a[p];
    a[p] = cos * first - sin * a[q];
    a[q] = sin * first + cos * a[q];
  }
}
