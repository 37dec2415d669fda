// Minimisation in one variable, of a curve that may have kinks and several valleys.

export interface Point {
  x: number;
  /** Anything but a finite value rules x out. */
  value: number;
  slope: number;
}

export interface Curve<P extends Point> {
  lower: number;
  upper: number;
  at(x: number): P;
  /** A descent ends once the tangents promise less than this. */
  tolerance: number;
}

/** The bottom of the valley that `near` lies in. `step` is the size of the first move. */
export function descend<P extends Point>(curve: Curve<P>, near: P, step: number): P {
  if (!Number.isFinite(near.value)) return near;
  const direction = -Math.sign(near.slope);
  for (; ; step *= 3) {
    const x = Math.min(Math.max(near.x + direction * step, curve.lower), curve.upper);
    if (!(Math.abs(x - near.x) > 0)) return near;
    const far = curve.at(x);
    if (!(far.value < near.value)) return narrow(curve, near, far);
    if (!(far.slope * direction < 0)) return narrow(curve, far, near);
    near = far;
  }
}

/** `near` is the lower end of a bracket, and slopes down into it. */
function narrow<P extends Point>(curve: Curve<P>, near: P, far: P): P {
  for (let round = 0; round < 100; round++) {
    const width = far.x - near.x;
    const [fall, climb, rise] = [-near.slope * width, far.slope * width, far.value - near.value];
    const convex = climb > rise;
    // Tangents meet at a kink, and midway on a parabola, whose bottom is where the slope's chord is 0.
    const meeting = (climb - rise) / (climb + fall);
    if (!((convex ? fall * meeting : fall) > curve.tolerance)) break;
    const share = !convex ? 0.3 : Math.abs(meeting - 0.5) < 0.03 ? fall / (climb + fall) : meeting;
    const point = curve.at(near.x + share * width);
    if (!(point.value < near.value)) far = point;
    else [near, far] = [point, point.slope * width < 0 ? far : near];
  }
  return near;
}

/** Scans the curve at even steps, and descends into the deepest few valleys that it finds. */
export function scan<P extends Point>(curve: Curve<P>, steps: number, valleys: number): P {
  const { lower, upper } = curve;
  const step = (upper - lower) / steps;
  const points = Array.from({ length: steps + 1 }, (_, i) => curve.at(i < steps ? lower + i * step : upper));
  const brackets = points.flatMap((near, i) => {
    const far = points[i - Math.sign(near.slope)] ?? near;
    return Number.isFinite(near.value) && !(far.value < near.value) ? [[near, far]] : [];
  });
  brackets.sort(([a], [b]) => a.value - b.value);
  return brackets.slice(0, valleys).reduce((best, [near, far]) => lowerOf(best, narrow(curve, near, far)), points[0]);
}

/** A stretch of a curve, whose slope is taken to fall by at most `bend` per unit of x. At a kink it may rise at once. */
interface Span<P extends Point> {
  left: P;
  right: P;
  bend: number;
  /** Where the parabolas below its two ends meet, as a share of its width, and their value there. */
  share: number;
  floor: number;
}

/** A step of the first scan is taken to bend by at most this many times its steepest slope. */
const BEND_PER_SLOPE = 3;
const MOST_SPLITS = 200;

/**
 * The lowest point of a curve with valleys too narrow to scan for, by Breiman and Cutler's (1993) method: after a scan at
 * even steps, it splits the span that could reach lowest, until none could reach below the best point.
 */
export function splitAndBound<P extends Point>(curve: Curve<P>, steps: number): P {
  const { lower, upper, tolerance } = curve;
  const step = (upper - lower) / steps;
  const points = Array.from({ length: steps + 1 }, (_, i) => curve.at(i < steps ? lower + i * step : upper));
  let best = points.reduce(lowerOf);
  const spans = points.slice(1).map((right, i) => {
    const steepest = Math.max(Math.abs(points[i].slope), Math.abs(right.slope));
    return spanOf(points[i], right, (BEND_PER_SLOPE * steepest) / step);
  });
  for (let splits = 0; splits < MOST_SPLITS; splits++) {
    let at = 0;
    for (let i = 1; i < spans.length; i++) if (spans[i].floor < spans[at].floor) at = i;
    const { left, right, bend, share, floor } = spans[at];
    if (!(floor < best.value - tolerance)) break;
    const middle = curve.at(left.x + share * (right.x - left.x));
    best = lowerOf(best, middle);
    spans.splice(at, 1, spanOf(left, middle, bend), spanOf(middle, right, bend));
  }
  return best;
}

function spanOf<P extends Point>(left: P, right: P, assumed: number): Span<P> {
  const width = right.x - left.x;
  const [start, end, rise] = [left.slope * width, right.slope * width, right.value - left.value];
  // How far each end lies above the other's tangent. Below it, the curve bends more than was assumed.
  const [rightAbove, leftAbove] = [rise - start, end - rise];
  const drop = Math.max((assumed * width * width) / 2, -2 * rightAbove, -2 * leftAbove);
  const share = (leftAbove + drop) / (leftAbove + rightAbove + 2 * drop);
  const floor = left.value + share * (start - share * drop);
  return { left, right, bend: (2 * drop) / (width * width), share, floor: Number.isFinite(floor) ? floor : Infinity };
}

/** The first, unless the second is lower. */
export function lowerOf<P extends Point>(first: P, second: P): P {
  return second.value < first.value || !Number.isFinite(first.value) ? second : first;
}
