// For the TypeScript side, whose own functions round differently from one JavaScript engine to the next.

export function scalarExp(x: f64): f64 { return Math.exp(x); }
export function scalarExpm1(x: f64): f64 { return Math.expm1(x); }
export function scalarLog(x: f64): f64 { return Math.log(x); }
export function scalarLog1p(x: f64): f64 { return Math.log1p(x); }
export function scalarPow(x: f64, y: f64): f64 { return Math.pow(x, y); }
