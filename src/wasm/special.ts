// Special functions that keep their relative accuracy far into the tails.
import { kernels } from "./memory.js";

export const normalCdf = (z: number): number => kernels().normalCdf(z);
export const logNormalCdf = (z: number): number => kernels().logNormalCdf(z);
export const normalQuantile = (p: number): number => kernels().normalQuantile(p);
export const logGamma = (x: number): number => kernels().logGamma(x);

/** The regularised upper incomplete gamma function Q(a, x). */
export const upperGamma = (a: number, x: number): number => kernels().upperGamma(a, x, logGamma(a));

/** The regularised incomplete beta function I_x(a, b). */
export const incompleteBeta = (a: number, b: number, x: number): number => kernels().incompleteBeta(a, b, x);
