// A series' latest returns against their VaR, small enough for a row of a table. It needs no script.
import type { VNode } from "preact";
import { fromBase64 } from "../../../common/base64.js";
import { type Trend, TREND_HEIGHT } from "../data/shape.js";

const [WIDTH, HEIGHT, MARGIN] = [108, 30, 3];

export function Sparkline({ trend, level }: { trend: Trend; level: number }): VNode {
  const [{ zero }, { breaches }] = [trend, trend.levels[level]];
  const [returns, line] = [trend.returns, trend.levels[level].var].map((heights) => [...fromBase64(heights)]);
  const x = (day: number): number => Number((MARGIN + (day * (WIDTH - 2 * MARGIN)) / (line.length - 1)).toFixed(1));
  const y = (height: number): number =>
    Number((HEIGHT - MARGIN - (height * (HEIGHT - 2 * MARGIN)) / TREND_HEIGHT).toFixed(1));
  const label = `Breaches among the last ${returns.length} returns: ${breaches.length}`;
  return (
    <svg class="sparkline" width={WIDTH} height={HEIGHT} role="img" aria-label={label}>
      <path class="returns" d={returns.map((height, day) => `M${x(day)} ${y(zero)}V${y(height)}`).join("")} />
      <path class="var" d={`M${line.map((height, day) => `${x(day)} ${y(height)}`).join(" ")}`} />
      <path class="breaches" d={breaches.map((day) => `M${x(day)} ${y(returns[day])}h0`).join("")} />
    </svg>
  );
}
