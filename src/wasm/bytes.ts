// The kernels' bytes. The library for browsers has a smaller form in this file's place.
import { WASM_BASE64 } from "./generated.js";

export function kernelBytes(): Uint8Array<ArrayBuffer> {
  if (typeof Buffer === "function") return Buffer.from(WASM_BASE64, "base64");
  const text = atob(WASM_BASE64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
