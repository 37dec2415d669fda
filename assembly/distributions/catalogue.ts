import { DoubleGamma } from "./double-gamma";
import { DoubleWeibull } from "./double-weibull";
import { Ged } from "./ged";
import { GramCharlier } from "./gram-charlier";
import { InverseHyperbolicSine } from "./ihs";
import { Laplace } from "./laplace";
import { Law } from "./law";
import { Normal } from "./normal";
import { NormalMixture } from "./normal-mixture";
import { FernandezSteel, SkewedStudent } from "./skewed-student";
import { Student } from "./student";
import { Tabulated } from "./tabulated";

/** The numbers are the `kernel` fields of src/models/laws.ts. */
export function createLaw(kernel: i32): Law {
  switch (kernel) {
    case 0: return new Normal();
    case 1: return new Student();
    case 2: return new Laplace();
    case 3: return new Ged(false);
    case 4: return new DoubleWeibull();
    case 5: return new SkewedStudent();
    case 6: return new FernandezSteel();
    case 7: return new Ged(true);
    case 8: return new InverseHyperbolicSine();
    case 9: return new NormalMixture();
    case 10: return new DoubleGamma();
    case 11: return new GramCharlier();
    default: return new Tabulated();
  }
}
