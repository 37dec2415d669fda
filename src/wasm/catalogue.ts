// The numbers by which the kernels know each law and volatility model. The build assigns them.
import { LAW_KERNELS, VOLATILITY_KERNELS } from "./generated.js";

function numbered(kernels: Record<string, number>, name: string, folder: string): number {
  if (Object.hasOwn(kernels, name)) return kernels[name];
  throw new Error(`No file in assembly/${folder} exports a kernel named ${name}.`);
}

export const lawKernel = (name: string): number => numbered(LAW_KERNELS, name, "distributions");
export const volatilityKernel = (name: string): number => numbered(VOLATILITY_KERNELS, name, "volatility");
