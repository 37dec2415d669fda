// Returns for the days on which an asset was not listed: β·(its proxy's return) + one of its own residuals. So it keeps
// its own volatility, and falls when the market fell.
import { dot } from "../../common/matrix.js";
import { mean } from "../../common/statistics.js";
import type { Listing } from "../series.js";

/** Of its own days, those next to the missing ones give the rule; so no later row changes it. */
const RULE_DAYS = 500;
/** With fewer, the best of many proxies would be so by chance, and the assets' mean is the only one. */
const DAYS_TO_CHOOSE = 60;

export interface StandIn {
  asset: number;
  side: "before" | "after";
  days: number;
  /** Undefined for the mean of the assets. */
  proxy?: number;
  beta: number;
}

interface Proxy {
  asset?: number;
  returns: Float64Array;
  expected: Float64Array;
}

/** Fills `returns` outside each listing, and gives the listing its `expected`. Assets listed earlier are the proxies. */
export function standIn(returns: Float64Array[], listings: Listing[]): StandIn[] {
  const days = returns[0].length;
  const order = [...returns.keys()].sort(
    (a, b) => listings[a].from - listings[b].from || listings[b].to - listings[a].to || a - b,
  );
  const proxies: Proxy[] = [];
  const market: Proxy = { returns: new Float64Array(days), expected: new Float64Array(days) };
  const made: StandIn[] = [];
  // One that was delisted needs a proxy that outlived it, so those that reach the last day come first.
  for (const asset of [
    ...order.filter((i) => listings[i].to === days),
    ...order.filter((i) => listings[i].to < days),
  ]) {
    const [own, listing] = [returns[asset], listings[asset]];
    const { from, to } = listing;
    const count = Math.min(RULE_DAYS, to - from);
    const fill = (side: StandIn["side"], start: number, missing: number): void => {
      if (missing === 0) return;
      const candidates = count >= DAYS_TO_CHOOSE ? [...proxies, market] : [market];
      const { proxy, beta, residuals } = bestRegression(own, candidates, start, count);
      listing.expected ??= own.slice();
      // The residuals are mirrored at the edge of the listing, which keeps their calm and wild spells.
      if (side === "after") residuals.reverse();
      for (let k = 0; k < missing; k++) {
        const t = side === "before" ? from - 1 - k : to + k;
        own[t] = beta * proxy.returns[t] + residuals[k % count];
        listing.expected[t] = beta * proxy.expected[t];
      }
      made.push({ asset, side, days: missing, proxy: proxy.asset, beta });
    };
    fill("before", from, from);
    fill("after", to - count, days - to);

    const proxy = { asset, returns: own, expected: listing.expected ?? own };
    const share = 1 / proxies.push(proxy);
    for (const key of ["returns", "expected"] as const) {
      const [average, added] = [market[key], proxy[key]];
      for (let t = 0; t < days; t++) average[t] += share * (added[t] - average[t]);
    }
  }
  return made;
}

/** On the proxy that explains most of the `count` days from `start`. */
function bestRegression(
  own: Float64Array,
  proxies: Proxy[],
  start: number,
  count: number,
): { proxy: Proxy; beta: number; residuals: Float64Array } {
  const centred = (values: Float64Array): Float64Array => {
    const part = values.subarray(start, start + count);
    const centre = mean(part);
    return part.map((value) => value - centre);
  };
  const y = centred(own);
  const fits = proxies.map((proxy) => {
    const x = centred(proxy.returns);
    const beta = dot(x, y) / dot(x, x) || 0;
    return { proxy, x, beta, explained: beta * dot(x, y) };
  });
  const { proxy, x, beta } = fits.reduce((best, fit) => (fit.explained > best.explained * (1 + 1e-9) ? fit : best));
  return { proxy, beta, residuals: y.map((value, t) => value - beta * x[t]) };
}
