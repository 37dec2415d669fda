// A file of its own, so that a run without threads never loads this long text.

/** batch/node/thread.ts with all that it imports, put here by the build. */
declare const THREAD_SCRIPT: string;

export function threadScript(): string {
  return THREAD_SCRIPT;
}
