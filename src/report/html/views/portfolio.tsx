// A portfolio's next day, asset by asset.
import type { VNode } from "preact";
import { sum } from "../../../common/statistics.js";
import { amount, figureText, fixed, probability } from "../../format.js";
import type { Holding } from "../data/shape.js";
import { Chart } from "./chart.js";
import type { Focus } from "./focus.js";
import { Section, signed } from "./parts.js";
import { type Column, Table } from "./table.js";

export function Contributions({ report, level, risk }: Focus): VNode | null {
  if (!report.portfolio) return null;
  const { rows, value } = report.portfolio;
  const total = sum(rows.map(({ es }) => es[level]));
  const shareOf = ({ es }: Holding): number => (100 * es[level]) / total;
  const percent = (digits: number) => (figure: number) => `${fixed(figure, digits)}%`;
  const inUnit = (digits: number) => (figure: number) => figureText(figure, report.result.input.unit, digits);
  const loss = value ? (figure: number) => amount((value * figure) / 100) : inUnit(3);
  const columns: Column<Holding>[] = [
    { title: "Asset", text: true, value: ({ name }) => name },
    { title: "Weight", value: ({ weight }) => 100 * weight, show: percent(1) },
    { title: "Daily sd", value: ({ volatility }) => volatility, show: inUnit(2) },
    { title: "Part in VaR", value: (row) => -row.var[level], show: loss },
    { title: "Part in ES", value: (row) => -row.es[level], show: loss },
  ];
  const bars = rows.map((row) => ({ name: row.name, value: shareOf(row), text: signed(percent(1)(shareOf(row))) }));
  return (
    <Section
      title="Where the risk comes from"
      lead={`Each asset's part in the next ${probability(risk.alpha)} VaR and ES of ${report.result.recommended}. The parts add up to the whole; a negative one is a hedge.`}
    >
      <div class="pair ragged">
        <div>
          <Chart
            label="Each asset's share of the ES"
            draw={({ barChart }, width) => barChart(width, bars, "Share of the ES, %")}
          />
        </div>
        <div>
          <Table label="Contributions" rows={rows} columns={columns} />
        </div>
      </div>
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
  const among = names.length < assets ? `, among the ${names.length} largest risks of the ${assets} assets` : "";
  return (
    <Section
      title="The next day's correlations"
      lead={`By ${result.recommended}${among}. Blue is positive and orange negative; the stronger the shade, the closer the tie.`}
    >
      <Chart label="The assets' correlations" draw={({ heatMap }, width) => heatMap(width, names, names, cells)} />
    </Section>
  );
}
