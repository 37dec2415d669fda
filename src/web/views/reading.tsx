// How the file was read, and the fields that correct it.
import type { VNode } from "preact";
import { useCallback } from "preact/hooks";
import { PERCENT_PER_UNIT } from "../../data/series.js";
import { fixed, returnText, signOf, whole } from "../../report/format.js";
import { Chart, type Draw } from "../../report/html/views/chart.js";
import { Facts, Lines, signed } from "../../report/html/views/parts.js";
import type { ReadOutcome } from "../engine/calls.js";
import type { JobName, Preview } from "../engine/job.js";
import { inFormTerms } from "../form.js";
import { Disclosure, Field } from "./fields.js";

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
          ["Daily sd", percent(description.sd)],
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

export function ReadingFields({ job, outcome }: { job: JobName; outcome: ReadOutcome }): VNode {
  const { preview, fault, choices } = outcome;
  const { series, columns, sheets } = choices;
  const found = preview?.reading;
  return (
    <Disclosure summary="Correct how it is read" insists={fault !== undefined}>
      {sheets.length > 1 && <Field option="sheet" choices={sheets} otherwise={found?.sheet} />}
      {job === "backtest" && (
        <>
          <Field
            option="column"
            choices={[...new Set([...series, ...columns])]}
            otherwise={found?.symbol ?? found?.column}
          />
          <Field option="realized" choices={columns} otherwise={found && (found.realized ?? "none")} />
        </>
      )}
      {job === "portfolio" && <Field option="columns" otherwise="all" hint="Names, with commas between them" wide />}
      {job === "evaluate" ? (
        <>
          <Field option="column" choices={columns} hint="Of the returns" />
          <Field option="var" choices={columns} />
          <Field option="es" choices={columns} />
          <Field option="method" hint="In a long table" />
        </>
      ) : (
        <Field option="input" choices={["prices", "returns"]} otherwise={found?.input} />
      )}
      <Field option="unit" choices={Object.keys(PERCENT_PER_UNIT)} otherwise={preview?.description.unit} />
      <Field option="dateOrder" choices={["dmy", "mdy", "ymd"]} otherwise={found?.dateOrder} />
      <Field option="decimal" choices={["point", "comma"]} otherwise={found?.decimal} />
      <Field option="from" otherwise="YYYY-MM-DD" />
      <Field option="to" otherwise="YYYY-MM-DD" />
    </Disclosure>
  );
}
