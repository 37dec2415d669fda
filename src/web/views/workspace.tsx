// One job: its data, its options, its run and its result.
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { defaultsOf } from "../../options/options.js";
import { Section } from "../../report/html/views/parts.js";
import type { Source } from "../engine/calls.js";
import type { JobName } from "../engine/job.js";
import type { Valuation } from "../engine/portfolio-job.js";
import { type Entries, fitOptions, optionsOf, type Picks, studyOptions } from "../form.js";
import { useAnswer, useRun } from "../hooks.js";
import { holdingsOf, type Position } from "../positions.js";
import { Form, Problem } from "./fields.js";
import { FitFields } from "./fit.js";
import { Outcome } from "./outcome.js";
import { PositionsTable } from "./positions.js";
import { ReadingFields, ReadingSummary } from "./reading.js";
import { RunBar } from "./run-bar.js";
import { SourcePicker, WeightsFields } from "./source.js";
import { StudyFields } from "./study.js";

interface Props {
  job: JobName;
  wants: string;
  source?: Source;
  setSource: (source: Source) => void;
}

const [FAMILY, LAW] = defaultsOf("fit").model.split("-");
const FIRST_FIT = { families: [FAMILY], laws: [LAW] };
const TITLES: Partial<Record<JobName, string>> = { evaluate: "Backtest", fit: "Model" };

export function Workspace({ job, wants, source, setSource }: Props): VNode {
  const firstReading: Entries = job === "evaluate" ? { alpha: "0.01" } : {};
  const [reading, setReading] = useState(firstReading);
  const [entries, setEntries] = useState<Entries>({});
  const [picks, setPicks] = useState<Picks>({
    families: [],
    laws: [],
    standAlone: [],
    combinations: [],
    ...(job === "fit" && FIRST_FIT),
  });
  const [opened, setOptionFile] = useState<Source>();
  const optionFile = opened?.name === (entries.weights ?? entries.fixed) ? opened : undefined;
  const [other, setOther] = useState<Source>();
  const [positions, setPositions] = useState<Position[]>();
  const holdings = holdingsOf(positions);
  const [isWanted, setWanted] = useState(false);
  const catalogue = useAnswer("catalogue", job);
  // The reader fetches the columns that the models name.
  const { volRegressors = "", meanRegressors = "" } = entries;
  const input = source && {
    job,
    source,
    reading: optionsOf({ ...reading, volRegressors, meanRegressors }),
    withFile: other?.name === reading.with ? other : undefined,
  };
  const read = useAnswer("read", input);
  const preview = read.value?.preview;
  const request = input &&
    preview && {
      ...input,
      study:
        job === "fit"
          ? fitOptions(entries, picks, catalogue.value, Boolean(optionFile))
          : { ...studyOptions(entries, picks, catalogue.value), ...(holdings && { weights: undefined, holdings }) },
      optionFile,
    };
  const plan = useAnswer("plan", request);
  const run = useRun();

  const readFault = read.value?.fault;
  const planFault = plan.value?.fault;
  const isReady = Boolean(request && plan.value?.options);
  // Run may be pressed while the last keystroke is still being checked.
  const isChecking = read.waiting || plan.waiting;
  useEffect(() => {
    if (!isWanted || isChecking) return;
    setWanted(false);
    if (isReady) run.start(request!);
  });
  const open = (file: Source): void => {
    setReading(firstReading);
    setSource(file);
  };
  const correct = (option: string, text: string): void =>
    setReading({ ...(option === "sheet" ? firstReading : reading), [option]: text });
  const enter = (option: string, text: string): void => setEntries((before) => ({ ...before, [option]: text }));
  return (
    <main>
      <form
        class="setup"
        onSubmit={(event) => {
          event.preventDefault();
          setWanted(true);
        }}
      >
        <Section title="Data" lead={wants}>
          <SourcePicker job={job} source={source} open={open} isReading={read.waiting} />
          <Problem message={catalogue.error ?? read.error ?? (readFault?.option ? undefined : readFault?.message)} />
          {preview && <ReadingSummary preview={preview} />}
          {read.value && (
            <Form.Provider value={{ entries: reading, enter: correct, fault: readFault }}>
              <ReadingFields job={job} outcome={read.value} openWith={setOther} />
            </Form.Provider>
          )}
        </Section>
        <Section title={TITLES[job] ?? "Study"}>
          {job === "evaluate" ? (
            <Form.Provider value={{ entries: reading, enter: correct, fault: readFault }}>
              <StudyFields job={job} {...{ picks, setPicks }} />
            </Form.Provider>
          ) : (
            <Form.Provider value={{ entries, enter, fault: planFault ?? readFault }}>
              {job === "portfolio" && (
                <>
                  <PositionsTable
                    assets={preview?.reading?.series ?? []}
                    valuation={plan.value?.options?.valuation as Valuation | undefined}
                    {...{ positions, setPositions }}
                  />
                  {!holdings && <WeightsFields open={setOptionFile} />}
                </>
              )}
              {job === "fit" ? (
                catalogue.value && (
                  <FitFields catalogue={catalogue.value} openSaved={setOptionFile} {...{ picks, setPicks }} />
                )
              ) : (
                <StudyFields
                  job={job}
                  catalogue={catalogue.value}
                  planned={plan.value?.options}
                  {...{ picks, setPicks }}
                />
              )}
            </Form.Provider>
          )}
          <RunBar
            run={run}
            isReady={isReady}
            request={JSON.stringify(request)}
            obstacle={
              !source ? "Choose a file or the demo first." : (readFault ?? planFault) && "Correct what is marked first."
            }
            problem={(read.waiting ? undefined : plan.error) ?? (planFault?.option ? undefined : planFault?.message)}
          />
        </Section>
      </form>
      {run.finished && <Outcome key={run.finished.engine} finished={run.finished} />}
    </main>
  );
}
