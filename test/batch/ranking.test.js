import fc from "fast-check";
import { expect, test } from "vitest";
import { Ranking } from "../../src/study/batch/ranking.js";

function method(name, tickLoss, { pValue = 0.5, in90 = true, al = null } = {}) {
  const tests = { kupiec: { pValue }, independence: null, mcNeilFrey: null, acerbiSzekely: null };
  const scores = { al, nz: null, fzg: null, as: null };
  return { name, risk: [{ alpha: 0.01, tickLoss, scores, tests, confidenceSets: { quantile: { in90 } } }] };
}

function rank(...results) {
  const ranking = new Ranking();
  for (const [benchmark, ...methods] of results) ranking.add({ benchmark, methods });
  return ranking.result();
}

test("skill is against hs, whatever the benchmark", () => {
  const { skillAgainst, ranking, warnings } = rank(
    ["x", method("x", 1.5, { al: -3 }), method("hs", 2, { al: -2, pValue: 0.01, in90: false })],
    ["x", method("x", 4.2, { pValue: 0.049 }), method("hs", 4, { pValue: 0.02 })],
  );
  expect([skillAgainst, warnings]).toEqual(["hs", []]);
  // The mean of 25% and −5%.
  const meanSkill = expect.closeTo(10, 12);
  expect(ranking).toMatchObject([
    { rank: 1, name: "x", series: 2, meanSkill, skill: { al: 50, nz: null }, rejected: 0.5, inConfidenceSet: 1 },
    { rank: 2, name: "hs", series: 2, meanSkill: 0, rejected: 1, inConfidenceSet: 0.5 },
  ]);
});

test("without hs it is against the usual benchmark, and uneven methods are pointed out", () => {
  const usual = ["pool", method("x", 3), method("pool", 2)];
  const { skillAgainst, ranking, warnings } = rank(["x", method("x", 1)], usual, usual);
  expect(skillAgainst).toBe("pool");
  expect(ranking).toMatchObject([
    { name: "pool", series: 2, meanSkill: 0 },
    { name: "x", series: 3, meanSkill: -50 },
  ]);
  expect(warnings).toEqual([expect.stringContaining("2 of 3 series"), expect.stringMatching(/only some.*: pool\./)]);
});

test("the order in which series finish changes no bit", () => {
  const losses = fc.array(fc.double({ min: 1e-3, max: 1e3, noNaN: true }), { minLength: 3, maxLength: 30 });
  fc.assert(
    fc.property(losses, (values) => {
      const results = values.map((loss) => ["hs", method("x", loss), method("hs", 0.7)]);
      expect(rank(...results.toReversed())).toEqual(rank(...results));
    }),
  );
});
