// Convolution of real arrays by a fast Fourier transform.
//
// A real array of length N is a polynomial modulo X^N + 1. Read with its second half as imaginary parts, it is the
// same polynomial modulo X^(N/2) − i. The transform splits each X^2m − r into X^m − √r and X^m + √r until only values
// at roots remain. It needs no reordering, since spectra are only ever multiplied.
import { F64s } from "../memory";
import { add, mul, splat, sub } from "./simd";

@final
export class Fourier {
  /** √r of each node of the tree of splits: node k has the children 2k and 2k + 1. */
  private cosines: F64s;
  private sines: F64s;

  /** For any power of two from 8 to `largest`. */
  constructor(largest: i32) {
    const nodes = largest >> 1;
    const cosines = F64s.zeros(nodes), sines = F64s.zeros(nodes), angles = F64s.zeros(nodes);
    for (let k = 1; k < nodes; k++) {
      angles[k] = k == 1 ? Math.PI / 4 : (angles[k >> 1] + (k & 1) * Math.PI) / 2;
      cosines[k] = Math.cos(angles[k]);
      sines[k] = Math.sin(angles[k]);
    }
    this.cosines = cosines;
    this.sines = sines;
  }

  /** Replaces an array by its spectrum. */
  transform(x: F64s, size: i32): void {
    const half = size >> 1, imaginary = x.from(half);
    for (let width = half >> 1, blocks = 1; width >= 2; width >>= 1, blocks <<= 1) {
      for (let block = 0; block < blocks; block++) {
        const cos = this.cosines.both(blocks + block), sin = this.sines.both(blocks + block);
        for (let j = 2 * block * width, stop = j + width; j < stop; j += 2) {
          split(x, imaginary, j, j + width, cos, sin, false);
        }
      }
    }
    for (let j = 0; j < half; j += 4) {
      const node = (half + j) >> 1;
      split(x, imaginary, j, j + 2, this.cosines.pair(node), this.sines.pair(node), true);
    }
  }

  /**
   * Writes the convolution of two arrays to `out`, from their spectra. With `correlate`, writes
   * out[k] = Σ a[t]·b[t − k] instead. Indices wrap around with a change of sign, so leave room.
   */
  product(a: F64s, b: F64s, correlate: bool, size: i32, out: F64s): void {
    const half = size >> 1, imaginary = out.from(half);
    const scale = splat(1.0 / half), imaginaryScale = splat((correlate ? -1.0 : 1.0) / half);
    for (let j = 0; j < half; j += 2) {
      const aRe = a.pair(j), aIm = a.pair(half + j);
      const bRe = mul(b.pair(j), scale), bIm = mul(b.pair(half + j), imaginaryScale);
      out.setPair(j, sub(mul(aRe, bRe), mul(aIm, bIm)));
      imaginary.setPair(j, add(mul(aRe, bIm), mul(aIm, bRe)));
    }
    for (let j = 0; j < half; j += 4) {
      const node = (half + j) >> 1;
      join(out, imaginary, j, j + 2, this.cosines.pair(node), this.sines.pair(node), true);
    }
    for (let width = 2, blocks = half >> 2; blocks >= 1; width <<= 1, blocks >>= 1) {
      for (let block = 0; block < blocks; block++) {
        const cos = this.cosines.both(blocks + block), sin = this.sines.both(blocks + block);
        for (let j = 2 * block * width, stop = j + width; j < stop; j += 2) {
          join(out, imaginary, j, j + width, cos, sin, false);
        }
      }
    }
  }
}

// At the last level a block is a single pair, so two blocks trade lanes to be split at once.
@inline function lows(a: v128, b: v128, trade: bool): v128 { return trade ? v128.shuffle<f64>(a, b, 0, 2) : a; }
@inline function highs(a: v128, b: v128, trade: bool): v128 { return trade ? v128.shuffle<f64>(a, b, 1, 3) : b; }

/** (u, v) → (u + wv, u − wv) */
@inline function split(re: F64s, im: F64s, j: i32, k: i32, cos: v128, sin: v128, trade: bool): void {
  const uRe = lows(re.pair(j), re.pair(k), trade), uIm = lows(im.pair(j), im.pair(k), trade);
  const vRe = highs(re.pair(j), re.pair(k), trade), vIm = highs(im.pair(j), im.pair(k), trade);
  const turnedRe = sub(mul(vRe, cos), mul(vIm, sin)), turnedIm = add(mul(vRe, sin), mul(vIm, cos));
  re.setPair(j, add(uRe, turnedRe));
  im.setPair(j, add(uIm, turnedIm));
  re.setPair(k, sub(uRe, turnedRe));
  im.setPair(k, sub(uIm, turnedIm));
}

/** Twice the inverse of `split`. */
@inline function join(re: F64s, im: F64s, j: i32, k: i32, cos: v128, sin: v128, trade: bool): void {
  const uRe = add(re.pair(j), re.pair(k)), uIm = add(im.pair(j), im.pair(k));
  const turnedRe = sub(re.pair(j), re.pair(k)), turnedIm = sub(im.pair(j), im.pair(k));
  const vRe = add(mul(turnedRe, cos), mul(turnedIm, sin)), vIm = sub(mul(turnedIm, cos), mul(turnedRe, sin));
  re.setPair(j, lows(uRe, vRe, trade));
  im.setPair(j, lows(uIm, vIm, trade));
  re.setPair(k, highs(uRe, vRe, trade));
  im.setPair(k, highs(uIm, vIm, trade));
}
