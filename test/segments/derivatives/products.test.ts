import { expect, test } from "vitest";
import { CONTRACT_KINDS } from "../../../src/rulebook/contracts.ts";
import { black } from "../../support/black.ts";
import { openContracts, SHORT } from "../../support/contracts.ts";

// Each contract is traded on Thursday 20 March 2025 and expires on the Friday. Monday is a holiday.
const [THU, FRI, TUE] = ["2025-03-20", "2025-03-21", "2025-03-25"];

async function expectPaid(house, valueDate, amounts) {
  const signed = (sign) =>
    Object.fromEntries(
      Object.entries(amounts).map(([name, amount]) => [name, expect.closeTo(sign * amount, 2)]),
    );
  expect(await house.paid(valueDate)).toEqual(signed(1));
  expect(await house.paid(valueDate, SHORT)).toEqual(signed(-1));
}

async function expectGone(house) {
  expect(await house.holdings()).toEqual({});
  expect([await house.total(), await house.total(SHORT)]).toEqual([0, 0]);
  expect((await house.ok("trade.get", { venue: "BVC", tradeId: "T1" })).state).toBe("expired");
  await house.expectFlat();
}

// Product, terms, multiplier, fluctuation; then the trade's price, Thursday's close and the final price.
const FUTURES = [
  ["trmFuture", {}, 50_000, 0.063, 4100, 4110.5, 4095],
  ["trmMiniFuture", {}, 5_000, 0.063, 4100, 4110.5, 4095],
  ["trmMicroFuture", {}, 1_000, 0.063, 4100, 4110.5, 4095],
  ["tesFuture", { underlying: "TFIT16180930", duration: "4.3" }, 2_500_000, 0.029, 85.905, 86.01, 85.7],
  ["indexFuture", {}, 25_000, 0.119, 1600, 1612.5, 1590],
  ["indexMiniFuture", {}, 2_500, 0.119, 1600, 1612.5, 1590],
  ["shareFuture", { underlying: "ISA" }, 1_000, 0.155, 20_000, 20_100, 19_800],
  ["electricityFuture", {}, 360_000, 0.234, 300, 305.25, 298],
  ["electricityMiniFuture", {}, 10_000, 0.234, 300, 305.25, 298],
  ["electricityDawnFuture", { size: "105000" }, 105_000, 0.234, 300, 305.25, 298],
  ["electricityDayFuture", { size: "150000" }, 150_000, 0.234, 300, 305.25, 298],
  ["electricityNightFuture", { size: "105000" }, 105_000, 0.234, 300, 305.25, 298],
  ["oisFuture", {}, 500_000_000, 0.0013, 0.9925, 0.9927, 0.9924],
];

test.each(FUTURES)(
  "three of %s are margined, settled each day and closed at expiry",
  async (product, terms, multiplier, fluctuation, price, close, final) => {
    const house = await openContracts(THU);
    await house.hold("X", product, { expiry: FRI, ...terms }, 3, price);
    for (const account of [undefined, SHORT])
      expect(await house.total(account)).toBeCloseTo(3 * multiplier * price * fluctuation, 2);
    await house.close("X", close);
    await house.at(`${FRI} 18:00`);
    await house.close("X", final);
    await house.at(`${TUE} 07:30`);
    await expectPaid(house, FRI, { variation: 3 * multiplier * (close - price) });
    await expectPaid(house, TUE, { variation: 3 * multiplier * (final - close) });
    await expectGone(house);
  },
);

test("an NDF's gain lowers its margin, and is paid only at expiry, at the TRM", async () => {
  const house = await openContracts(THU);
  await house.hold("X", "ndf", { expiry: FRI }, 1_000_000, 4100);
  await house.close("X", 4110);
  await house.at(`${FRI} 18:00`);
  // 1,000,000 × 4,110 × 6.3% = 258,930,000, and the buyer has gained 10,000,000.
  expect([await house.total(), await house.total(SHORT)]).toEqual([248_930_000, 268_930_000]);
  await house.ok("fixing.set", { index: "TRM", date: FRI, value: "4095.25" });
  await house.at(`${TUE} 07:30`);
  await expectPaid(house, FRI, {});
  await expectPaid(house, TUE, { expiry: 1_000_000 * (4095.25 - 4100) });
  await expectGone(house);
});

// Product, right, underlying, contracts, multiplier, the worst move and volatility, and the final price.
const OPTIONS = [
  ["trmOption", "call", "USDCOP", 3, 50_000, 1.063, 1.32, 4130],
  ["trmOtcOption", "put", "USDCOP", 250_000.5, 1, 0.937, 1.32, 4060],
  ["shareOption", "call", "ECOPETROL", 3, 1_000, 1.146, 1.78, 4250],
];

test.each(OPTIONS)(
  "a %s %s costs its premium the next day, margins only its writer, and is exercised in cash",
  async (product, right, underlying, quantity, multiplier, move, scale, final) => {
    const house = await openContracts(THU);
    const units = quantity * multiplier;
    await house.listing("X", product, { expiry: FRI, underlying, strike: "4100", right });
    await house.last(underlying, 4100);
    await house.last("X", 18, { volatility: "0.4" });
    await house.trade("X", quantity, 18);
    expect(await house.total()).toBe(0);
    expect(await house.total(SHORT)).toBeCloseTo(
      units * black(right, 4100 * move, 4100, 1, 0.4 * scale).value,
      1,
    );
    await house.at(`${FRI} 18:00`);
    await house.close(underlying, final);
    await house.at(`${TUE} 07:30`);
    await expectPaid(house, FRI, { premium: -units * 18 });
    await expectPaid(house, TUE, { exercise: units * Math.abs(final - 4100) });
    await expectGone(house);
  },
);

test("a deliverable future settles daily, and then as shares against its final price", async () => {
  const house = await openContracts("2025-03-19");
  for (const member of ["M001", "M002"]) await house.admit(member, { segment: "equities" });
  await house.hold("X", "deliverableShareFuture", { underlying: "ECOPETROL", month: "2025-03" }, 3, 2000);
  expect(await house.total()).toBe(840_000); // 3 × 1,000 × 2,000 × 14%
  await house.close("X", 2010);
  await house.at(`${THU} 18:00`);
  await house.close("X", 1985);
  await house.at(`${TUE} 12:00`);
  await expectPaid(house, THU, { variation: 3_000 * (2010 - 2000) });
  await expectPaid(house, FRI, { variation: 3_000 * (1985 - 2010) });
  await expectGone(house);
  expect(await house.list("instructions.list", { segment: "equities" })).toMatchObject([
    { instruction: `${THU}/${TUE}/ECOPETROL/M001/R0001`, quantity: "3000", cash: `${-3_000 * 1985}` },
    { instruction: `${THU}/${TUE}/ECOPETROL/M002/R0001`, quantity: "-3000", cash: `${3_000 * 1985}` },
  ]);
});

test("no product is left out above", () => {
  const tested = [...[...FUTURES, ...OPTIONS].map(([product]) => product), "ndf", "deliverableShareFuture"];
  expect(tested.sort()).toEqual(Object.keys(CONTRACT_KINDS).sort());
});
