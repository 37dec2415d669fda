import { F64s } from "../memory";
import { Random } from "./random";

export function drawUniforms(seed: f64, stream: f64, count: i32, out: F64s): void {
  const random = new Random(seed, stream);
  for (let i = 0; i < count; i++) out[i] = random.uniform();
}
