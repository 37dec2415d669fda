import { sha256 } from "./wire.js";

const PLAIN = /^[A-Za-z0-9_][A-Za-z0-9_.-]{0,79}$/;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** What `FileNames` can give; anything else in a shard's list is refused. */
export const SERIES_FILE = /^series\/[\w~][\w.~-]*\.json$/;

/** A file for each series that stays in series/ and differs from all others, even where letter case does not count. */
export class FileNames {
  private readonly taken = new Set<string>();

  /** The names must be distinct. */
  claim(name: string): string {
    const folded = name.toLowerCase();
    if (PLAIN.test(name) && !WINDOWS_DEVICE.test(name) && !this.taken.has(folded)) {
      this.taken.add(folded);
      return `series/${name}.json`;
    }
    // No plain name has a "~". The hash is of the name as JSON, which tells even broken Unicode apart.
    const legible = name.replace(/[^A-Za-z0-9]+/g, "_").slice(0, 40);
    return `series/${legible}~${sha256(JSON.stringify(name)).slice(0, 20)}.json`;
  }
}
