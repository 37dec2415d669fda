// The multi-scale model from its description in docs/default.md: every average as an explicit weighted sum, the tail's
// probability by Simpson's rule, and scores by central differences. It leaves out the mean, which is 0 for noise.
const clamp = (x, low, high) => Math.min(Math.max(x, low), high);
const total = (values) => values.reduce((a, b) => a + b, 0);
const dot = (a, b) => total(a.map((x, i) => x * b[i]));

function average(values, halfLife, zeros = 0) {
  const weights = values.map((_, t) => 0.5 ** ((values.length - 1 - t) / halfLife));
  return values.length > 0 ? dot(values, weights) / (total(weights) + zeros) : 0;
}

function simpson(f, from, to, steps = 200) {
  const h = (to - from) / steps;
  return (
    (h / 3) * total(Array.from({ length: steps + 1 }, (_, i) => f(from + i * h) * (i % steps ? 2 + 2 * (i % 2) : 1)))
  );
}

/** With T = √ν·tan θ, Student's density is in proportion to cos^(ν − 1) θ. */
const mass = (nu, from, to) => simpson((angle) => Math.abs(Math.cos(angle)) ** (nu - 1), from, to);
const studentCdf = (x, nu) => 0.5 + mass(nu, 0, Math.atan(x / Math.sqrt(nu))) / (2 * mass(nu, 0, Math.PI / 2));

function logLikelihood(move, eta, xi) {
  const [nu, scale] = [1 / xi, Math.exp(eta - 1.2 * xi)];
  if (move <= 1.4) return Math.log(studentCdf(1.4 / scale, nu));
  return (
    (-(nu + 1) / 2) * Math.log(1 + (move / scale) ** 2 / nu) -
    Math.log(2 * scale * Math.sqrt(nu) * mass(nu, 0, Math.PI / 2))
  );
}

/** For each day and the one after: the base, and the terms. */
function termsOf(returns, ranges, dates) {
  const sizes = returns.map(Math.abs);
  const upTo = (values, t) => average(values.slice(0, t + 1), 256);
  const larger = ranges?.map((range, t) => Math.max((range * upTo(sizes, t)) / upTo(ranges, t), 0.7 * sizes[t]));
  const moves = larger?.map((move, t) => (move * upTo(sizes, t)) / upTo(larger, t)) ?? sizes;
  const blend = ranges ? [0.15, 0.3, 0.25, 0.1, 0.1, 0.1] : [0.05, 0.25, 0.35, 0.1, 0.15, 0.1];
  const stamps = dates.map((date) => Date.parse(date));
  const weekday = (t) => new Date(stamps[t]).getUTCDay();
  const [excesses, surprises, relative, byWeekday, days] = [[], [], [], [], [undefined]];
  for (let t = 1; t <= returns.length; t++) {
    const levels = [1, 4, 16, 64, 256, Infinity].map((halfLife) => average(moves.slice(0, t), halfLife));
    const base = 1.25 * dot(blend, levels);
    const trends = [2, 8, 32, 128].map((life) =>
      clamp((average(returns.slice(0, t), life) * Math.sqrt(life)) / base, -3, 3),
    );
    const echo = (quarters) => {
      const then = stamps[t - 1] - quarters * 91 * 86_400_000;
      return then < stamps[0] ? 0 : surprises[stamps.findIndex((stamp) => stamp > then) - 1];
    };
    const own = (byWeekday[weekday(t - 1)] ??= []);
    const terms = [
      1,
      ...levels
        .toSpliced(2, 1)
        .reverse()
        .map((level) => clamp(Math.log((1.25 * level) / base), -1.5, 1.5)),
      ...trends,
      ...trends.map((trend) => Math.abs(trend) - 0.5),
      ...[2, 16].map((life) => average(surprises, life, 1) * Math.sqrt(life)),
      total([0, 1, 2, 3].map((years) => 0.6 ** years * echo(4 * years + 4))),
      total([1, 2, 3].map(echo)),
      total([5, 6, 7].map(echo)),
      5 * average(own, 100, 25),
      ...[1, 2, 3, 4, 5].map((day) => Number(day === weekday(t - 1)) - 0.2),
    ];
    days.push({ base, terms });
    excesses.push(clamp((sizes[t] + moves[t]) / 2 / base - 1.3, 0, 3));
    surprises.push(excesses.at(-1) - average(excesses, Infinity));
    relative.push(Math.min(moves[t] / base, 3));
    own.push(relative.at(-1) - average(relative, 256));
  }
  return days;
}

/** The VaR and ES of the day after the returns, under the prior of falls. */
export function multiscaleRisk({ returns, ranges, dates }, { means, variances, information }, alpha) {
  const days = termsOf(returns, ranges, dates);
  const fade = 0.5 ** (1 / 5000);
  const [prior, priorXi] = [means.slice(0, -2), means.at(-2)];
  let [theta, covariance] = [prior, prior.map((_, i) => prior.map((_, j) => (i === j ? variances[i] : 0)))];
  let [xi, xiVariance, evidence] = [priorXi, variances.at(-2), 0];
  const indexOf = (terms) => clamp(xi + means.at(-1) * terms[1], 0.01, 0.4);
  for (let t = 20; t < returns.length; t++) {
    const { base, terms } = days[t];
    const [move, eta] = [-returns[t] / base, dot(theta, terms)];
    const index = indexOf(terms);
    const byEta = (logLikelihood(move, eta + 1e-5, index) - logLikelihood(move, eta - 1e-5, index)) / 2e-5;
    const byXi = (logLikelihood(move, eta, index + 1e-5) - logLikelihood(move, eta, index - 1e-5)) / 2e-5;
    const calendar = dot(theta.slice(16), terms.slice(16));
    evidence = Math.max(-4, evidence + calendar * byEta + (information[0] * calendar ** 2) / 2);
    const gains = covariance.map((row) => dot(row, terms));
    const spread = 1 / information[0] + dot(gains, terms);
    theta = theta.map((x, i) => prior[i] + fade * (x + (gains[i] * byEta) / information[0] / spread - prior[i]));
    covariance = covariance.map((row, i) =>
      row.map(
        (x, j) => fade ** 2 * (x - (gains[i] * gains[j]) / spread) + (i === j ? (1 - fade ** 2) * variances[i] : 0),
      ),
    );
    xiVariance = 1 / (1 / xiVariance + information[1]);
    xi = clamp(priorXi + fade * (xi + xiVariance * clamp(byXi, -100, 100) - priorXi), 0.01, 0.4);
    xiVariance = fade ** 2 * xiVariance + (1 - fade ** 2) * variances.at(-2);
  }
  const { base, terms } = days.at(-1);
  const eta = dot(theta.slice(0, 16), terms) + dot(theta.slice(16), terms.slice(16)) / (1 + Math.exp(-evidence));
  const [nu, scale] = [1 / indexOf(terms), base * Math.exp(eta - 1.2 * indexOf(terms))];
  let [low, high] = [0, 50];
  while (high - low > 1e-9) {
    if (studentCdf((low + high) / 2, nu) < 1 - alpha) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  const edge = Math.atan(low / Math.sqrt(nu));
  const beyond = (Math.sqrt(nu) * Math.cos(edge) ** (nu - 1)) / (nu - 1) / mass(nu, edge, Math.PI / 2);
  return { var: -scale * low, es: -scale * beyond };
}
