// Short names for arithmetic on pairs of f64.

@inline export function splat(x: f64): v128 { return f64x2.splat(x); }
@inline export function lanes(first: f64, second: f64): v128 { return f64x2.replace_lane(splat(first), 1, second); }
@inline export function first(a: v128): f64 { return f64x2.extract_lane(a, 0); }
@inline export function second(a: v128): f64 { return f64x2.extract_lane(a, 1); }
@inline export function total(a: v128): f64 { return first(a) + second(a); }

@inline export function add(a: v128, b: v128): v128 { return f64x2.add(a, b); }
@inline export function sub(a: v128, b: v128): v128 { return f64x2.sub(a, b); }
@inline export function mul(a: v128, b: v128): v128 { return f64x2.mul(a, b); }
@inline export function div(a: v128, b: v128): v128 { return f64x2.div(a, b); }
@inline export function square(a: v128): v128 { return mul(a, a); }
@inline export function root(a: v128): v128 { return f64x2.sqrt(a); }

/** a·b + c, rounded twice: a fused operation would differ by hardware. */
@inline export function mulAdd(a: v128, b: v128, c: v128): v128 { return add(mul(a, b), c); }

/** A mask of the lanes below zero. */
@inline export function isNegative(a: v128): v128 { return f64x2.lt(a, splat(0)); }

/** `a` in the lanes of the mask, and 0 elsewhere. */
@inline export function where(mask: v128, a: v128): v128 { return v128.and(mask, a); }

/** `a` in the lanes of the mask, and `b` elsewhere. */
@inline export function choose(mask: v128, a: v128, b: v128): v128 { return v128.bitselect(a, b, mask); }
