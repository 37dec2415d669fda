/** The days whose normal score is below `edge`. */
export function tailDays(scores: Float64Array, edge: number): number[] {
  const days = [];
  for (let t = 0; t < scores.length; t++) if (scores[t] < edge) days.push(t);
  return days;
}
