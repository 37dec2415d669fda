import { F64s } from "../memory";
import { Var } from "../math/tape";
import { HalfStudent } from "./half-student";
import { Law, Pass } from "./law";
import { TwoPiece } from "./two-piece";

/** Two halves of Student's t that meet at the median. The parameters are each one's ν, and right scale ÷ left scale. */
export class SplitStudent extends TwoPiece {
  constructor() {
    super(3, new HalfStudent(), new HalfStudent());
  }

  prepare(): void {
    const left = this.shape[0], right = this.shape[1];
    changetype<HalfStudent>(this.left).set(left);
    changetype<HalfStudent>(this.right).set(right);
    this.standardise(Var.of(0.5), left.sqrt(), right.sqrt() * this.shape[2]);
  }

  // Each half is fitted on its own, in assembly/multiscale.
  sumLogPdf(_pass: Pass, _z: F64s, _slopes: F64s): f64 { return unreachable(); }
}

export function splitt(): Law { return new SplitStudent(); }
