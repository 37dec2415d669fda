// The heat map of law by volatility model, for studies that cross the two.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { MethodResult } from "../../../evaluate/result.js";
import { fixed, probability, significant } from "../../format.js";
import { partsOf } from "../data/shape.js";
import { Chart } from "./chart.js";
import type { Focus } from "./focus.js";
import { regionName } from "./method-columns.js";
import { Menu, Section, signed } from "./parts.js";

interface Measure {
  title: string;
  /** 1 where higher is better, −1 where lower is. */
  sign: number;
  value: (method: MethodResult) => number | null | undefined;
  show: (value: number) => string;
}

export function ModelGrid({ report, level, risk }: Focus): VNode | null {
  const [chosen, choose] = useState(0);
  const { methods, options } = report.result;
  const models = methods.flatMap((method) => {
    const parts = options.models?.includes(method.name) && partsOf(method.name);
    return parts ? [{ method, ...parts }] : [];
  });
  const laws = [...new Set(models.map(({ law }) => law))];
  const volatilities = [...new Set(models.map(({ volatility }) => volatility))];
  if (laws.length < 2 || volatilities.length < 2 || models.length <= 0.75 * laws.length * volatilities.length)
    return null;

  const candidates: Measure[] = [
    ...Object.keys(models[0].method.klic ?? {}).map((region): Measure => ({
      title: `KLIC, ${regionName(region)}`,
      sign: -1,
      value: ({ klic }) => klic?.[region]?.loss,
      show: (value) => fixed(value, 4),
    })),
    { title: "Log score", sign: 1, value: ({ logScore }) => logScore, show: (value) => fixed(value, 1) },
    {
      title: `Tick loss, ${probability(risk.alpha)} tail`,
      sign: -1,
      value: (method) => method.risk[level].tickLoss,
      show: (value) => significant(value, 4),
    },
  ];
  const measures = candidates.filter(({ value }) => models.some(({ method }) => typeof value(method) === "number"));
  const measure = measures[chosen] ?? measures[0];
  const scored = models.flatMap((model) => {
    const value = measure.value(model.method);
    return typeof value === "number" ? [{ ...model, value }] : [];
  });
  // The longer list runs down the page.
  const tall = volatilities.length > laws.length;
  // Shades follow ranks, so that one bad model does not flatten the rest.
  const cells = scored.map(({ law, volatility, value }) => {
    const better = scored.filter((other) => measure.sign * (other.value - value) > 0).length;
    const [row, column] = tall ? [volatility, law] : [law, volatility];
    return { row, column, heat: 1 - better / scored.length, text: signed(measure.show(value)), marked: better === 0 };
  });
  const rows = (tall ? volatilities : laws).filter((name) => cells.some(({ row }) => row === name));
  const columns = tall ? laws : volatilities;
  return (
    <Section
      title={`Law by ${report.portfolio ? "covariance" : "volatility"} model`}
      lead={`${measure.title}: ${measure.sign > 0 ? "higher" : "lower"} is better. The stronger the shade, the better the rank; the best is outlined.`}
      controls={<Menu label="Measure" options={measures.map(({ title }) => title)} {...{ chosen, choose }} />}
    >
      <Chart
        label={`${measure.title} by law and volatility model`}
        draw={({ heatMap }, width) => heatMap(width, rows, columns, cells)}
      />
    </Section>
  );
}
