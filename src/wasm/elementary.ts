// Math.exp and Math.log differ in their last bit between JavaScript engines, and a fit magnifies that. These give the
// same bits in Node and in every browser.
import { kernels } from "./memory.js";

export const exp = (x: number): number => kernels().scalarExp(x);
export const expm1 = (x: number): number => kernels().scalarExpm1(x);
export const log = (x: number): number => kernels().scalarLog(x);
export const log1p = (x: number): number => kernels().scalarLog1p(x);
export const pow = (x: number, y: number): number => kernels().scalarPow(x, y);
