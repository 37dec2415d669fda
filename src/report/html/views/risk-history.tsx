import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { probability, signOf, whole } from "../../format.js";
import { periodName, periods } from "../../headline.js";
import { unpack } from "../data/packed.js";
import { BreachDates } from "./breaches.js";
import { Chart, COLOURS, type Key, Legend } from "./chart.js";
import type { Focus } from "./focus.js";
import { Section, Switch } from "./parts.js";

const RECENT = [1000, 250];

export function RiskHistory(focus: Focus): VNode {
  const { report, method, charts, level, risk, isRecommended, subject } = focus;
  const { days, outcomes } = report.daily;
  const { evaluation, input, options } = report.result;
  const [chosen, choose] = useState(0);
  const lengths = [days.length, ...RECENT.filter((length) => length < days.length)];
  const from = days.length - lengths[chosen];
  const band = charts.bands?.[level];
  const title = isRecommended ? "When the VaR was breached" : `Returns against the VaR and ES of ${method.name}`;
  if (!band) {
    const lead = `To keep this report small, it has the daily figures of the leading methods only. Those of ${method.name} are in forecasts.csv.`;
    return <Section title={title} lead={lead} children={null} />;
  }
  const violations = band.violations.filter((day) => day >= from).map((day) => day - from);
  const { horizon = 1 } = options;
  const [period, kind] = [
    periodName(report.result),
    input.unit === "money" ? "change" : input.logReturns ? "log return" : "return",
  ];
  const lead =
    `${horizon === 1 ? `Each ${period}'s ${kind}` : `Each ${horizon}-${period} ${kind}, on its last ${period},`} with the ` +
    `${probability(risk.alpha)} VaR that was forecast for it. ` +
    (options.side === "short" ? "The position is short, so a rise in the market shows as a fall. " : "") +
    (horizon === 1 ? "Breaches should be scattered, not clustered." : "Periods overlap, so breaches come in runs.");
  const keys: Key[] = [
    { name: "Return" },
    { name: "VaR", colour: COLOURS[0], shape: "line" },
    ...(band.es ? [{ name: "VaR to ES", colour: "color-mix(in srgb, var(--series-1) 30%, transparent)" }] : []),
    {
      name: "Breach",
      colour: "var(--alarm)",
      shape: "dot",
      figure: `${whole(violations.length)} in ${periods(lengths[chosen], report.result)}`,
    },
  ];
  const spans = lengths.map((length) => (length === evaluation.days ? "All" : `Last ${whole(length)}`));
  return (
    <Section title={title} lead={lead} controls={<Switch label="Days shown" options={spans} {...{ chosen, choose }} />}>
      <Legend keys={keys} />
      <Chart
        label={`Returns with the VaR of ${subject}, and its ${violations.length} breaches`}
        draw={({ riskChart }, width) =>
          riskChart(width, {
            days: days.slice(from),
            sign: signOf(input.unit),
            outcomes: unpack(outcomes).slice(from),
            var: unpack(band.var).slice(from),
            es: band.es && unpack(band.es).slice(from),
            violations,
          })
        }
      />
      {isRecommended && <BreachDates {...focus} />}
    </Section>
  );
}
