// Series that defeat other packages. Each has 700 days, for windows of 300, and `size`, a typical move in its calm days.
import { draws, garchReturns } from "../support/markets.js";

const DAYS = 700;

function series(
  seed,
  size,
  make,
  measure = (value, random) => (value ** 2 + size ** 2 * (0.2 + random.uniform())) / 2,
) {
  const random = draws(seed);
  const returns = make(random);
  return { size, returns, realized: returns.map((value, day) => measure(value, random, day)) };
}

const usual = (random) => garchReturns(DAYS, random.normal);
const inMonth = (day) => day >= 400 && day < 423;

export const HARD_SERIES = {
  "a pegged currency in decimals": series(1, 1e-5, (random) => usual(random).map((value) => 1e-5 * value)),
  "basis points": series(2, 100, (random) => usual(random).map((value) => 100 * value)),
  "a peg that breaks by 40 sigma": series(3, 0.05, (random) =>
    usual(random).map((value, day) => (day === 350 ? -2 : 0.05 * value)),
  ),
  "half the returns zero": series(4, 1, (random) =>
    usual(random).map((value) => (random.uniform() < 0.5 ? 0 : 1.4 * value)),
  ),
  "a month of constant prices": series(
    5,
    1,
    (random) => usual(random).map((value, day) => (inMonth(day) ? 0 : value)),
    (value, random, day) => (inMonth(day) ? 0 : (value ** 2 + 0.2 + random.uniform()) / 2),
  ),
  "a measure that is often zero": series(6, 1, usual, (value, random) =>
    random.uniform() < 0.3 ? 0 : 0.5 + value ** 2 * random.uniform(),
  ),
  "persistence at 1": series(7, 1, (random) =>
    garchReturns(DAYS, random.normal, { omega: 0.005, alpha: 0.1, beta: 0.9 }),
  ),
  "white noise": series(8, 1, (random) => Array.from({ length: DAYS }, random.normal)),
  "t with 2.5 degrees of freedom": series(9, 1, (random) =>
    Array.from({ length: DAYS }, () => random.student(2.5) / 1.5),
  ),
};
