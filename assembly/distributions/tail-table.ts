import { F64s } from "../memory";
import { GaussRule, NODES } from "../math/quadrature";
import { Distribution } from "./distribution";

const MOST_PANELS = 96;
export const MOST_POINTS = MOST_PANELS * NODES;
const ORDERS = 5;
/** A panel is halved until its roughness is this share of its integral. */
const ROUGHNESS: f64 = 1e-6;
/** The panels end where they add less than this share. */
const NEGLIGIBLE: f64 = 1e-17;
/** sinh is finite up to here. */
const FARTHEST: f64 = 700;

/**
 * The moments of a density beyond a point, on one side of 0, by adaptive quadrature in v = asinh|z|, in which a
 * polynomial tail decays exponentially. The panels are kept, so that each further point costs one panel's work.
 */
@final
export class TailTable {
  /** Every node's z and its share of the probability. */
  points: F64s = F64s.zeros(MOST_POINTS);
  masses: F64s = F64s.zeros(MOST_POINTS);
  panels: i32 = 0;
  private edges: F64s = F64s.zeros(MOST_PANELS + 1);
  /** By edge, E[|Z|ᵏ] beyond it for each order k. */
  private beyond: F64s = F64s.zeros((MOST_PANELS + 1) * ORDERS);
  /** Where the table begins, and the highest order that it was made for; −1 if it is empty. */
  private start: f64 = 0;
  private order: i32 = -1;
  /** The point last asked for, and its moments. */
  private last: f64 = NaN;
  private moments: F64s = F64s.zeros(ORDERS);
  private terms: F64s = F64s.zeros(NODES);

  constructor(private rule: GaussRule, private side: f64) {}

  clear(): void {
    this.order = -1;
  }

  /** E[|Z|ᵏ; Z beyond z], for z on this side. */
  moment(density: Distribution, order: i32, z: f64): f64 {
    const v = Math.asinh(abs(z));
    if (!(v < FARTHEST)) return 0;
    if (order > this.order || v < this.start) this.build(density, max(order, 1), 0);
    if (v == this.last) return this.moments[order];
    let panel = 0;
    while (panel < this.panels && this.edges[panel + 1] <= v) panel++;
    // Far out, what the table neglects is no longer small beside what is asked for.
    if (v > this.start && !(panel < this.panels && this.beyond[(panel + 1) * ORDERS] > 1e-7 * this.beyond[0])) {
      this.build(density, this.order, v);
      panel = 0;
    }
    const moments = this.moments;
    if (v == this.edges[panel]) moments.copy(this.beyond.from(panel * ORDERS), ORDERS);
    else {
      this.integrate(density, v, this.edges[panel + 1], this.panels, moments);
      for (let k = 0; k <= this.order; k++) moments[k] += this.beyond[(panel + 1) * ORDERS + k];
    }
    this.last = v;
    return moments[order];
  }

  private build(density: Distribution, order: i32, start: f64): void {
    const beyond = this.beyond, edges = this.edges;
    this.order = order;
    this.start = edges[0] = start;
    this.last = NaN;
    let panel = 0, width: f64 = 0.75, mass: f64 = 0, highest: f64 = 0;
    while (panel < MOST_PANELS - 1 && edges[panel] < FARTHEST) {
      const own = beyond.from(panel * ORDERS), end = min(edges[panel] + width, FARTHEST);
      const roughness = this.integrate(density, edges[panel], end, panel, own);
      const allowed = ROUGHNESS * max(own[order], 1e-8 * highest);
      if (roughness > allowed && width > 1e-9) {
        width /= 2;
        continue;
      }
      edges[++panel] = end;
      mass += own[0];
      highest += own[order];
      if (!(own[0] > NEGLIGIBLE * mass || own[order] > NEGLIGIBLE * highest)) break;
      if (roughness < 1e-3 * allowed) width *= 2;
    }
    this.panels = panel;
    beyond.from(panel * ORDERS).clear(ORDERS);
    for (let at = panel * ORDERS - 1; at >= 0; at--) beyond[at] += beyond[at + ORDERS];
  }

  /** Writes a panel's moments, keeps its nodes in a slot, and returns the roughness of the highest order's integrand. */
  private integrate(density: Distribution, from: f64, to: f64, slot: i32, out: F64s): f64 {
    const rule = this.rule, half = (to - from) / 2, order = this.order;
    out.clear(ORDERS);
    for (let i = 0; i < NODES; i++) {
      const v = from + half * (1 + rule.nodes[i]), grown = Math.expm1(v), size = (grown + grown / (grown + 1)) / 2;
      // dz = cosh v·dv. Far out each power is taken in logs, since the density alone may underflow.
      const logTerm = density.logPdf(this.side * size), weight = half * rule.weights[i], far = v > 20;
      let term = far ? weight * Math.exp(logTerm + v - Math.LN2) : weight * (grown + 1 - size) * Math.exp(logTerm);
      this.points[slot * NODES + i] = this.side * size;
      this.masses[slot * NODES + i] = term;
      out[0] += term;
      for (let k = 1; k <= order; k++) {
        term = far ? weight * Math.exp(logTerm + (k + 1) * (v - Math.LN2)) : term * size;
        out[k] += term;
      }
      this.terms[i] = term;
    }
    return rule.roughness(this.terms);
  }
}
