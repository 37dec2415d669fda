// The table of positions as it was typed, and the list of holdings that it stands for.
import type { HoldingRow } from "../data/read-holdings.js";

/** The name that the table is saved under, and that the command in a report gives it. */
export const POSITIONS_FILE = "positions.csv";

export const FIGURES = ["shares", "value", "weight"] as const;

/** The weight is in percent. */
export interface Position extends Partial<Record<(typeof FIGURES)[number], string>> {
  asset: string;
  /** What a file said of it besides. */
  about?: Pick<HoldingRow, "aliases" | "isCash" | "currency">;
}

export function positionOf({ asset, shares, value, weight, price, aliases, isCash, currency }: HoldingRow): Position {
  const text = (figure?: number): string | undefined =>
    figure === undefined || Number.isNaN(figure) ? undefined : String(Number(figure.toPrecision(15)));
  return {
    asset,
    shares: text(shares),
    value: text(value ?? shares! * price!),
    weight: text(100 * weight!),
    about: { aliases, isCash, currency },
  };
}

export function isFilled(position: Position): boolean {
  return position.asset.trim() !== "" && FIGURES.some((figure) => position[figure]?.trim());
}

/** Rows under a header, as a file would have them; undefined if no position has a figure. */
export function holdingsOf(positions: Position[] = []): (string | number)[][] | undefined {
  const cell = (text = ""): string | number => (/^-?\d+(\.\d+)?$/.test(text.trim()) ? Number(text) : text);
  const filled = positions.filter(isFilled);
  const aliases = Math.max(0, ...filled.map(({ about }) => about?.aliases.length ?? 0));
  const rows = filled.map(({ asset, shares, value, weight, about }) => [
    asset,
    cell(shares),
    cell(value),
    weight?.trim() ? `${weight.replace(/%\s*$/, "")}%`.replace(/^-(.*)/, "($1)") : "",
    about?.currency ?? "",
    about?.isCash ? "cash" : "",
    ...Array.from({ length: aliases }, (_, k) => about?.aliases[k] ?? ""),
  ]);
  const header = ["symbol", "shares", "value", "weight", "currency", "asset class", ...Array(aliases).fill("name")];
  return rows.length > 0 ? [header, ...rows] : undefined;
}
