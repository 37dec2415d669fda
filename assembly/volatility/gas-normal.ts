import { F64s } from "../memory";
import { Law } from "../distributions/law";
import { Garch } from "./garch";
import { Sample } from "./sample";

/** With the normal law the score is e² − h: GARCH(1,1), whose α + β is this model's β. */
export class GasNormal extends Garch {
  constructor(sample: Sample, law: Law) {
    super(sample, law, false, 1, 1);
  }

  report(out: F64s): void {
    super.report(out);
    out[2] += out[1];
  }
}
