// A portfolio's next risk and its past crises, position by position.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { sum } from "../../../common/statistics.js";
import { figureText, fixed, probability } from "../../format.js";
import { periodName } from "../../headline.js";
import { inMoney, type PositionRow, type ScenarioRow } from "../../portfolio-rows.js";
import type { StudyReport } from "../data/shape.js";
import { Chart } from "./chart.js";
import type { Focus } from "./focus.js";
import { Lines, Menu, Section, signed } from "./parts.js";
import { type Column, Table } from "./table.js";

const percent = (figure: number): string => `${fixed(figure, 1)}%`;

/** Shows a figure in percent as money, if the portfolio has a value. */
function shown({ portfolio, result }: StudyReport, digits: number): (figure: number) => string {
  return (figure) => inMoney(figure, portfolio!.perPercent, result.input.unit, digits);
}

export function Contributions({ report, level, risk }: Focus): VNode | null {
  if (!report.portfolio) return null;
  const { rows, perPercent, diversification } = report.portfolio;
  const total = sum(rows.map(({ es }) => es[level]));
  const show = shown(report, 3);
  const columns: Column<PositionRow>[] = [
    { title: "Asset", text: true, value: ({ name }) => name },
    // First, so that a phone shows them.
    { title: "Part in VaR", value: (row) => -row.var[level], show },
    { title: "Part in ES", value: (row) => -row.es[level], show },
    { title: "Value", value: ({ weight }) => perPercent && 100 * weight, show },
    { title: "Weight", value: ({ weight }) => 100 * weight, show: percent },
    {
      title: "Volatility",
      meaning: `The standard deviation of the asset's next ${periodName(report.result)}.`,
      value: ({ volatility }) => volatility,
      show: (figure: number) => figureText(figure, report.result.input.unit, 2),
    },
    {
      title: "ES alone",
      meaning: "The ES of this position by itself.",
      value: ({ standAlone }) => standAlone && -standAlone[level],
      show,
    },
    {
      title: "If sold",
      meaning: "The change in the portfolio's ES without this position.",
      value: ({ ifSold }) => ifSold && -ifSold[level],
      show,
    },
  ];
  const bars = rows.map(({ name, es }) => {
    const value = (100 * es[level]) / total;
    return { name, value, text: signed(percent(value)) };
  });
  return (
    <Section
      title="Where the risk comes from"
      lead={`Each position's part in the next ${probability(risk.alpha)} VaR and ES. The parts add up to the whole; a negative one is a hedge. ${diversification[level] ?? ""}`}
    >
      <Chart
        label="Each asset's share of the ES"
        draw={({ barChart }, width) => barChart(width, bars, "Share of the ES, %")}
      />
      <Table label="Contributions" rows={rows} columns={columns} />
    </Section>
  );
}

export function Scenarios({ report }: Focus): VNode | null {
  const [chosen, choose] = useState(0);
  if (!report.portfolio?.scenarios.length) return null;
  const { rows, scenarios, stress, perPercent } = report.portfolio;
  const { unit } = report.result.input;
  const show = shown(report, 2);
  const columns: Column<ScenarioRow>[] = [
    { title: "Scenario", text: true, value: ({ name }) => name },
    { title: "Money", value: (row) => perPercent && row.return, show },
    { title: "Return", value: (row) => row.return, show: (figure: number) => figureText(figure, unit, 2) },
    { title: "From", value: ({ from }) => from },
    { title: "To", value: ({ to }) => to },
    { title: "Mostly from", text: true, value: ({ causes }) => causes.replace(/ -(?=\d)/g, " −") },
  ];
  const scenario = scenarios[chosen] ?? scenarios[0];
  const isRest = (i: number): number => Number(rows[i].asset === undefined);
  const bars = [...scenario.parts.entries()]
    .sort(([i, a], [j, b]) => isRest(i) - isRest(j) || a - b)
    .map(([i, part]) => ({ name: rows[i].name, value: part * (perPercent ?? 1), text: signed(show(part)) }));
  const isMoney = Boolean(perPercent) || unit === "money";
  const axis = `${scenario.name}: ${isMoney ? "gain or loss" : "part in the return, %"}`;
  return (
    <Section
      title="What the past would do"
      lead="Today's positions, bought at the close of one day and held to the close of another."
      controls={<Menu label="Scenario" options={scenarios.map(({ name }) => name)} chosen={chosen} choose={choose} />}
    >
      <Table label="Scenarios" rows={scenarios} columns={columns} isCurrent={(row) => row === scenario} />
      <Chart
        label="Each position's part in the scenario"
        draw={({ barChart }, width) => barChart(width, bars, axis, isMoney)}
      />
      <Lines lines={stress} />
    </Section>
  );
}

export function Correlations({ report: { portfolio, result } }: Focus): VNode | null {
  if (!portfolio || portfolio.assets < 2) return null;
  const { correlation, rows, assets } = portfolio;
  const names = correlation.map((_, i) => rows[i].name);
  const cells = correlation.flatMap((values, i) =>
    values.map((heat, j) => ({ row: names[i], column: names[j], heat, text: signed(fixed(heat, 2)) })),
  );
  const among = names.length < assets ? `Among the ${names.length} largest risks of the ${assets} assets. ` : "";
  return (
    <Section
      title={`The next ${periodName(result)}'s correlations`}
      lead={`${among}Blue is positive and orange negative; the stronger the shade, the closer the tie.`}
    >
      <Chart label="The assets' correlations" draw={({ heatMap }, width) => heatMap(width, names, names, cells)} />
    </Section>
  );
}
