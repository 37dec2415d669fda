// Y, the unit of every speed figure: the time that plain JavaScript takes for one GJR-GARCH Student-t log-likelihood of
// 750 returns, with two logarithms a day. Figures in Y carry over between machines far better than seconds do.

const RETURNS = Float64Array.from({ length: 750 }, (_, day) => 2 * Math.sin(day * day) ** 3);

function plainLikelihood(returns, mu, omega, alpha, gamma, beta, nu) {
  let h = 1;
  let total = 0;
  for (let day = 0; day < returns.length; day++) {
    const shock = returns[day] - mu;
    total += Math.log(h) + (nu + 1) * Math.log(1 + (shock * shock) / (h * (nu - 2)));
    h = omega + (shock < 0 ? alpha + gamma : alpha) * shock * shock + beta * h;
  }
  return -total / 2;
}

/** One Y in seconds: the median of 15 rounds of 1,000 likelihoods. */
export function measureYardstick() {
  const rounds = [];
  let total = 0;
  while (rounds.length < 15) {
    const began = performance.now();
    for (let i = 0; i < 1000; i++) total += plainLikelihood(RETURNS, i * 1e-5, 0.02, 0.02, 0.15, 0.88, 8);
    rounds.push((performance.now() - began) / 1e6);
  }
  if (!Number.isFinite(total)) throw new Error("The yardstick's likelihood is not finite.");
  return rounds.sort((a, b) => a - b)[7];
}
