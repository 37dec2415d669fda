// exp and log of pairs, good to a few units in the last place, and sums of logs without a log per term.
import { F64s } from "../memory";
import { add, div, first, mul, mulAdd, second, splat, square, sub } from "./simd";

// Constants are read from memory, since there are more of them than registers.
const ONE = memory.data<f64>([1], 8);
const HALF = memory.data<f64>([0.5], 8);
const LOG2_E = memory.data<f64>([1.4426950408889634], 8);
const LN2 = memory.data<f64>([0.6931471805599453], 8);
const LN2_HEAD = memory.data<f64>([0.693145751953125], 8); // few bits, so that k·LN2_HEAD is exact
const LN2_REST = memory.data<f64>([1.4286068203094173e-6], 8);
const EXP_LIMITS = memory.data<f64>([-708, 709], 8);
const ROUNDER = memory.data<f64>([6755399441055744 + 1023], 8); // 1.5·2⁵² rounds to an integer; 1023 is the exponent's bias
const MANTISSA = memory.data<u64>([0x000fffffffffffff], 8);
const ROOT_HALF = memory.data<u64>([0x3fe6a09e667f3bcd], 8);
const ROOT_HALF_TO_ONE = memory.data<u64>([0x3ff0000000000000 - 0x3fe6a09e667f3bcd], 8);
const TWO_52 = memory.data<f64>([4503599627370496, 4503599627370496 + 1023], 8);
// Padé [6/6] of exp: numerator's coefficients of r⁰, r², r⁴, r⁶, then of r, r³, r⁵.
const PADE = memory.data<f64>([1, 5.0 / 44, 1.0 / 792, 1.0 / 665280, 0.5, 1.0 / 66, 1.0 / 15840], 8);
// 2·atanh(s)/s = Σ 2·s²ᵏ/(2k + 1)
const ATANH = memory.data<f64>([2, 2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9, 2.0 / 11, 2.0 / 13, 2.0 / 15, 2.0 / 17, 2.0 / 19], 8);

@inline function constant(address: usize, index: i32 = 0): v128 {
  return v128.load64_splat(address + (<usize>index << 3));
}

/** eˣ, with x clamped to [−708, 709]. */
@inline export function exp2x(argument: v128): v128 {
  const x = f64x2.pmin(f64x2.pmax(argument, constant(EXP_LIMITS)), constant(EXP_LIMITS, 1));
  const rounded = mulAdd(x, constant(LOG2_E), constant(ROUNDER));
  const k = sub(rounded, constant(ROUNDER));
  const r = sub(sub(x, mul(k, constant(LN2_HEAD))), mul(k, constant(LN2_REST)));
  const r2 = square(r);
  const r4 = square(r2);
  const even = mulAdd(r4, mulAdd(r2, constant(PADE, 3), constant(PADE, 2)), mulAdd(r2, constant(PADE, 1), constant(PADE)));
  const odd = mul(r, mulAdd(r4, constant(PADE, 6), mulAdd(r2, constant(PADE, 5), constant(HALF))));
  return mul(div(add(even, odd), sub(even, odd)), i64x2.shl(rounded, 52));
}

/** ln x, for positive normal x only. */
@inline export function log2x(x: v128): v128 {
  // x = 2ᵏ·m with m in [√½, √2), and ln m = 2·atanh((m − 1)/(m + 1)).
  const shifted = i64x2.add(x, constant(ROOT_HALF_TO_ONE));
  const k = sub(v128.or(i64x2.shr_u(shifted, 52), constant(TWO_52)), constant(TWO_52, 1));
  const m = i64x2.add(v128.and(shifted, constant(MANTISSA)), constant(ROOT_HALF));
  const s = div(sub(m, constant(ONE)), add(m, constant(ONE)));
  const s2 = square(s);
  const s4 = square(s2);
  const s8 = square(s4);
  const low = mulAdd(s4, atanhTerms(s2, 2), atanhTerms(s2, 0));
  const high = mulAdd(s8, atanhTerms(s2, 8), mulAdd(s4, atanhTerms(s2, 6), atanhTerms(s2, 4)));
  return mulAdd(k, constant(LN2), mul(s, mulAdd(s8, high, low)));
}

@inline function atanhTerms(s2: v128, k: i32): v128 {
  return mulAdd(s2, constant(ATANH, k + 1), constant(ATANH, k));
}

/**
 * Σ ln xᵢ as the log of a product whose binary exponent is counted apart. Each term must be positive and within
 * 10^±70; the result is NaN if the product leaves the range of f64 all the same.
 */
export function sumOfLogs(x: F64s, count: i32): f64 {
  const mantissa = constant(MANTISSA);
  const one = constant(ONE);
  let product = one;
  let exponents = i64x2.splat(0);
  let check = splat(0); // 0·product turns an overflow into NaN
  let least = one;
  let t = 0;
  for (; t + 8 <= count; t += 8) {
    const block = x.from(t);
    product = mul(product, mul(mul(block.pair(0), block.pair(2)), mul(block.pair(4), block.pair(6))));
    check = mul(check, product);
    least = f64x2.pmin(least, product);
    exponents = i64x2.add(exponents, i64x2.shr_u(product, 52));
    product = v128.or(v128.and(product, mantissa), one);
  }
  if (!(min(first(least), second(least)) > 1e-300)) return NaN;
  const doublings = i64x2.extract_lane(exponents, 0) + i64x2.extract_lane(exponents, 1) - <i64>(t >> 2) * 1023;
  let rest = first(product) * second(product);
  let sum = <f64>doublings * Math.LN2 + first(check) + second(check);
  for (; t < count; t++) {
    rest *= x[t];
    if ((t & 3) == 3) {
      sum += Math.log(rest);
      rest = 1;
    }
  }
  return sum + Math.log(rest);
}
