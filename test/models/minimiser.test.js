import { expect, test } from "vitest";
import { Minimiser } from "../../src/models/optimiser/minimiser.js";

function rosenbrock(lower, upper) {
  return new Minimiser({
    lower: Float64Array.from(lower),
    upper: Float64Array.from(upper),
    evaluate([x, y], gradient) {
      gradient.set([-400 * x * (y - x * x) - 2 * (1 - x), 200 * (y - x * x)]);
      return 100 * (y - x * x) ** 2 + (1 - x) ** 2;
    },
  });
}

test("finds the floor of Rosenbrock's valley", () => {
  const minimiser = rosenbrock([-5, -5], [5, 5]).startAt([-1.2, 1]);
  expect(minimiser.minimise({ tolerance: 1e-14, verify: true })).toBe(true);
  for (const coordinate of minimiser.x) expect(coordinate).toBeCloseTo(1, 6);
});

test("lands exactly on a bound", () => {
  const minimiser = rosenbrock([-5, -5], [0.5, 5]).startAt([-1.2, 1]);
  expect(minimiser.minimise({ tolerance: 1e-14 })).toBe(true);
  expect(minimiser.x[0]).toBe(0.5);
  expect(minimiser.x[1]).toBeCloseTo(0.25, 7);
});

test("does not claim convergence when it runs out of steps", () => {
  expect(rosenbrock([-5, -5], [5, 5]).startAt([-1.2, 1]).minimise({ tolerance: 1e-10, maxSteps: 3 })).toBe(false);
});

test("does not claim convergence where the objective is undefined", () => {
  const minimiser = new Minimiser({ lower: Float64Array.of(0), upper: Float64Array.of(1), evaluate: () => NaN });
  expect(minimiser.startAt([0.5]).minimise({ tolerance: 1e-10 })).toBe(false);
});

test("gives up a crawl along a wall, but only while it is far from the value to beat", () => {
  // The slope leads to x = 0, where the value jumps up, so every full step is refused.
  const wall = () => {
    const objective = {
      lower: Float64Array.of(0),
      upper: Float64Array.of(1),
      evaluations: 0,
      evaluate([x], gradient) {
        objective.evaluations++;
        gradient[0] = 1;
        return x > 0 ? x : 10;
      },
    };
    return objective;
  };
  const evaluations = (toBeat) => {
    const objective = wall();
    expect(new Minimiser(objective).startAt([0.5]).minimise({ tolerance: 1e-9, maxSteps: 20, toBeat })).toBe(false);
    return objective.evaluations;
  };
  expect(evaluations(-5)).toBe(2 + 3 * 2);
  expect(evaluations(0)).toBe(evaluations(undefined));
  expect(evaluations(0)).toBeGreaterThan(40);
});
