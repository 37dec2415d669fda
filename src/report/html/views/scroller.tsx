// A box that scrolls, and says so wherever its table goes on out of sight.
import type { ComponentChildren, VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";

/** Pixels that may be hidden without a word. */
const SLACK = 8;

export function Scroller({ label, children }: { label: string; children: ComponentChildren }): VNode {
  const box = useRef<HTMLDivElement>(null);
  const [below, setBelow] = useState(0);
  const [goesRight, setRight] = useState(false);
  const measure = (): void => {
    const element = box.current;
    // The observer also reports the box's removal, before the effect is cleaned up.
    if (!element) return;
    const edge = element.getBoundingClientRect().bottom + SLACK;
    const rows = [...element.querySelectorAll("tbody tr")];
    setBelow(rows.length - 1 - rows.findLastIndex((row) => row.getBoundingClientRect().bottom <= edge));
    setRight(element.scrollWidth - element.scrollLeft - element.clientWidth > SLACK);
  };
  useEffect(() => {
    if (!box.current) return;
    const observer = new ResizeObserver(measure);
    for (const element of [box.current, box.current.firstElementChild!]) observer.observe(element);
    return () => observer.disconnect();
  }, []);
  const hints = [below > 0 && `${below} more row${below > 1 ? "s" : ""} ↓`, goesRight && "More columns →"];
  return (
    <div class={`scrolls${below > 0 ? " down" : ""}${goesRight ? " right" : ""}`}>
      <div class="scroller" role="group" aria-label={label} tabIndex={0} ref={box} onScroll={measure}>
        {children}
      </div>
      {hints.some(Boolean) && <p class="goes-on">{hints.filter(Boolean).join(" · ")}</p>}
    </div>
  );
}
