// How the file was read, and the fields that correct it.
import type { VNode } from "preact";
import { useCallback } from "preact/hooks";
import { fixed, returnText, signOf, whole } from "../../report/format.js";
import { Chart, type Draw } from "../../report/html/views/chart.js";
import { Facts, Lines, signed } from "../../report/html/views/parts.js";
import type { ReadOutcome, Source } from "../engine/calls.js";
import type { JobName, Preview } from "../engine/job.js";
import { inFormTerms } from "../form.js";
import { Disclosure } from "./fields.js";
import { fieldsOf, OptionFields } from "./option-fields.js";
import { FileField } from "./source.js";

export function ReadingSummary({ preview }: { preview: Preview }): VNode {
  const { notes, warnings, description, days, returns } = preview;
  const percent = (value: number): string => signed(returnText(value, description.unit));
  const draw = useCallback<Draw>(
    ({ riskChart }, width) => riskChart(width, { days, sign: signOf(description.unit), outcomes: returns }, 140),
    [preview],
  );
  return (
    <>
      <Facts
        kind="statistics"
        facts={[
          ["Returns", whole(description.observations)],
          [`Sd per ${description.period ?? "day"}`, percent(description.sd)],
          ["Median", percent(description.median)],
          ["Worst", percent(description.min)],
          ["Best", percent(description.max)],
          ["Kurtosis", fixed(description.kurtosis, 1)],
        ]}
      />
      <Chart label="The returns that were read" draw={draw} />
      <Lines lines={notes.map(inFormTerms)} />
      <Lines kind="warnings" lines={warnings.map(inFormTerms)} />
    </>
  );
}

interface Props {
  job: JobName;
  outcome: ReadOutcome;
  openWith: (source: Source) => void;
}

export function ReadingFields({ job, outcome, openWith }: Props): VNode {
  const { preview, fault, choices } = outcome;
  const { series, columns, sheets } = choices;
  const found = preview?.reading;
  return (
    <Disclosure summary="Correct how it is read" insists={fault !== undefined}>
      <OptionFields
        entries={fieldsOf(job, "reading")}
        found={{ ...found, unit: preview?.description.unit, from: "YYYY-MM-DD", to: "YYYY-MM-DD" }}
        columns={columns}
        special={{
          with: null,
          sheet: sheets.length > 1 ? { choices: sheets } : null,
          column:
            job === "evaluate"
              ? { hint: "Of the returns" }
              : { choices: [...new Set([...series, ...columns])], otherwise: found?.symbol ?? found?.column },
          compounding: { otherwise: preview?.compounding },
          realized: { otherwise: found && (found.realized ?? "none") },
        }}
      />
      {fieldsOf(job, "reading").some(({ name }) => name === "with") && (
        <FileField option="with" otherwise="none" hint="More columns, joined by date" text="Choose" open={openWith} />
      )}
    </Disclosure>
  );
}
