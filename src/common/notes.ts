// A result's `warnings` hold two kinds of remark. A warning casts doubt on the answer. A note does not: it tells of a
// routine step, or concerns a rival method alone. Whoever writes a note marks it, and the mark stays in the JSON.

const MARK = "Note: ";

export function note(remark: string): string {
  return isNote(remark) ? remark : MARK + remark;
}

export function isNote(remark: string): boolean {
  return remark.startsWith(MARK);
}

/** Each remark once. What is a warning for one method is not repeated as a note for another. */
export function distinct(remarks: string[]): string[] {
  const all = new Set(remarks);
  return [...all].filter((remark) => !(isNote(remark) && all.has(remark.slice(MARK.length))));
}

/** The two kinds apart, without the mark. */
export function byKind(remarks: string[]): { notes: string[]; warnings: string[] } {
  return {
    notes: remarks.filter(isNote).map((remark) => remark.slice(MARK.length)),
    warnings: remarks.filter((remark) => !isNote(remark)),
  };
}
