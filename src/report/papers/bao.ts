// Bao, Lee and Saltoğlu's grids: a row for each law, a column for each volatility model.
import type { KlicResult } from "../../evaluate/result.js";
import type { Result } from "../../study/result.js";
import { fixed, MISSING, paragraphs, probability, table } from "../format.js";

export function baoTables({ methods }: Result): string | undefined {
  const cells = methods.flatMap(({ name, klic }) => {
    const [volatility, law] = name.split(/-(?=[^-]*$)/);
    return klic && law ? [{ volatility, law, klic }] : [];
  });
  if (cells.length === 0) return undefined;
  const volatilities = [...new Set(cells.map(({ volatility }) => volatility))];
  const laws = [...new Set(cells.map(({ law }) => law))];

  const grid = (region: string): string => {
    const rows = laws.flatMap((law) => {
      const found = volatilities.map(
        (name) => cells.find((cell) => cell.law === law && cell.volatility === name)?.klic[region],
      );
      const line = (text: (klic: KlicResult) => string): string[] => found.map((klic) => (klic ? text(klic) : MISSING));
      return [
        [law, ...line(({ loss, adequacy }) => `${adequacy.pValue < 0.05 ? "" : "+"}${loss.toFixed(4)}`)],
        ["", ...line(({ whitePValue, hansenPValue }) => `${fixed(whitePValue, 2)}/${fixed(hansenPValue, 2)}`)],
        ...(found.some((klic) => klic?.order !== undefined)
          ? [["", ...line(({ lags, order }) => `L${lags} K${order}`)]]
          : []),
      ];
    });
    const title = region === "whole" ? "Whole density" : `${probability(Number(region))} tail`;
    return table([[title, ...volatilities], ...rows]);
  };
  return paragraphs(
    ...Object.keys(cells[0].klic).map(grid),
    "Each cell has the KLIC (lower is better; + where the adequacy test does not reject at 5%), and under it White's and\n" +
      'Hansen\'s p-values of "no other model is better than this one".',
  );
}
