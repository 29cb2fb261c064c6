import { expect, test } from "vitest";
import { Curve } from "../../../src/risk/rates/curve.ts";

const curve = new Curve([
  { days: 365, rate: 0.08 },
  { days: 1095, rate: 0.1 },
]);

test.each([
  ["before the first pillar, its rate holds", 73, (0.08 * 73) / 365],
  ["at a pillar", 1095, 0.1 * 3],
  ["between pillars, the logarithm is linear", 730, (0.08 + 0.3) / 2],
  ["after the last pillar, the last forward goes on", 1460, 0.3 + (0.3 - 0.08) / 2],
])("%s", (_title, days, exponent) => {
  expect(curve.discount(days)).toBeCloseTo(Math.exp(-exponent), 14);
});

test.each([10, 365, 400, 2000])("a curve aged %d days keeps its forward rates", (elapsed) => {
  for (const days of [1, 300, 900, 3000]) {
    const forward = curve.discount(elapsed + days) / curve.discount(elapsed);
    expect(curve.aged(elapsed).discount(days)).toBeCloseTo(forward, 11);
  }
});
