import type { VNode } from "preact";
import * as charts from "./charts/index.js";
import type { ReportData } from "./data/shape.js";
import { ChartLibrary } from "./views/chart.js";
import { Report } from "./views/report.js";

/** The report in a browser, where it has its charts. */
export function LiveReport({ data }: { data: ReportData }): VNode {
  return (
    <ChartLibrary.Provider value={charts}>
      <Report data={data} />
    </ChartLibrary.Provider>
  );
}
