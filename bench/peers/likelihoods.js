// Sets the likelihoods of tailpool's estimates and a peer's side by side.

/** Log-likelihoods this close are the same maximum. */
const TIE = 0.001;

/** The plain reference may judge a peer's estimates only if it gives tailpool's own the likelihood of the fit. */
export function checkedLikelihood({ model, logLikelihood }, byReference) {
  if (Math.abs(logLikelihood - byReference) < 1e-5) return logLikelihood;
  throw new Error(`${model}: the fit's log-likelihood is ${logLikelihood}, but the reference's is ${byReference}.`);
}

export function signed(lead) {
  return lead.toLocaleString("en-US", { signDisplay: "exceptZero", minimumFractionDigits: 4 });
}

/** `leads` has a `{ lead, allowed }` for each of the days on which the peer's fit succeeded. */
export function summariseLeads(leads, days) {
  const comparable = leads.filter(({ lead, allowed }) => allowed && Number.isFinite(lead));
  const sorted = Float64Array.from(comparable, ({ lead }) => lead).sort();
  const range = () => [0, sorted.length >> 1, -1].map((at) => signed(sorted.at(at))).join(" / ");
  const counts = {
    "tailpool behind on": sorted.filter((lead) => lead < -TIE).length,
    "peer failed on": days - leads.length,
    "peer outside tailpool's constraints on": leads.length - sorted.length,
  };
  return [
    `${days} days`,
    ...(sorted.length > 0 ? [`lead ${range()}`] : []),
    ...Object.entries(counts).flatMap(([what, count]) => (count > 0 ? [`${what} ${count}`] : [])),
  ].join(", ");
}
