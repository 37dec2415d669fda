import { F64s, I32s, releaseTo, stackTop } from "../memory";

const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;

/**
 * Writes the `values` to `out` in the ascending order of their `keys`. A radix sort on the keys as f32 does nearly all
 * the work; insertion then settles those that f32 cannot tell apart.
 */
export function sortByKey(keys: F64s, values: F64s, count: i32, out: F64s): void {
  const mark = stackTop();
  const bits = I32s.zeros(count);
  const starts = I32s.zeros(3 * DIGITS);
  let order = I32s.zeros(count);
  let spare = I32s.zeros(count);
  for (let i = 0; i < count; i++) {
    const raw = reinterpret<i32>(<f32>keys[i]);
    bits[i] = raw ^ ((raw >> 31) | i32.MIN_VALUE); // now ordered as an unsigned integer
    order[i] = i;
    for (let pass = 0; pass < 3; pass++) starts[slot(bits[i], pass)] += 1;
  }
  for (let pass = 0; pass < 3; pass++) {
    for (let digit = pass * DIGITS, start = 0; digit < (pass + 1) * DIGITS; digit++) {
      const size = starts[digit];
      starts[digit] = start;
      start += size;
    }
    for (let i = 0; i < count; i++) {
      const digit = slot(bits[order[i]], pass);
      spare[starts[digit]] = order[i];
      starts[digit] += 1;
    }
    const sorted = spare;
    spare = order;
    order = sorted;
  }
  for (let i = 1; i < count; i++) {
    const moving = order[i];
    let j = i;
    for (; j > 0 && keys[order[j - 1]] > keys[moving]; j--) order[j] = order[j - 1];
    order[j] = moving;
  }
  for (let i = 0; i < count; i++) out[i] = values[order[i]];
  releaseTo(mark);
}

@inline function slot(bits: i32, pass: i32): i32 {
  return pass * DIGITS + ((bits >>> (pass * DIGIT_BITS)) & (DIGITS - 1));
}
