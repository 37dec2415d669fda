// The dates on which the recommended method's VaR was breached.
import type { VNode } from "preact";
import { fixed, lossText, whole } from "../../format.js";
import type { Breach } from "../data/shape.js";
import type { Focus } from "./focus.js";
import { type Column, Table } from "./table.js";

const SHOWN = 6;

export function BreachDates({ report, level, risk }: Focus): VNode {
  const { result } = report;
  const breaches = report.breaches[level];
  if (breaches.length === 0) return <p>There has been no breach.</p>;
  const { input, options } = result;
  const show = (loss: number): string => lossText(-loss, input.unit);
  const columns: Column<Breach>[] = [
    {
      title: input.last === null ? "Row" : (options.horizon ?? 1) > 1 ? "Ending" : "Date",
      text: true,
      value: ({ day }) => day,
    },
    { title: "Loss", value: ({ outcome }) => -outcome, show },
    { title: "VaR", value: (breach) => -breach.var, show },
    {
      title: "Times the VaR",
      value: (breach) => (breach.var < 0 ? breach.outcome / breach.var : null),
      show: (ratio: number) => fixed(ratio, 2),
    },
  ];
  const which = breaches.length < risk.violations ? `The last ${whole(breaches.length)} breaches` : "The breaches";
  return (
    <>
      <h3>{which}, latest first</h3>
      {input.logReturns && (
        <p class="lead">These are changes in value, which differ a little from the chart's log returns.</p>
      )}
      <Table label="Breaches" rows={breaches} columns={columns} most={SHOWN} />
    </>
  );
}
