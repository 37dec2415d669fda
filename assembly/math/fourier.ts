// Convolution of real arrays by a fast Fourier transform.
//
// A real array of length N is a polynomial modulo X^N + 1. Read with its second half as imaginary parts, it is the
// same polynomial modulo X^(N/2) − i. The transform splits each X^2m − r into X^m − √r and X^m + √r until only values
// at roots remain. It needs no reordering, since spectra are only ever multiplied.
import { F64s } from "../memory";
import { add, mul, splat, sub } from "./simd";

/** The length of every array. With the spectrum that it is multiplied by, one fits the processor's nearest cache. */
export const SPECTRUM = 2048;
const HALF = SPECTRUM >> 1;

@final
export class Fourier {
  /** √r of each node of the tree of splits: node k has the children 2k and 2k + 1. */
  private cosines: F64s = F64s.zeros(HALF);
  private sines: F64s = F64s.zeros(HALF);

  constructor() {
    const cosines = this.cosines, sines = this.sines, angles = F64s.zeros(HALF);
    for (let k = 1; k < HALF; k++) {
      angles[k] = k == 1 ? Math.PI / 4 : (angles[k >> 1] + (k & 1) * Math.PI) / 2;
      cosines[k] = Math.cos(angles[k]);
      sines[k] = Math.sin(angles[k]);
    }
  }

  /** Writes the spectrum of `count` values followed by zeros. */
  transform(x: F64s, count: i32, out: F64s): void {
    out.copy(x, count);
    out.from(count).clear(SPECTRUM - count);
    this.twoLevels(out, 256, false);
    this.twoLevels(out, 64, false);
    this.twoLevels(out, 16, false);
    this.twoLevels(out, 4, false);
    this.lastLevels(out, false);
  }

  /** Replaces a spectrum by HALF times its array. `multiplySpectra` has divided by that. */
  invert(x: F64s): void {
    this.lastLevels(x, true);
    this.twoLevels(x, 4, true);
    this.twoLevels(x, 16, true);
    this.twoLevels(x, 64, true);
    this.twoLevels(x, 256, true);
  }

  // Each level maps (u, v) to (u + wv, u − wv); its `inverse` gives back twice (u, v).

  /**
   * Two levels in one pass over memory, on blocks of four quarters. With w the first child's root, the block's own is w²
   * and the second child's i·w, so three multiplications do for four.
   */
  @inline private twoLevels(x: F64s, quarter: i32, inverse: bool): void {
    const blocks = HALF / (4 * quarter);
    for (let block = 0; block < blocks; block++) {
      const node = blocks + block;
      const cos1 = this.cosines.both(2 * node), sin1 = this.sines.both(2 * node);
      const cos2 = this.cosines.both(node), sin2 = this.sines.both(node);
      const cos3 = turnedRe(cos1, sin1, cos2, sin2, false), sin3 = turnedIm(cos1, sin1, cos2, sin2, false);
      for (let j = 4 * block * quarter, stop = j + quarter; j < stop; j += 2) {
        const a = x.from(j), b = a.from(quarter), c = b.from(quarter), d = c.from(quarter);
        const aRe = a.pair(0), aIm = a.pair(HALF);
        const bRe = b.pair(0), bIm = b.pair(HALF), cRe = c.pair(0), cIm = c.pair(HALF), dRe = d.pair(0), dIm = d.pair(HALF);
        if (inverse) {
          const evenRe = add(aRe, bRe), evenIm = add(aIm, bIm), sumRe = sub(aRe, bRe), sumIm = sub(aIm, bIm);
          const oddRe = add(cRe, dRe), oddIm = add(cIm, dIm), gapRe = sub(cIm, dIm), gapIm = sub(dRe, cRe);
          put(a, add(evenRe, oddRe), add(evenIm, oddIm));
          putTurnedBack(c, sub(evenRe, oddRe), sub(evenIm, oddIm), cos2, sin2);
          putTurnedBack(b, add(sumRe, gapRe), add(sumIm, gapIm), cos1, sin1);
          putTurnedBack(d, sub(sumRe, gapRe), sub(sumIm, gapIm), cos3, sin3);
        } else {
          const b1Re = turnedRe(bRe, bIm, cos1, sin1, false), b1Im = turnedIm(bRe, bIm, cos1, sin1, false);
          const d3Re = turnedRe(dRe, dIm, cos3, sin3, false), d3Im = turnedIm(dRe, dIm, cos3, sin3, false);
          const sumRe = add(b1Re, d3Re), sumIm = add(b1Im, d3Im), gapRe = sub(b1Re, d3Re), gapIm = sub(b1Im, d3Im);
          const c2Re = turnedRe(cRe, cIm, cos2, sin2, false), c2Im = turnedIm(cRe, cIm, cos2, sin2, false);
          const evenRe = add(aRe, c2Re), evenIm = add(aIm, c2Im), oddRe = sub(aRe, c2Re), oddIm = sub(aIm, c2Im);
          put(a, add(evenRe, sumRe), add(evenIm, sumIm));
          put(b, sub(evenRe, sumRe), sub(evenIm, sumIm));
          put(c, sub(oddRe, gapIm), add(oddIm, gapRe));
          put(d, add(oddRe, gapIm), sub(oddIm, gapRe));
        }
      }
    }
  }

