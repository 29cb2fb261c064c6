import { expect, test } from "vitest";
import { black } from "../../support/black.ts";
import { openContracts } from "../../support/contracts.ts";

const expiry = "2025-03-21";
const pairs = async (house) => (await house.steps()).credits.map(({ first, second }) => `${first} ${second}`);

test("the manual's worked example holds at each step", async () => {
  const house = await openContracts();
  await house.hold("TRM-MAR", "trmFuture", { expiry }, 10, 4000);
  await house.hold("NDF-JUN", "ndf", { expiry: "2025-06-12" }, -200_000, 4060);
  await house.last("NDF-JUN", 4050);
  await house.hold("A-MAR", "tesFuture", { expiry, underlying: "A", duration: "4" }, 100, 90);
  await house.hold("B-MAR", "tesFuture", { expiry, underlying: "B", duration: "6" }, -44, 100);
  expect(await house.steps()).toMatchObject({
    groups: [
      { margin: "652500000", delta: { marginPerDelta: "2.61", applied: "250000000" }, final: "339300000" },
      { margin: "462000000", delta: { marginPerDelta: "4.2", applied: "-110000000" }, final: "184800000" },
      { worst: { scenario: 1, net: "74970000", timeSpreads: "6500000" }, final: "81470000" },
    ],
    credits: [{ spreads: "2000000", firstDiscount: "313200000", secondDiscount: "277200000" }],
    adjustments: [{ gain: "2000000" }],
    total: "603570000.00",
  });
});

test("bonds offset within their bucket first, by code, and then across buckets with what is left", async () => {
  const house = await openContracts();
  for (const [bond, duration, quantity] of [
    ["A", "6", -100],
    ["C", "4", -20],
    ["B", "4", -10],
    ["D", "4", 130],
    ["E", "16", 5],
  ])
    await house.hold(`${bond}-MAR`, "tesFuture", { expiry, underlying: bond, duration }, quantity, 100);
  // A contract is 250,000,000. H4 with itself earns 80%; 100 of H4 with 55 of H5, 60%; H5 with H8, nothing.
  expect(await pairs(house)).toEqual(["B D", "C D", "D A"]);
  const contracts = 0.029 * (160 - 60 * 0.8 - 100 * 0.6) + 0.042 * (100 - 55 * 0.6) + 0.132 * 5;
  expect(await house.total()).toBeCloseTo(250_000_000 * contracts, 2);
});

test("electricity offsets a month against its own mini, and nothing else", async () => {
  const house = await openContracts();
  await house.hold("FULL", "electricityFuture", { expiry }, 1, 300);
  await house.hold("MINI", "electricityMiniFuture", { expiry }, -30, 300);
  await house.hold("LATER", "electricityMiniFuture", { expiry: "2025-04-21" }, -6, 300);
  await house.hold("BLOCK", "electricityDayFuture", { expiry, size: "60000" }, -1, 300);
  const kWh = 360_000 + 300_000 + 60_000 + 60_000 - 2 * 300_000 * 0.9;
  expect(await house.total()).toBeCloseTo(kWh * 300 * 0.234, 2);
});

test("OIS terms offset one for one at 70%, the furthest from the shortest first", async () => {
  const house = await openContracts();
  await house.hold("M1", "oisFuture", { expiry: "2025-03-10" }, 4, 1);
  await house.hold("M3", "oisFuture", { expiry: "2025-05-09" }, -1, 1);
  await house.hold("M6", "oisFuture", { expiry: "2025-08-08" }, -2, 1);
  await house.hold("M18", "oisFuture", { expiry: "2026-08-10" }, -2, 1);
  expect(await pairs(house)).toEqual(["ois:1-3 ois:18", "ois:1-3 ois:6"]);
  const contracts = 0.0013 * 3 * 0.3 + 0.0097 * 2 * 0.3 + 0.0033 * (2 - 0.7);
  expect(await house.total()).toBeCloseTo(500_000_000 * contracts, 2);
});

/** Closes of the index at 1,600 and of Ecopetrol at 2,000, on the days up to 31 January. */
function loadHistory(house, from, to) {
  const dates = Array.from({ length: to - from }, (_, n) => new Date(Date.UTC(2025, 0, 31 - from - n)));
  return Promise.all(
    dates.flatMap((day) => {
      const date = day.toISOString().slice(0, 10);
      return [house.close("COLCAP", 1600, { date }), house.close("ECOPETROL", 2000, { date })];
    }),
  );
}

// β × share / index, where β = 50% × 14% / 11.9%.
const RATIO = (((0.5 * 0.14) / 0.119) * 2000) / 1600;

test("the index offsets a share at their hedge ratio, once 252 closes are loaded", async () => {
  const house = await openContracts();
  await house.hold("IDX", "indexFuture", { expiry }, 1, 1600);
  await house.hold("ECO", "deliverableShareFuture", { month: "2025-03", underlying: "ECOPETROL" }, -10, 2000);
  const apart = 25_000 * 1600 * 0.119 + 10_000 * 2000 * 0.14;
  await loadHistory(house, 0, 251);
  expect(await house.total()).toBeCloseTo(apart, 2);
  await loadHistory(house, 251, 252);
  expect(await house.total()).toBeCloseTo(apart - 0.5 * 10_000 * (RATIO * 1600 * 0.119 + 2000 * 0.14), 2);
});

test("a share's options offset the index at its futures' ratio, on their delta in the worst scenario", async () => {
  const house = await openContracts();
  await house.ok("parameter.set", { name: "hedgeWindow", value: "2" });
  await loadHistory(house, 0, 2);
  await house.hold("IDX", "indexFuture", { expiry }, 1, 1600);
  await house.listing("CALL", "shareOption", {
    expiry,
    underlying: "ECOPETROL",
    strike: "2200",
    right: "call",
  });
  await house.last("CALL", 20, { volatility: "0.3" });
  await house.trade("CALL", -10, 20);
  const { value, delta } = black("call", 2000 * 1.146, 2200, 39, 0.3 * 1.78);
  const applied = Math.min(10_000 * delta, Number(((10_000 * value) / (2000 * 0.146)).toFixed(2)));
  const discount = 0.5 * applied * (RATIO * 1600 * 0.119 + 2000 * 0.146);
  expect(await house.total()).toBeCloseTo(25_000 * 1600 * 0.119 + 10_000 * value - discount, 1);
});
