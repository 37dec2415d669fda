// Bytes as text, in browsers and in Node alike.

/** A call takes only so many arguments. */
const MOST_AT_ONCE = 4096;

export function toBase64(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += MOST_AT_ONCE) {
    text += String.fromCharCode.apply(null, bytes.subarray(at, at + MOST_AT_ONCE) as unknown as number[]);
  }
  return btoa(text);
}

export function fromBase64(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
