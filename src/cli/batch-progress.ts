import type { BatchProgress } from "../batch/progress.js";
import { printable, significant, whole } from "../report/format.js";

const CLEAR_LINE = "\r\x1b[K";

/** On a terminal one line is redrawn; a log gets a line every ten seconds. */
export class ProgressLine {
  private readonly isTerminal = process.stderr.isTTY;
  private drawn = -Infinity;
  private latest?: BatchProgress;

  readonly update = (progress: BatchProgress): void => {
    this.latest = progress;
    if (!this.isTerminal && progress.perSecond === null) return;
    if (performance.now() - this.drawn < (this.isTerminal ? 100 : 10_000)) return;
    this.drawn = performance.now();
    const text = progressText(progress);
    process.stderr.write(
      this.isTerminal ? CLEAR_LINE + text.slice(0, (process.stderr.columns || 80) - 1) : `${text}\n`,
    );
  };

  readonly say = (message: string): void => {
    process.stderr.write(`${this.isTerminal ? CLEAR_LINE : ""}${printable(message)}\n`);
  };

  finish(): void {
    if (!this.latest) return;
    const { done, reused, failed } = this.latest;
    this.say(`${whole(done - reused - failed)} series computed, ${whole(reused)} reused, ${whole(failed)} failed.`);
  }
}

export function progressText({ done, failed, total, perSecond, secondsLeft }: BatchProgress): string {
  return [
    `${whole(done)}${total === null ? "" : ` of ${whole(total)}`} series`,
    failed > 0 && `${whole(failed)} failed`,
    perSecond !== null &&
      (perSecond < 0.1 ? `${significant(60 * perSecond, 2)} a minute` : `${significant(perSecond, 2)} a second`),
    secondsLeft !== null && `${duration(secondsLeft)} left`,
  ]
    .filter(Boolean)
    .join(", ");
}

function duration(seconds: number): string {
  const minutes = Math.round(seconds / 60);
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return minutes < 100 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
