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
    const half = size >> 1;
    let width = half >> 1, blocks = 1;
    for (; width >= 4; width >>= 2, blocks <<= 2) this.twoLevels(x, half, width, blocks, false);
    if (width == 2) this.oneLevel(x, half, blocks, false);
    this.lastLevel(x, half, false);
  }

  /**
   * Writes the convolution of two arrays to `out`, from their spectra. With `correlate`, writes
   * out[k] = Σ a[t]·b[t − k] instead. Indices wrap around with a change of sign, so leave room.
   */
  product(a: F64s, b: F64s, correlate: bool, size: i32, out: F64s): void {
    const half = size >> 1, scale = splat(1.0 / half), imaginaryScale = splat((correlate ? -1.0 : 1.0) / half);
    for (let j = 0; j < half; j += 2) {
      const aRe = a.pair(j), aIm = a.pair(half + j);
      const bRe = mul(b.pair(j), scale), bIm = mul(b.pair(half + j), imaginaryScale);
      out.setPair(j, sub(mul(aRe, bRe), mul(aIm, bIm)));
      out.setPair(half + j, add(mul(aRe, bIm), mul(aIm, bRe)));
    }
    const oddLevel = (ctz(half) & 1) == 0;
    this.lastLevel(out, half, true);
    if (oddLevel) this.oneLevel(out, half, half >> 2, true);
    for (let width = oddLevel ? 8 : 4; width < half; width <<= 2) this.twoLevels(out, half, width, half / (2 * width), true);
  }

  // Each level maps (u, v) to (u + wv, u − wv); its `inverse` gives back twice (u, v).

  /**
   * Two levels in one pass over memory, on blocks of four quarters. With w the first child's root, the block's own is w²
   * and the second child's i·w, so three multiplications do for four.
   */
  @inline private twoLevels(x: F64s, half: i32, width: i32, blocks: i32, inverse: bool): void {
    const quarter = width >> 1;
    for (let block = 0; block < blocks; block++) {
      const node = blocks + block;
      const cos1 = this.cosines.both(2 * node), sin1 = this.sines.both(2 * node);
      const cos2 = this.cosines.both(node), sin2 = this.sines.both(node);
      const cos3 = turnedRe(cos1, sin1, cos2, sin2, false), sin3 = turnedIm(cos1, sin1, cos2, sin2, false);
      for (let j = 2 * block * width, stop = j + quarter; j < stop; j += 2) {
        const a = x.from(j), b = a.from(quarter), c = b.from(quarter), d = c.from(quarter);
        const aRe = a.pair(0), aIm = a.pair(half);
        const bRe = b.pair(0), bIm = b.pair(half), cRe = c.pair(0), cIm = c.pair(half), dRe = d.pair(0), dIm = d.pair(half);
        if (inverse) {
          const evenRe = add(aRe, bRe), evenIm = add(aIm, bIm), sumRe = sub(aRe, bRe), sumIm = sub(aIm, bIm);
          const oddRe = add(cRe, dRe), oddIm = add(cIm, dIm), gapRe = sub(cIm, dIm), gapIm = sub(dRe, cRe);
          put(a, half, add(evenRe, oddRe), add(evenIm, oddIm));
          putTurnedBack(c, half, sub(evenRe, oddRe), sub(evenIm, oddIm), cos2, sin2);
          putTurnedBack(b, half, add(sumRe, gapRe), add(sumIm, gapIm), cos1, sin1);
          putTurnedBack(d, half, sub(sumRe, gapRe), sub(sumIm, gapIm), cos3, sin3);
        } else {
          const b1Re = turnedRe(bRe, bIm, cos1, sin1, false), b1Im = turnedIm(bRe, bIm, cos1, sin1, false);
          const d3Re = turnedRe(dRe, dIm, cos3, sin3, false), d3Im = turnedIm(dRe, dIm, cos3, sin3, false);
          const sumRe = add(b1Re, d3Re), sumIm = add(b1Im, d3Im), gapRe = sub(b1Re, d3Re), gapIm = sub(b1Im, d3Im);
          const c2Re = turnedRe(cRe, cIm, cos2, sin2, false), c2Im = turnedIm(cRe, cIm, cos2, sin2, false);
          const evenRe = add(aRe, c2Re), evenIm = add(aIm, c2Im), oddRe = sub(aRe, c2Re), oddIm = sub(aIm, c2Im);
          put(a, half, add(evenRe, sumRe), add(evenIm, sumIm));
          put(b, half, sub(evenRe, sumRe), sub(evenIm, sumIm));
          put(c, half, sub(oddRe, gapIm), add(oddIm, gapRe));
          put(d, half, add(oddRe, gapIm), sub(oddIm, gapRe));
        }
      }
    }
  }

  /** The level whose blocks are two pairs. */
  @inline private oneLevel(x: F64s, half: i32, blocks: i32, inverse: bool): void {
    for (let block = 0; block < blocks; block++) {
      butterfly(x.from(4 * block), half, this.cosines.both(blocks + block), this.sines.both(blocks + block), false, inverse);
    }
  }

  /** At the last level a block is a single pair, so two blocks trade lanes to be split at once. */
  @inline private lastLevel(x: F64s, half: i32, inverse: bool): void {
    for (let j = 0; j < half; j += 4) {
      const node = (half + j) >> 1;
      butterfly(x.from(j), half, this.cosines.pair(node), this.sines.pair(node), true, inverse);
    }
  }
}

