// What the page can ask of the engine.
import { TailpoolError } from "../../common/errors.js";
import { readChoices } from "../../data/read-series.js";
import { piecesOf } from "../../data/rows/text.js";
import { holdingRows } from "../../portfolio/positions.js";
import { commandLine, flagsOf } from "../../report/command.js";
import { caught } from "../../run/errors.js";
import type { Progress } from "../../study/runner.js";
import { POSITIONS_FILE, positionOf } from "../positions.js";
import { type Downloads, downloadsOf } from "./downloads.js";
import { type Fault, faultOf } from "./faults.js";
import type { JobName, Loaded, Options, Preview } from "./job.js";
import { JOBS } from "./jobs.js";
import { open } from "./libraries.js";

export interface Source {
  /** New for each file that is opened. */
  id: number;
  name: string;
  /** None for the demo. */
  content?: Blob;
  /** Where several were chosen together, with the first as `content`. */
  files?: Source[];
}

export interface Input {
  job: JobName;
  source: Source;
  reading: Options;
  /** The file that the option `with` names. */
  withFile?: Source;
}

export interface Request extends Input {
  study: Options;
  /** The file that an option names: weights, or a saved fit. */
  optionFile?: Source;
}

export interface ReadOutcome {
  preview?: Preview;
  fault?: Fault;
  /** What the file offers, even if it could not be read as it is. */
  choices: ReturnType<typeof readChoices>;
}

/** A run's report, and the names of its files. */
export interface Ran {
  report: Downloads["report"];
  files: string[];
}

export type Calls = typeof CALLS;

let latest: { key: string; loaded: Loaded } | undefined;
let finished: Downloads | undefined;

async function contentOf(source?: Source): Promise<Uint8Array | undefined> {
  return source?.content && new Uint8Array(await source.content.arrayBuffer());
}

async function bytesOf({ job, source }: Input): Promise<Uint8Array | string> {
  return (await contentOf(source)) ?? JOBS[job].demo.text();
}

/** Gives what reads the source in any way. */
async function loaderOf(input: Input): Promise<(reading: Options) => Loaded> {
  const { source } = input;
  const { load, loadFiles } = JOBS[input.job];
  if (loadFiles && source.content) {
    const named = async (file: Source): Promise<[string, Uint8Array]> => [file.name, (await contentOf(file))!];
    const files = await Promise.all((source.files ?? [source]).map(named));
    return (reading) => loadFiles(files, reading);
  }
  const [bytes, other] = [await bytesOf(input), await contentOf(input.withFile)];
  return (reading) => {
    if (source.files) throw new TailpoolError("Give one file at a time. Several make a portfolio.");
    if (reading.with === undefined) return load(bytes, reading, !source.content);
    if (!other) throw new TailpoolError("Choose the file with the button, or clear this field.");
    return load(bytes, { ...reading, with: other }, !source.content);
  };
}

/** The file is read again only when it or the way of reading it has changed. */
async function load(input: Input): Promise<Loaded> {
  const { job, source, reading } = input;
  const key = JSON.stringify([job, source.id, reading, input.withFile?.id]);
  if (latest?.key !== key) latest = { key, loaded: (await loaderOf(input))(reading) };
  return latest.loaded;
}

/** A workbook's sheets are offered even if the one at hand holds no table. */
function choicesIn(
  bytes: Uint8Array | string,
  { sheet, encoding, decimal, dateOrder }: Options,
): ReadOutcome["choices"] {
  const table = caught(() => readChoices(bytes, { sheet, encoding, decimal, dateOrder } as object));
  if ("output" in table) return table.output;
  const file = { pieces: () => piecesOf(bytes as Uint8Array) };
  const workbook = caught(() => (typeof bytes === "string" ? [] : (open(file, { sheet: 1 }).sheets ?? [])));
  return { series: [], columns: [], sheets: "output" in workbook ? workbook.output : [] };
}

export const CALLS = {
  catalogue: (job: JobName) => JOBS[job].catalogue?.(),

  async read(input: Input): Promise<ReadOutcome> {
    try {
      const { preview } = await load(input);
      return { preview, choices: preview.reading ?? choicesIn(await bytesOf(input), input.reading) };
    } catch (error) {
      const bytes = await bytesOf(input);
      const fault = faultOf(error, input.reading, await loaderOf(input));
      return { fault, choices: choicesIn(bytes, input.reading) };
    }
  },

  /** The options in full, or what is wrong with them. */
  async plan(request: Request): Promise<{ options?: Options; fault?: Fault }> {
    const [loaded, optionFile] = [await load(request), await contentOf(request.optionFile)];
    const plan = (options: Options): Options => loaded.plan(options, optionFile);
    try {
      return { options: plan(request.study) };
    } catch (error) {
      return { fault: faultOf(error, request.study, plan) };
    }
  },

  async run(request: Request, onProgress: (progress: Progress) => void): Promise<Ran> {
    const { job, source, reading, study: options } = request;
    const outcome = await (await load(request)).run(options, onProgress, await contentOf(request.optionFile));
    const file = source.content ? source.name : JOBS[job].demo.file;
    const paths = (source.files?.map(({ name }) => name) ?? [file]).map(
      (name) => name?.replace(/^-/, "./-") ?? "--demo",
    );
    const flags = flagsOf({ ...reading, ...options, holdings: options.holdings && POSITIONS_FILE });
    const command = commandLine([job, ...paths, ...flags, "--out", "report"]);
    finished = downloadsOf(outcome, { file: source.files ? undefined : file, command });
    return { report: finished.report, files: Object.keys(finished.files) };
  },

  async positions(source: Source) {
    const { rows, warnings } = holdingRows((await contentOf(source))!);
    return { positions: rows.map(positionOf), warnings };
  },

  demo: (job: JobName) => ({ name: JOBS[job].demo.file ?? "demo.csv", content: new Blob([JOBS[job].demo.text()]) }),

  file: (name: string) => new Blob([...finished!.files[name]()]),
};
