import { allocate, copyOut, kernels, scope } from "./memory.js";

/** Uniform draws on (0, 1). Each pair of seed and stream gives its own sequence. */
export function uniforms(count: number, seed: number, stream = 0): Float64Array {
  return scope(() => {
    const out = allocate(count);
    kernels().drawUniforms(seed, stream, count, out);
    return copyOut(out, count);
  });
}
