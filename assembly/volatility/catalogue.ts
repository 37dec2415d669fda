import { Laplace } from "../distributions/laplace";
import { Law } from "../distributions/law";
import { Student } from "../distributions/student";
import { Aparch } from "./aparch";
import { Cgarch } from "./cgarch";
import { Egarch } from "./egarch";
import { Garch } from "./garch";
import { GasLaplace, GasStudent } from "./gas";
import { GasNormal } from "./gas-normal";
import { Har } from "./har";
import { Heavy } from "./heavy";
import { Ewma, Igarch } from "./integrated";
import { LongMemory } from "./long-memory";
import { LogRgarch, Rgarch } from "./rgarch";
import { Sample } from "./sample";
import { Stgarch } from "./stgarch";
import { Volatility } from "./volatility";

/** The numbers are the `kernel` fields of src/models/volatilities.ts. */
export function createVolatility(kernel: i32, p: i32, q: i32, sample: Sample, law: Law): Volatility {
  switch (kernel) {
    case 0: return new Ewma(sample, law);
    case 1: return new Garch(sample, law, false, p, q);
    case 2: return new Igarch(sample, law);
    case 3: return new Garch(sample, law, true, p, q);
    case 4: return new Aparch(sample, law, true);
    case 5: return new Egarch(sample, law, p, q);
    case 6: return new Aparch(sample, law, false);
    case 7: return new Stgarch(sample, law);
    case 8: return new Cgarch(sample, law);
    case 9: return new LongMemory(sample, law, false, false);
    case 10: return new LongMemory(sample, law, false, true);
    case 11: return new LongMemory(sample, law, true, false);
    case 12: return new LongMemory(sample, law, true, true);
    case 13:
      if (law instanceof Student) return new GasStudent(sample, law);
      if (law instanceof Laplace) return new GasLaplace(sample, law);
      return new GasNormal(sample, law);
    case 14: return new Heavy(sample, law);
    case 15: return new Rgarch(sample, law);
    case 16: return new LogRgarch(sample, law);
    default: return new Har(sample, law);
  }
}