/** The parts of (re + i·im)·(cos + i·sin), or with `back` of (re + i·im)·(cos − i·sin). */
@inline function turnedRe(re: v128, im: v128, cos: v128, sin: v128, back: bool): v128 {
  return back ? add(mul(re, cos), mul(im, sin)) : sub(mul(re, cos), mul(im, sin));
}

@inline function turnedIm(re: v128, im: v128, cos: v128, sin: v128, back: bool): v128 {
  return back ? sub(mul(im, cos), mul(re, sin)) : add(mul(im, cos), mul(re, sin));
}

@inline function put(x: F64s, half: i32, re: v128, im: v128): void {
  x.setPair(0, re);
  x.setPair(half, im);
}

@inline function putTurnedBack(x: F64s, half: i32, re: v128, im: v128, cos: v128, sin: v128): void {
  put(x, half, turnedRe(re, im, cos, sin, true), turnedIm(re, im, cos, sin, true));
}

@inline function lows(a: v128, b: v128, trade: bool): v128 { return trade ? v128.shuffle<f64>(a, b, 0, 2) : a; }
@inline function highs(a: v128, b: v128, trade: bool): v128 { return trade ? v128.shuffle<f64>(a, b, 1, 3) : b; }

/** One level on the pairs at x[0] and x[2]. */
@inline function butterfly(x: F64s, half: i32, cos: v128, sin: v128, trade: bool, inverse: bool): void {
  const aRe = x.pair(0), aIm = x.pair(half), bRe = x.pair(2), bIm = x.pair(half + 2);
  if (inverse) {
    const uRe = add(aRe, bRe), uIm = add(aIm, bIm), gapRe = sub(aRe, bRe), gapIm = sub(aIm, bIm);
    const vRe = turnedRe(gapRe, gapIm, cos, sin, true), vIm = turnedIm(gapRe, gapIm, cos, sin, true);
    put(x, half, lows(uRe, vRe, trade), lows(uIm, vIm, trade));
    put(x.from(2), half, highs(uRe, vRe, trade), highs(uIm, vIm, trade));
  } else {
    const uRe = lows(aRe, bRe, trade), uIm = lows(aIm, bIm, trade), vRe = highs(aRe, bRe, trade), vIm = highs(aIm, bIm, trade);
    const wvRe = turnedRe(vRe, vIm, cos, sin, false), wvIm = turnedIm(vRe, vIm, cos, sin, false);
    put(x, half, add(uRe, wvRe), add(uIm, wvIm));
    put(x.from(2), half, sub(uRe, wvRe), sub(uIm, wvIm));
  }
}
