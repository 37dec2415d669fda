// Where a likelihood has several hills, the last bit of a return can decide which one a search climbs, and the last bits
// differ between percent and decimals. So a search sees the data in a unit of their own, rounded to single precision:
// then it sees the same bits whatever the caller's unit. The rounding moves a forecast by about 10⁻⁸ of itself.

/** The mean size of the values that are not 0. No model depends on the unit of a measure either, so it has its own. */
export function unitOf(values: Float64Array): number {
  let [total, count] = [0, 0];
  for (let t = 0; t < values.length; t++) {
    total += Math.abs(values[t]);
    if (values[t] !== 0) count++;
  }
  return total / count || 1;
}

export function standardised(values: Float64Array, unit = unitOf(values)): Float64Array {
  const standard = new Float64Array(values.length);
  for (let t = 0; t < values.length; t++) standard[t] = Math.fround(values[t] / unit);
  return standard;
}
