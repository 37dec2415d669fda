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

/** The first, unless the second is lower. */
export function lowerOf<P extends Point>(first: P, second: P): P {
  return second.value < first.value || !Number.isFinite(first.value) ? second : first;
}
