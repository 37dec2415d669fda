// The table of a portfolio's positions. It starts from the assets that were read, or from a list of holdings.
import type { VNode } from "preact";
import { useContext, useState } from "preact/hooks";
import { byKind } from "../../common/notes.js";
import { csvLine } from "../../report/csv.js";
import { amount, fixed } from "../../report/format.js";
import { Lines } from "../../report/html/views/parts.js";
import { Scroller } from "../../report/html/views/scroller.js";
import type { Valuation } from "../engine/portfolio-job.js";
import { save } from "../files.js";
import { inFormTerms } from "../form.js";
import { ask } from "../hooks.js";
import { FIGURES, holdingsOf, isFilled, type Position, POSITIONS_FILE } from "../positions.js";
import { Form, Problem } from "./fields.js";
import { FileButton, useOpener } from "./source.js";

interface Props {
  /** Those that have prices. */
  assets: readonly string[];
  /** Undefined until the table is touched. */
  positions?: Position[];
  setPositions: (positions?: Position[]) => void;
  valuation?: Valuation;
}

const TITLES = { shares: "Shares", value: "Value", weight: "Weight, %" };
/** With more assets than this, the table starts empty. */
const MOST_OFFERED = 20;

export function PositionsTable({ assets, positions, setPositions, valuation }: Props): VNode {
  const { fault } = useContext(Form);
  const [remarks, setRemarks] = useState<{ problem?: string; warnings?: string[] }>({});
  const rows: Position[] = positions ?? (assets.length <= MOST_OFFERED ? assets.map((asset) => ({ asset })) : []);
  const filled = rows.filter(isFilled);
  const [take, problem] = useOpener(async (source) => {
    try {
      const { positions: read, warnings } = await ask("positions", source);
      setRemarks({ warnings });
      setPositions(read);
    } catch (error) {
      setRemarks({ problem: (error as Error).message });
    }
  });
  const { warnings } = byKind([...(remarks.warnings ?? []), ...(valuation?.warnings ?? [])]);
  const line = (row: Position, k: number): VNode => {
    const valued = valuation?.lines.length === filled.length ? valuation.lines[filled.indexOf(row)] : undefined;
    const hints = {
      shares: "",
      value: valued?.value === undefined ? "" : amount(valued.value),
      weight: valued?.weight === undefined ? "" : fixed(100 * valued.weight, 1),
    };
    const change = (next: Position): void => setPositions(rows.with(k, next));
    const name = row.asset || `row ${k + 1}`;
    return (
      <tr>
        <td>
          <input
            aria-label={`Asset of row ${k + 1}`}
            aria-invalid={valued?.isUnpriced}
            title={valued?.isUnpriced ? "It has no prices" : undefined}
            list="priced-assets"
            autocomplete="off"
            spellcheck={false}
            value={row.asset}
            onInput={({ currentTarget }) => change({ ...row, asset: currentTarget.value, about: undefined })}
          />
        </td>
        {FIGURES.map((figure) => (
          <td>
            <input
              aria-label={`${TITLES[figure]}: ${name}`}
              autocomplete="off"
              placeholder={hints[figure]}
              value={row[figure] ?? ""}
              // The other two figures follow from the one that was typed.
              onInput={({ currentTarget }) =>
                change({ asset: row.asset, about: row.about, [figure]: currentTarget.value })
              }
            />
          </td>
        ))}
        <td>
          <button type="button" aria-label={`Remove ${name}`} onClick={() => setPositions(rows.toSpliced(k, 1))}>
            ×
          </button>
        </td>
      </tr>
    );
  };
  return (
    <fieldset class="positions">
      <legend>Positions</legend>
      {rows.length > 0 && (
        <Scroller label="Positions">
          <table>
            <thead>
              <tr>
                {["Asset", ...Object.values(TITLES)].map((title) => (
                  <th scope="col">{title}</th>
                ))}
                <td />
              </tr>
            </thead>
            <tbody>{rows.map(line)}</tbody>
          </table>
        </Scroller>
      )}
      <datalist id="priced-assets">
        {[...assets, "Cash"].map((asset) => (
          <option value={asset} />
        ))}
      </datalist>
      <p class="small muted" aria-live="polite">
        {filled.length > 0 && valuation?.value !== undefined
          ? `Worth ${amount(valuation.value)} in all.`
          : "Give one figure for each position, negative if it is short; or open your broker's list."}
      </p>
      <div class="buttons">
        <button type="button" class="button" onClick={() => setPositions([...rows, { asset: "" }])}>
          Add a row
        </button>
        <FileButton text="Open a list" take={take} />
        {filled.length > 0 && (
          <>
            <button
              type="button"
              class="button"
              onClick={() => save(POSITIONS_FILE, new Blob(holdingsOf(rows)!.map(csvLine)))}
            >
              Save
            </button>
            <button type="button" class="button" onClick={() => (setPositions(undefined), setRemarks({}))}>
              Clear
            </button>
          </>
        )}
      </div>
      <Problem message={problem ?? remarks.problem ?? (fault?.option === "holdings" ? fault.message : undefined)} />
      <Lines kind="warnings" lines={warnings.map(inFormTerms)} />
    </fieldset>
  );
}
