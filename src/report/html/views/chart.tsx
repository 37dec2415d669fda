// Where a chart goes. The views get the chart code from their context, so that Node can render them without it.
import { createContext, type VNode } from "preact";
import { useContext, useEffect, useRef } from "preact/hooks";
import type * as charts from "../charts/index.js";

export const ChartLibrary = createContext<typeof charts | undefined>(undefined);

/** The text width of a printed page, in pixels. */
const PAPER_WIDTH = 700;
/** As many as people can tell apart; the style sheet has them. */
export const COLOURS = Array.from({ length: 7 }, (_, i) => `var(--series-${i + 1})`);

export type Draw = (library: typeof charts, width: number) => Element;

interface Props {
  /** What the chart shows, for those who cannot see it. */
  label: string;
  draw: Draw;
}

export function Chart({ label, draw }: Props): VNode {
  const library = useContext(ChartLibrary);
  const place = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const element = place.current!;
    let drawn = 0;
    const drawAt = (width: number): void => {
      if (!library || width === drawn || width === 0) return;
      element.replaceChildren(draw(library, (drawn = width)));
    };
    const forScreen = (): void => drawAt(element.clientWidth);
    const forPaper = (): void => drawAt(element.closest(".pair") ? PAPER_WIDTH / 2 - 10 : PAPER_WIDTH);
    // Each chart is drawn in a turn of its own, so that the page keeps answering.
    let timer = setTimeout(forScreen);
    const observer = new ResizeObserver(() => {
      clearTimeout(timer);
      if (!matchMedia("print").matches) timer = setTimeout(forScreen);
    });
    observer.observe(element);
    addEventListener("beforeprint", forPaper);
    addEventListener("afterprint", forScreen);
    return () => {
      clearTimeout(timer);
      observer.disconnect();
      removeEventListener("beforeprint", forPaper);
      removeEventListener("afterprint", forScreen);
    };
  }, [library, draw]);
  return <div class="chart" role="img" aria-label={label} ref={place} />;
}

export interface Key {
  name: string;
  colour?: string;
  shape?: "line" | "dot" | "area";
  figure?: string;
}

export function Legend({ keys }: { keys: Key[] }): VNode {
  return (
    <ul class="legend">
      {keys.map(({ name, colour = "var(--faint)", shape = "area", figure }) => (
        <li>
          <span class={`swatch ${shape}`} style={{ background: colour }} />
          {name}
          {figure && <span class="muted">{figure}</span>}
        </li>
      ))}
    </ul>
  );
}
