// Runs in the browser: undoes `packedKernels` of pack.js.
import inflate from "tiny-inflate";
import { fromBase64 } from "../../src/common/base64.ts";
import { join } from "./streams.js";

export function unpack(streams) {
  return join(streams.map(({ base64, length }) => inflate(fromBase64(base64), new Uint8Array(length))));
}
