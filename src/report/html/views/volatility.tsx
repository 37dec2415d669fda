import type { VNode } from "preact";
import { PERCENT_PER_UNIT } from "../../../data/series.js";
import { returnText, signOf } from "../../format.js";
import { periods } from "../../headline.js";
import { unpack } from "../data/packed.js";
import type { StudyReport } from "../data/shape.js";
import { Chart } from "./chart.js";
import { Section } from "./parts.js";

export function Volatility({ report: { volatility, result } }: { report: StudyReport }): VNode | null {
  const { source, measuredOver, days, values, latest, median } = volatility;
  if (days.length < 2) return null;
  const { unit } = result.input;
  const text = (figure: number): string => returnText(figure / PERCENT_PER_UNIT[unit], unit);
  const { horizon = 1 } = result.options;
  const when = horizon > 1 && source !== "measured" ? ` expected ${periods(horizon, result)} ahead` : "";
  const how = {
    own: "as it was forecast at each date",
    others: "as the models that forecast one did on average",
    measured: `measured over the last ${periods(measuredOver, result)}`,
  }[source];
  return (
    <Section
      title="Volatility over time"
      lead={`The annualised volatility${when} is now ${text(latest)}, against a median of ${text(median)} (dashed). The line shows it ${how}.`}
    >
      <Chart
        label={`The annualised volatility, which ends at ${text(latest)}`}
        draw={({ levelChart }, width) => levelChart(width, days, unpack(values), median, signOf(unit))}
      />
    </Section>
  );
}
