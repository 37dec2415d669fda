import type { BatchResult } from "../../study/batch/result.js";
import type { Job } from "../job.js";
import type { Slot, Store } from "../schedule.js";
import { FileNames } from "./file-names.js";
import type { Folder, Place } from "./folder.js";
import { encodeJob, keyOf } from "./wire.js";

/** Keeps a whole batch in a folder. */
export class FolderStore implements Store {
  /** By name. */
  protected readonly places = new Map<string, Place>();
  private readonly fileNames = new FileNames();

  constructor(protected readonly folder: Folder) {}

  enrol(_index: number, name: string, job: Job | undefined): Slot | undefined {
    const place = { file: this.fileNames.claim(name), key: job ? keyOf(encodeJob(job)) : "" };
    this.places.set(name, place);
    return {
      file: place.file,
      load: () => this.folder.loadResult(place),
      loadCache: () => this.folder.loadCache(place),
      save: (result, cache) => this.folder.saveResult(place, result, cache),
    };
  }

  share(total: number): number {
    return total;
  }

  finish(result: BatchResult, _inputWarnings: string[]): Promise<void> {
    return this.folder.writeSummaries(result, this.places);
  }
}
