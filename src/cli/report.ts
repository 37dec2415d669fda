// report.html for the command that is running.
import { basename } from "node:path";
import type { Series } from "../data/series.js";
import type { Fit } from "../models/fit.js";
import type { Ranking } from "../models/ranking.js";
import { commandLine } from "../report/command.js";
import { fitReport } from "../report/html/data/fit.js";
import type { Origin } from "../report/html/data/shape.js";
import { studyReport } from "../report/html/data/study.js";
import { reportHtml } from "../report/html/page.js";
import type { Study } from "../study/result.js";

/** Flags that say where or how to run, not what. */
const INCIDENTAL = /^--(out|workers)(=|$)/;

function command(): string {
  const all = process.argv.slice(2);
  // After "--", every word is a file's name.
  const end = all.includes("--") ? all.indexOf("--") : all.length;
  const isValue = (i: number): boolean => INCIDENTAL.test(all[i - 1] ?? "") && !all[i - 1].includes("=");
  const words = all.slice(0, end).filter((word, i) => word !== "--json" && !INCIDENTAL.test(word) && !isValue(i));
  return commandLine([...words, "--out", "report", ...all.slice(end)]);
}

function originOf(file?: string): Origin {
  return { file: file && file !== "-" ? basename(file) : undefined, command: command() };
}

export function studyPage(study: Study, file?: string): string {
  return reportHtml(studyReport(study, originOf(file)));
}

export function fitPage(result: Fit | Ranking, series: Series, file?: string): string {
  return reportHtml(fitReport(result, series, originOf(file)));
}
