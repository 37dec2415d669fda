// How the command ends. Scripts go by its exit code, so a result that is lost or missing never ends in 0 or 1.
import { inert } from "../common/text.js";
import { faultOf } from "../run/node/files.js";

export const EXIT = {
  /** A batch in which the other series have results. */
  someFailed: 1,
  /** Bad input or usage, or a machine that cannot do it: a full disk, no Redis. */
  refused: 2,
  /** A fault of tailpool's own: EX_SOFTWARE of sysexits.h. */
  crashed: 70,
};

/** The gravest code stands. */
export function exitWith(code: number): void {
  process.exitCode = Math.max(code, Number(process.exitCode ?? 0));
}

export function complain(message: string, code: number): void {
  exitWith(code);
  // An error may quote an argument, and a misplaced URL may hold a password.
  console.error(`tailpool: ${withoutPassword(message)}`);
}

export function withoutPassword(message: string): string {
  return inert(message.replace(/(rediss?:\/\/).*@/gi, "$1***@"));
}

/** A reader such as `head` may stop listening before we stop writing. */
export function outputFailed(error: NodeJS.ErrnoException): void {
  if (error.code !== "EPIPE") complain(`Cannot write the result: ${faultOf(error)}.`, EXIT.refused);
}

/** Runs the command. Whatever it throws, now or later, is a crash. */
export function supervise(command: () => Promise<void>): void {
  const neverEnded = (): void => crash(new Error("The work stopped before its end."));
  process.stdout.on("error", outputFailed);
  // Progress and warnings are not worth a night's work.
  process.stderr.on("error", () => {});
  process.on("uncaughtException", crash).once("beforeExit", neverEnded);
  command().then(() => process.off("beforeExit", neverEnded), crash);
}

function crash(error: unknown): void {
  const detail = process.env.TAILPOOL_DEBUG && error instanceof Error ? error.stack : undefined;
  const advice = detail ? "" : "\nTAILPOOL_DEBUG=1 shows where it happened.";
  complain(`An internal error, which is worth a bug report: ${detail ?? String(error)}${advice}`, EXIT.crashed);
  process.exit();
}
