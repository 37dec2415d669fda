// Files into the page and out of it.
import { ENDING } from "../data/file-names.js";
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

/** Several files as one source, in the order of their names. */
export async function sourceOfAll(files: File[]): Promise<Source> {
  const sources = await Promise.all(files.toSorted((a, b) => (a.name < b.name ? -1 : 1)).map(sourceOf));
  return sources.length === 1 ? sources[0] : { ...sources[0], name: `${sources.length} files`, files: sources };
}

/** What was dropped, with the files of a folder in its place. Call it while the event lasts. */
export async function droppedFiles({ items, files }: DataTransfer): Promise<File[]> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  return entries.some((entry) => entry.isDirectory) ? (await Promise.all(entries.map(filesIn))).flat() : [...files];
}

async function filesIn(entry: FileSystemEntry): Promise<File[]> {
  if (/^(\.|~\$)/.test(entry.name)) return [];
  if (entry.isFile) return [await new Promise<File>((take, fail) => (entry as FileSystemFileEntry).file(take, fail))];
  const [reader, found] = [(entry as FileSystemDirectoryEntry).createReader(), [] as File[]];
  // A folder's entries come in batches.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((take, fail) => reader.readEntries(take, fail));
    if (batch.length === 0) return found.filter(({ name }) => ENDING.test(name));
    for (const member of batch) found.push(...(await filesIn(member)));
  }
}

export function save(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
}
