import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { openSwaps, T1 } from "../../support/swaps.ts";

// Made by quantlib.py. Its notionals are ten thousand million pesos.
const expected = JSON.parse(readFileSync(new URL("quantlib.json", import.meta.url), "utf8"));

async function openMarket() {
  const house = await openSwaps({ date: expected.today, rate: null });
  for (const [curve, points] of Object.entries(expected.curves))
    await house.ok("curve.set", { curve, date: expected.today, points });
  await Promise.all(
    Object.entries(expected.fixings).flatMap(([index, rows]) =>
      rows.map((row) => house.fix(index, ...row.split(" "))),
    ),
  );
  return house;
}

test.each(Object.entries(expected.swaps))("%s agrees with QuantLib to five centavos", async (_name, swap) => {
  const house = await openMarket();
  await house.submit(swap.terms);
  expect(await house.npv()).toBeCloseTo(swap.npv, 1);

  const periods = await house.list("cashflows.list", T1);
  for (const leg of ["fixed", "floating"]) {
    const ours = periods.filter((period) => leg in period);
    const theirs = swap[leg].map((row) => row.split(" "));
    expect(ours.map(({ start, end, payment }) => [start, end, payment])).toEqual(
      theirs.map((row) => row.slice(0, 3)),
    );
    for (const [place, period] of ours.entries())
      expect(Number(period[leg])).toBeCloseTo(Number(theirs[place][3]), 1);
  }
});

test("a bootstrapped curve has QuantLib's pillars", async () => {
  const house = await openSwaps({ date: expected.today, rate: null });
  const { quotes, points } = expected.bootstrap;
  const built = await house.ok("curve.bootstrap", { curve: "IBR", date: expected.today, quotes });
  expect(built.points.map(({ days, rate }) => ({ days, rate: Number(rate) }))).toEqual(
    points.map(({ days, rate }) => ({ days, rate: expect.closeTo(rate, 10) })),
  );
});

test("a bootstrapped curve reprices its quotes: each quoted swap is worth under ten centavos", async () => {
  const house = await openSwaps({ date: expected.today, rate: null });
  const { quotes } = expected.bootstrap;
  await house.ok("curve.bootstrap", { curve: "IBR", date: expected.today, quotes: quotes.toReversed() });
  const ends = {
    ON: "2025-06-18",
    "1W": "2025-06-26",
    "1M": "2025-07-19",
    "3M": "2025-09-19",
    "6M": "2025-12-19",
    "12M": "2026-06-19",
    "18M": "2026-12-19",
    "2Y": "2027-06-19",
    "5Y": "2030-06-19",
    "10Y": "2035-06-19",
  };
  for (const { tenor, rate } of quotes) {
    const start = tenor === "ON" ? expected.today : "2025-06-19";
    await house.submit({ tradeId: tenor, price: rate, start, end: ends[tenor] });
    expect(Math.abs(await house.npv(tenor))).toBeLessThan(0.1);
  }
});
