// Series for charts, at two bytes a number: about four significant digits, whatever the unit or the outliers.
import { fromBase64, toBase64 } from "../../../common/base64.js";

/** Each number is scale · sinh(step · code), with the 16-bit codes in base 64. */
export interface Packed {
  scale: number;
  step: number;
  codes: string;
}

const LARGEST_CODE = 32_767;
const NO_VALUE = -32_768;

export function pack(values: ArrayLike<number>): Packed {
  let [logSizes, count, largest] = [0, 0, 0];
  for (let i = 0; i < values.length; i++) {
    const size = Math.abs(values[i]);
    if (!(size > 0 && size < Infinity)) continue;
    logSizes += Math.log(size);
    count++;
    largest = Math.max(largest, size);
  }
  const scale = count > 0 ? Math.max(Math.exp(logSizes / count), 1e-9 * largest) : 1;
  const step = Math.asinh(largest / scale) / LARGEST_CODE || 1;
  const bytes = new Uint8Array(2 * values.length);
  for (let i = 0; i < values.length; i++) {
    const code = Number.isFinite(values[i]) ? Math.round(Math.asinh(values[i] / scale) / step) : NO_VALUE;
    bytes[2 * i] = code;
    bytes[2 * i + 1] = code >> 8;
  }
  return { scale, step, codes: toBase64(bytes) };
}

/** What was not finite comes back as NaN. */
export function unpack({ scale, step, codes }: Packed): number[] {
  const bytes = fromBase64(codes);
  return Array.from({ length: bytes.length / 2 }, (_, i) => {
    const code = ((bytes[2 * i + 1] << 24) >> 16) | bytes[2 * i];
    return code === NO_VALUE ? NaN : scale * Math.sinh(step * code);
  });
}
