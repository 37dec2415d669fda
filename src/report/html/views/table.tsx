// A table that sorts by any column, and says below it what the columns mean.
import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { MISSING, whole } from "../../format.js";
import { Facts, signed } from "./parts.js";
import { Scroller } from "./scroller.js";

export interface Column<Row> {
  title: string;
  meaning?: string;
  /** What it sorts by. */
  value: (row: Row) => number | string | null | undefined;
  /** Called only where there is a value. */
  show?: (value: never, row: Row) => ComponentChildren;
  /** Why a row has no value. */
  reason?: (row: Row) => string | undefined;
  text?: boolean;
}

interface Props<Row> {
  label: string;
  rows: Row[];
  columns: Column<Row>[];
  isCurrent?: (row: Row) => boolean;
  /** How many rows it shows until all are asked for. */
  most?: number;
}

export function Table<Row>({ label, rows, columns: all, isCurrent, most = Infinity }: Props<Row>): VNode {
  const [isWhole, setWhole] = useState(false);
  const [order, setOrder] = useState<{ title: string; sign: number }>();
  const columns = all.filter(({ value }) => rows.some((row) => isPresent(value(row))));
  const by = columns.find(({ title }) => title === order?.title);
  const sorted = by ? rows.toSorted((a, b) => compare(by.value(a), by.value(b), order!.sign)) : rows;
  const sortBy = (title: string): void => setOrder({ title, sign: order?.title === title ? -order.sign : 1 });
  const meanings = columns.flatMap(({ title, meaning }): [string, string][] => (meaning ? [[title, meaning]] : []));
  return (
    <>
      <Scroller label={label}>
        <table>
          <thead>
            <tr>
              {columns.map((column) => (
                <th
                  scope="col"
                  class={column.text ? "text" : undefined}
                  aria-sort={column === by ? (order!.sign > 0 ? "ascending" : "descending") : undefined}
                >
                  <button type="button" onClick={() => sortBy(column.title)}>
                    {column.title}
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {(isWhole ? sorted : sorted.slice(0, most)).map((row) => (
              <tr class={isCurrent?.(row) ? "current" : undefined}>
                {columns.map((column, i) => cell(column, row, i === 0))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
      {rows.length > most && !isWhole && (
        <button type="button" class="more" onClick={() => setWhole(true)}>
          Show all {whole(rows.length)}
        </button>
      )}
      {meanings.length > 0 && <Facts kind="glossary" facts={meanings} />}
    </>
  );
}

function cell<Row>(column: Column<Row>, row: Row, isHeading: boolean): VNode {
  const value = column.value(row);
  const kind = column.text ? "text" : undefined;
  if (!isPresent(value)) {
    return (
      <td class={kind} title={column.reason?.(row)}>
        {MISSING}
      </td>
    );
  }
  const shown = column.show ? column.show(value as never, row) : value;
  if (isHeading)
    return (
      <th scope="row">
        <div>{shown}</div>
      </th>
    );
  return <td class={kind}>{typeof shown === "string" && !column.text ? signed(shown) : shown}</td>;
}

function isPresent<T>(value: T): value is NonNullable<T> {
  return value !== null && value !== undefined;
}

/** Missing values come last in either direction. */
function compare<T>(a: T, b: T, sign: number): number {
  if (!isPresent(a) || !isPresent(b)) return Number(isPresent(b)) - Number(isPresent(a));
  return sign * (a < b ? -1 : a > b ? 1 : 0);
}
