// The kernels' bytes. The library for browsers has a smaller form in this file's place.
import { fromBase64 } from "../common/base64.js";
import { WASM_BASE64 } from "./generated.js";

export function kernelBytes(): Uint8Array<ArrayBuffer> {
  return typeof Buffer === "function" ? Buffer.from(WASM_BASE64, "base64") : fromBase64(WASM_BASE64);
}
