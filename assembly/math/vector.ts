// Loops over whole arrays. They touch only the first `count` elements.
import { F64s } from "../memory";
import { add, lanes, mul, mulAdd, splat, total } from "./simd";

export function sum(x: F64s, count: i32): f64 {
  let a = splat(0), b = a, c = a, d = a;
  let t = 0;
  for (; t + 8 <= count; t += 8) {
    const block = x.from(t);
    a = add(a, block.pair(0));
    b = add(b, block.pair(2));
    c = add(c, block.pair(4));
    d = add(d, block.pair(6));
  }
  let result = total(add(add(a, b), add(c, d)));
  for (; t < count; t++) result += x[t];
  return result;
}

export function dot(x: F64s, y: F64s, count: i32): f64 {
  let a = splat(0), b = a, c = a, d = a;
  let t = 0;
  for (; t + 8 <= count; t += 8) {
    const xs = x.from(t), ys = y.from(t);
    a = mulAdd(xs.pair(0), ys.pair(0), a);
    b = mulAdd(xs.pair(2), ys.pair(2), b);
    c = mulAdd(xs.pair(4), ys.pair(4), c);
    d = mulAdd(xs.pair(6), ys.pair(6), d);
  }
  let result = total(add(add(a, b), add(c, d)));
  for (; t < count; t++) result += x[t] * y[t];
  return result;
}

/** Σx in the first lane and Σx·y in the second, in one pass. */
export function sumAndDot(x: F64s, y: F64s, count: i32): v128 {
  let a = splat(0), b = a, c = a, d = a, sums = a, moreSums = a;
  let t = 0;
  for (; t + 8 <= count; t += 8) {
    const xs = x.from(t), ys = y.from(t), x0 = xs.pair(0), x2 = xs.pair(2), x4 = xs.pair(4), x6 = xs.pair(6);
    a = mulAdd(x0, ys.pair(0), a);
    b = mulAdd(x2, ys.pair(2), b);
    c = mulAdd(x4, ys.pair(4), c);
    d = mulAdd(x6, ys.pair(6), d);
    sums = add(sums, add(x0, x2));
    moreSums = add(moreSums, add(x4, x6));
  }
  let result = lanes(total(add(sums, moreSums)), total(add(add(a, b), add(c, d))));
  for (; t < count; t++) result = add(result, lanes(x[t], x[t] * y[t]));
  return result;
}

/** out = slope·x + intercept */
export function affine(out: F64s, slope: f64, x: F64s, intercept: f64, count: i32): void {
  const slopes = splat(slope), intercepts = splat(intercept);
  let t = 0;
  for (; t + 8 <= count; t += 8) {
    const xs = x.from(t), outs = out.from(t);
    outs.setPair(0, mulAdd(slopes, xs.pair(0), intercepts));
    outs.setPair(2, mulAdd(slopes, xs.pair(2), intercepts));
    outs.setPair(4, mulAdd(slopes, xs.pair(4), intercepts));
    outs.setPair(6, mulAdd(slopes, xs.pair(6), intercepts));
  }
  for (; t + 2 <= count; t += 2) out.setPair(t, mulAdd(slopes, x.pair(t), intercepts));
  if (t < count) out[t] = slope * x[t] + intercept;
}

/** out += factor·x */
export function addScaled(out: F64s, factor: f64, x: F64s, count: i32): void {
  const factors = splat(factor);
  let t = 0;
  for (; t + 8 <= count; t += 8) {
    const xs = x.from(t), outs = out.from(t);
    outs.addPair(0, mul(factors, xs.pair(0)));
    outs.addPair(2, mul(factors, xs.pair(2)));
    outs.addPair(4, mul(factors, xs.pair(4)));
    outs.addPair(6, mul(factors, xs.pair(6)));
  }
  for (; t + 2 <= count; t += 2) out.addPair(t, mul(factors, x.pair(t)));
  if (t < count) out[t] += factor * x[t];
}

/** out = x·y, element by element */
export function multiply(out: F64s, x: F64s, y: F64s, count: i32): void {
  let t = 0;
  for (; t + 2 <= count; t += 2) out.setPair(t, mul(x.pair(t), y.pair(t)));
  if (t < count) out[t] = x[t] * y[t];
}

/** In place, x[t] += β·x[t − 1] for t = 0 … count − 1, with `before` for x[−1]. */
export function filterForward(x: F64s, beta: f64, before: f64, count: i32): void {
  firstOrderFilter(x, 1, beta, before, count);
}

/** Its adjoint: in place, x[t] += β·x[t + 1] for t = count − 2 … 0. */
export function filterBackward(x: F64s, beta: f64, count: i32): void {
  firstOrderFilter(x.from(count - 1), -1, beta, 0, count);
}

/** Four days a round, so that the chain of dependent operations is a quarter as long. */
@inline function firstOrderFilter(x: F64s, direction: i32, beta: f64, carry: f64, count: i32): void {
  const beta2 = beta * beta, beta3 = beta2 * beta, beta4 = beta2 * beta2;
  for (; count >= 4; count -= 4) {
    const first = x[0];
    const second = x[direction] + beta * first;
    const third = x[2 * direction] + beta * second;
    const fourth = x[3 * direction] + beta * third;
    x[0] = first + beta * carry;
    x[direction] = second + beta2 * carry;
    x[2 * direction] = third + beta3 * carry;
    carry = fourth + beta4 * carry;
    x[3 * direction] = carry;
    x = x.from(4 * direction);
  }
  for (; count > 0; count--) {
    carry = x[0] + beta * carry;
    x[0] = carry;
    x = x.from(direction);
  }
}
