import { F64s } from "../memory";

export const NODES = 16;

/** Gauss and Legendre's rule on [−1, 1], with an estimate of how well it resolves a function. */
@final
export class GaussRule {
  nodes: F64s = F64s.zeros(NODES);
  weights: F64s = F64s.zeros(NODES);
  /** The last two Legendre polynomials that the nodes can tell apart. */
  private odd: F64s = F64s.zeros(NODES);
  private even: F64s = F64s.zeros(NODES);

  constructor() {
    for (let i = 0; i < NODES; i++) {
      let x = -Math.cos((Math.PI * (i + 0.75)) / (NODES + 0.5));
      for (let round = 0; round < 5; round++) {
        let before: f64 = 0, last: f64 = 1, value = x;
        for (let n = 2; n <= NODES; n++) {
          before = last;
          last = value;
          value = ((2 * n - 1) * x * last - (n - 1) * before) / n;
        }
        const slope = (NODES * (last - x * value)) / (1 - x * x);
        this.weights[i] = 2 / ((1 - x * x) * slope * slope);
        this.odd[i] = last;
        this.even[i] = before;
        x -= value / slope;
      }
      this.nodes[i] = x;
    }
  }

  /** From a function's weighted values: the size of its last coefficients. The rule's error is about their square. */
  roughness(terms: F64s): f64 {
    let odd: f64 = 0, even: f64 = 0;
    for (let i = 0; i < NODES; i++) {
      odd += terms[i] * this.odd[i];
      even += terms[i] * this.even[i];
    }
    return NODES * (abs(odd) + abs(even));
  }
}
