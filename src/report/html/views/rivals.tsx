// The charts of the methods that are not the recommended one. They are drawn only once they are unfolded.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { counted } from "../../../data/wording.js";
import { Calibration, Moments, NextDensity } from "./densities.js";
import { type Focus, focusOn } from "./focus.js";
import { ModelGrid } from "./grid.js";
import { Menu } from "./parts.js";
import { RiskHistory } from "./risk-history.js";
import { ScoreHistory } from "./score-history.js";
import { Weights } from "./weights.js";

export function Rivals(leader: Focus): VNode | null {
  const { report, level } = leader;
  const [isOpen, setOpen] = useState(false);
  const [chosen, choose] = useState(0);
  const { methods } = report.result;
  const rivals = [...methods.keys()]
    .filter((i) => methods[i] !== leader.method)
    .sort((a, b) => methods[a].risk[0].tickLoss - methods[b].risk[0].tickLoss);
  if (rivals.length === 0) return null;
  const rival = focusOn(report, rivals[chosen], level);
  return (
    <details class="fold" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        Charts of the {rivals.length === 1 ? "rival" : counted(rivals.length, "rival")}{" "}
        <span class="muted">Scores over time, breaches, densities and weights</span>
      </summary>
      {isOpen && (
        <>
          <ScoreHistory {...leader} />
          <ModelGrid {...leader} />
          {rivals.length > 1 && (
            <div class="chooser controls">
              <span>One rival in detail</span>
              <Menu label="Method" options={rivals.map((i) => methods[i].name)} {...{ chosen, choose }} />
            </div>
          )}
          <RiskHistory {...rival} />
          <NextDensity {...rival} />
          <Weights {...rival} />
          <Calibration {...rival} />
          <Moments {...rival} />
        </>
      )}
    </details>
  );
}
