import type { VNode } from "preact";
import { useContext, useState } from "preact/hooks";
import type { MethodResult } from "../../../evaluate/result.js";
import { remedyInWords } from "../../answer.js";
import { probability, whole } from "../../format.js";
import { periods } from "../../headline.js";
import type { Focus } from "./focus.js";
import { columnGroups } from "./method-columns.js";
import { Section, Switch, Wording } from "./parts.js";
import { type Column, Table } from "./table.js";

export function MethodTable({ report, method, level, risk }: Focus): VNode {
  const [chosen, choose] = useState(0);
  const word = useContext(Wording);
  const { methods, recommended, evaluation } = report.result;
  const groups = columnGroups(report.result, level).filter(({ columns }) =>
    columns.some(({ value }) => methods.some((row) => (value(row) ?? null) !== null)),
  );
  const group = groups[chosen] ?? groups[0];
  const isStarred = (name: string): boolean => name === recommended && methods.length > 1;
  const name: Column<MethodResult> = {
    title: "Method",
    text: true,
    value: (row) => row.name,
    show: (text: string) => (isStarred(text) ? `${text} ★` : text),
  };
  const accepted = report.accepted[level];
  const lead = [
    isStarred(recommended) ? `The forecast above is that of ${recommended} (★); the others are its rivals. ` : "",
    `At the ${probability(risk.alpha)} tail, ${risk.expectedViolations.toFixed(1)} violations are expected in ${periods(evaluation.days, report.result)}`,
    accepted ? `, and Kupiec's test accepts ${whole(accepted.least)} to ${whole(accepted.most)}.` : ".",
    accepted
      ? ""
      : " The outcomes overlap. Coverage allows for that; the other tests are made on sets that do not, and have less power.",
    " Tests are given as p-values, marked where below 0.05.",
    evaluation.provisional ? " The history is too short for any of them to decide." : "",
    ...remedyInWords(report.result).map((remedy) => ` ${word(remedy)}`),
  ];
  return (
    <Section
      long={methods.length > 15}
      title={methods.length > 1 ? "Backtests, and the rivals" : "Backtests and scores"}
      lead={lead.join("")}
      controls={<Switch label="Columns" options={groups.map(({ title }) => title)} {...{ chosen, choose }} />}
    >
      <Table
        label={group.title}
        rows={methods.toSorted((a, b) => Number(isStarred(b.name)) - Number(isStarred(a.name)))}
        columns={[name, ...group.columns]}
        isCurrent={(row) => methods.length > 1 && row === method}
      />
    </Section>
  );
}
