// "#batch" in Node: threads and a folder, each loaded on first use.
import { availableWorkers } from "#workers";
import type { Performer } from "../job.js";
import type { Store } from "../schedule.js";

export async function openPerformer(workers = availableWorkers()): Promise<Performer> {
  const { inlinePerformer, threadPerformer } = await import("./threads.js");
  return workers > 1 ? threadPerformer(workers) : inlinePerformer();
}

export async function openStore(out: string): Promise<Store> {
  const [{ Folder }, { FolderStore }] = await Promise.all([import("./folder.js"), import("./store.js")]);
  return new FolderStore(Folder.create(out));
}
