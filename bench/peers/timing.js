// The one rule by which tailpool and the peers' scripts time a piece of work.

/** Repeat for `seconds`, and at least twice to get past the first call's costs, unless that call is `long`. */
export const REPEATS = { seconds: 1.5, long: 5 };

/** The CPU seconds of `work`, and what it returned. */
export function timedOnce(work) {
  const before = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(before);
  return { seconds: (user + system) / 1e6, result };
}

/** The lower median of several such runs. */
export function timed(work) {
  const times = [];
  let result;
  for (let total = 0; total < (times.length < 2 ? REPEATS.long : REPEATS.seconds); total += times.at(-1)) {
    const run = timedOnce(work);
    times.push(run.seconds);
    result = run.result;
  }
  return { seconds: times.sort((a, b) => a - b)[(times.length - 1) >> 1], result };
}
