// Files into the page and out of it.
import type { Source } from "./engine/calls.js";

/** Long enough for any browser to have begun saving. */
const KEEP_MS = 60_000;

let opened = 0;

export function demoSource(): Source {
  return { id: ++opened, name: "Demo data" };
}

/** Takes a copy, since a browser refuses to read a file again once it has changed on disk. */
export async function sourceOf(file: File): Promise<Source> {
  try {
    return { id: ++opened, name: file.name, content: new Blob([await file.arrayBuffer()]) };
  } catch {
    throw new Error(`"${file.name}" cannot be opened. Choose a file, not a folder.`);
  }
}

export function save(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
}