  /** The two levels whose blocks are two pairs and one. For the last, two blocks trade lanes to be split at once. */
  @inline private lastLevels(x: F64s, inverse: bool): void {
    const cosines = this.cosines, sines = this.sines;
    for (let node = HALF >> 2; node < HALF >> 1; node++, x = x.from(4)) {
      if (inverse) butterfly(x, cosines.pair(2 * node), sines.pair(2 * node), true, true);
      butterfly(x, cosines.both(node), sines.both(node), false, inverse);
      if (!inverse) butterfly(x, cosines.pair(2 * node), sines.pair(2 * node), true, false);
    }
  }
}

/**
 * Writes to `out`, or with `accumulate` adds to it, what `invert` turns into the convolution of two arrays. With
 * `correlate` it is out[k] = Σ a[t]·b[t − k] instead. Indices wrap around with a change of sign, so leave room.
 */
@inline export function multiplySpectra(a: F64s, b: F64s, correlate: bool, accumulate: bool, out: F64s): void {
  const scale = splat(1.0 / HALF);
  for (let j = 0; j < HALF; j += 2) {
    const aRe = a.pair(j), aIm = a.pair(HALF + j), bRe = mul(b.pair(j), scale), bIm = mul(b.pair(HALF + j), scale);
    const re = turnedRe(aRe, aIm, bRe, bIm, correlate), im = turnedIm(aRe, aIm, bRe, bIm, correlate);
    put(out.from(j), accumulate ? add(out.pair(j), re) : re, accumulate ? add(out.pair(HALF + j), im) : im);
  }
}

/** The parts of (re + i·im)·(cos + i·sin), or with `back` of (re + i·im)·(cos − i·sin). */
@inline function turnedRe(re: v128, im: v128, cos: v128, sin: v128, back: bool): v128 {
  return back ? add(mul(re, cos), mul(im, sin)) : sub(mul(re, cos), mul(im, sin));
}

@inline function turnedIm(re: v128, im: v128, cos: v128, sin: v128, back: bool): v128 {
  return back ? sub(mul(im, cos), mul(re, sin)) : add(mul(im, cos), mul(re, sin));
}

@inline function put(x: F64s, re: v128, im: v128): void {
  x.setPair(0, re);
  x.setPair(HALF, im);
}

@inline function putTurnedBack(x: F64s, re: v128, im: v128, cos: v128, sin: v128): void {
  put(x, turnedRe(re, im, cos, sin, true), turnedIm(re, im, cos, sin, true));
}

@inline function lows(a: v128, b: v128, trade: bool): v128 { return trade ? v128.shuffle<f64>(a, b, 0, 2) : a; }
@inline function highs(a: v128, b: v128, trade: bool): v128 { return trade ? v128.shuffle<f64>(a, b, 1, 3) : b; }

/** One level on the pairs at x[0] and x[2]. */
@inline function butterfly(x: F64s, cos: v128, sin: v128, trade: bool, inverse: bool): void {
  const aRe = x.pair(0), aIm = x.pair(HALF), bRe = x.pair(2), bIm = x.pair(HALF + 2);
  if (inverse) {
    const uRe = add(aRe, bRe), uIm = add(aIm, bIm), gapRe = sub(aRe, bRe), gapIm = sub(aIm, bIm);
    const vRe = turnedRe(gapRe, gapIm, cos, sin, true), vIm = turnedIm(gapRe, gapIm, cos, sin, true);
    put(x, lows(uRe, vRe, trade), lows(uIm, vIm, trade));
    put(x.from(2), highs(uRe, vRe, trade), highs(uIm, vIm, trade));
  } else {
    const uRe = lows(aRe, bRe, trade), uIm = lows(aIm, bIm, trade), vRe = highs(aRe, bRe, trade), vIm = highs(aIm, bIm, trade);
    const wvRe = turnedRe(vRe, vIm, cos, sin, false), wvIm = turnedIm(vRe, vIm, cos, sin, false);
    put(x, add(uRe, wvRe), add(uIm, wvIm));
    put(x.from(2), sub(uRe, wvRe), sub(uIm, wvIm));
  }
}
