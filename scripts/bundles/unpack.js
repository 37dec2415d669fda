// Runs in the browser: undoes `packedKernels` of pack.js.
import inflate from "tiny-inflate";
import { join } from "./streams.js";

export function unpack(streams) {
  return join(streams.map(({ base64, length }) => inflate(decode(base64), new Uint8Array(length))));
}

function decode(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
