import { expect, test } from "vitest";
import { flat, NOTIONAL, openSwaps, T1 } from "../../support/swaps.ts";

/** From Thursday 20 March to Wednesday the 26th. Monday the 24th is a holiday, so Friday's rate runs for 4 days. */
const SIX_DAYS = { end: "2025-03-26" };
const IBR = { "2025-03-20": "0.09", "2025-03-21": "0.1", "2025-03-25": "0.08" };
const FIXED = (NOTIONAL * 0.09 * 6) / 360;
const FLOATING = NOTIONAL * ((1 + 0.09 / 360) * (1 + 0.4 / 360) * (1 + 0.08 / 360) - 1);

async function fixAll(house, fixings, index = "IBR_ON") {
  for (const [date, value] of Object.entries(fixings)) await house.fix(index, date, value);
}

/** The one-month swap to its buyer, on a flat curve, before it starts. */
const npvAt = (rate, daysToStart) =>
  NOTIONAL * (flat(rate, daysToStart) - (1 + (0.09 * 32) / 360) * flat(rate, daysToStart + 32));

const isFlat = async (house) => (await house.ok("balance.get")).flat;

test("each close pays the change in value, and the overnight rate on the value before", async () => {
  const house = await openSwaps({ date: "2025-03-13" });
  await fixAll(house, { "2025-03-13": "0.09", "2025-03-14": "0.072" });
  await house.submit();
  await house.curve("2025-03-14", "0.1");
  await house.curve("2025-03-17", "0.1");
  await house.at("2025-03-18 07:30");

  const [thursday, friday] = [npvAt(0.08, 7), npvAt(0.1, 6)];
  expect(await house.paid("2025-03-14", "variation")).toBeCloseTo(thursday, 1);
  expect(await house.paid("2025-03-14", "priceAlignment")).toBeUndefined();
  expect(await house.paid("2025-03-17", "variation")).toBeCloseTo(friday - thursday, 1);
  expect(await house.paid("2025-03-17", "variation", "M002")).toBeCloseTo(thursday - friday, 1);
  expect(await house.paid("2025-03-17", "priceAlignment")).toBeCloseTo((-thursday * 0.09) / 360, 1);
  expect(await house.paid("2025-03-18", "priceAlignment")).toBeCloseTo((-friday * 0.072 * 3) / 360, 1);
  expect(await isFlat(house)).toBe(true);
});

test("a date's coupons are paid as one difference for each account, and variation ends at nothing", async () => {
  const house = await openSwaps();
  await fixAll(house, IBR);
  await house.submit(SIX_DAYS);
  await house.submit({ ...SIX_DAYS, tradeId: "T2", spread: "0.01" });
  await house.at("2025-03-26 07:30");

  const net = 2 * (FLOATING - FIXED) + (NOTIONAL * 0.01 * 6) / 360;
  expect(await house.list("payments.list", { concept: "coupon" })).toHaveLength(2);
  expect(await house.paid("2025-03-26", "coupon")).toBeCloseTo(net, 1);
  expect(await house.paid("2025-03-26", "coupon", "M002")).toBeCloseTo(-net, 1);
  const variations = await house.list("payments.list", { concept: "variation", member: "M001" });
  expect(variations.length).toBeGreaterThan(1);
  expect(variations.reduce((total, { amount }) => total + Number(amount), 0)).toBeCloseTo(0, 4);
  expect(await house.ok("trade.get", T1)).toMatchObject({ state: "expired" });
  expect(await house.list("positions.list")).toEqual([]);
  expect([await house.margin("M001", "P0101"), await house.npv(), await isFlat(house)]).toEqual([
    "0.00",
    0,
    true,
  ]);
});

test("a missing fixing holds the coupon and raises an alert, until it is set", async () => {
  const house = await openSwaps();
  await fixAll(house, { "2025-03-20": "0.09", "2025-03-25": "0.08" });
  await house.submit(SIX_DAYS);
  await house.at("2025-03-26 10:00");

  const missing = { index: "IBR_ON", date: "2025-03-21" };
  expect(await house.list("payments.list", { concept: "coupon" })).toEqual([]);
  expect(await house.alerts()).toContain("missingFixing/IBR_ON/2025-03-21");
  expect(await house.list("cashflows.list", T1)).toEqual([
    {
      start: "2025-03-20",
      end: "2025-03-26",
      payment: "2025-03-26",
      fixed: FIXED.toFixed(2),
      state: "held",
      missing,
    },
  ]);
  // The curve's 8% stands in for the four days.
  const estimate = (NOTIONAL * (1 + 0.09 / 360) * (1 + 0.08 / 360)) / flat(0.08, 4) - NOTIONAL;
  expect(await house.npv()).toBeCloseTo(estimate - FIXED, 1);
  expect(await house.ok("valuation.get", T1)).toMatchObject({ estimated: [missing] });

  await house.fix("IBR_ON", "2025-03-21", "0.1");
  expect(await house.alerts()).not.toContain("missingFixing/IBR_ON/2025-03-21");
  await house.at("2025-03-27 07:30");
  expect(await house.paid("2025-03-27", "coupon")).toBeCloseTo(FLOATING - FIXED, 1);
  expect(await isFlat(house)).toBe(true);
});

test("a period's last fixing holds its coupon once the close has passed without it", async () => {
  const house = await openSwaps();
  await fixAll(house, { "2025-03-20": "0.09", "2025-03-21": "0.1" });
  await house.submit(SIX_DAYS);
  await house.at("2025-03-25 10:00");
  expect(await house.list("cashflows.list", T1)).toMatchObject([{ state: "projected" }]);
  await house.at("2025-03-25 22:00");
  expect(await house.list("cashflows.list", T1)).toMatchObject([
    { state: "held", missing: { date: "2025-03-25" } },
  ]);
  expect(await house.alerts()).toContain("missingFixing/IBR_ON/2025-03-25");
});

test("price alignment waits for its rate, and a curve that is carried raises an alert", async () => {
  const house = await openSwaps();
  await house.submit();
  await house.at("2025-03-20 10:00");
  expect(await house.alerts()).toEqual(["missingCurve/IBR", "missingFixing/IBR_ON/2025-03-18"]);
  expect(await house.list("payments.list", { concept: "priceAlignment" })).toEqual([]);

  await house.fix("IBR_ON", "2025-03-18", "0.09");
  await house.curve("2025-03-20", "0.08");
  expect(await house.alerts()).toEqual([]);
  await house.at("2025-03-21 07:30");
  expect(await house.paid("2025-03-21", "priceAlignment")).toBeCloseTo((-npvAt(0.08, 2) * 0.09) / 360, 1);
});

test("a coupon that was paid stays as it was when its fixing is corrected", async () => {
  const house = await openSwaps();
  await fixAll(house, IBR);
  await house.submit(SIX_DAYS);
  await house.at("2025-03-26 10:00");
  await house.fix("IBR_ON", "2025-03-21", "0.2");
  await house.restart();
  const [period] = await house.list("cashflows.list", T1);
  expect(period).toMatchObject({ state: "paid", floating: FLOATING.toFixed(2) });
  expect(Number(period.floatingRate)).toBeCloseTo(((FLOATING / NOTIONAL) * 360) / 6, 10);
});

test("an IRS pays the term rate fixed two business days before its period, with its spread", async () => {
  const house = await openSwaps();
  await fixAll(house, { "2025-03-18": "0.0925", "2025-03-20": "0.5" }, "IBR_1M");
  await house.submit({ product: "irs", frequency: "1M", dayCount: "30/360", spread: "-0.001" });
  await house.at("2025-04-21 07:30");
  expect(await house.paid("2025-04-21", "coupon")).toBeCloseTo(
    NOTIONAL * ((0.0915 * 32) / 360 - (0.09 * 31) / 360),
    1,
  );
});

test("a dollar coupon and the notionals' difference are paid in pesos, at the TRM of two business days before", async () => {
  const house = await openSwaps();
  await house.curve("2025-03-18", "0.04", "SOFR");
  await fixAll(house, IBR);
  await fixAll(
    house,
    { "2025-03-20": "0.04", "2025-03-21": "0.04", "2025-03-24": "0.05", "2025-03-25": "0.04" },
    "SOFR",
  );
  await fixAll(
    house,
    { "2025-03-18": "4000", "2025-03-21": "4100", "2025-03-24": "4100", "2025-03-25": "4200" },
    "TRM",
  );
  await house.submit({
    ...SIX_DAYS,
    product: "ccbso",
    price: "0.006",
    dollarNotional: "2500000",
    notionalExchange: "final",
  });
  await house.at("2025-03-26 07:30");

  // New York is open on the 24th.
  const growth = (1 + 0.04 / 360) * (1 + 0.12 / 360) * (1 + 0.05 / 360) * (1 + 0.04 / 360);
  const dollars = 2_500_000 * (growth - 1 + (0.006 * 6) / 360);
  expect(await house.paid("2025-03-26", "coupon")).toBeCloseTo(FLOATING - dollars * 4100, 1);
  expect(await house.paid("2025-03-26", "principal")).toBe(NOTIONAL - 2_500_000 * 4100);
  expect(await house.ok("cashflows.list", T1)).toMatchObject({
    items: [{ trm: "4100", state: "paid" }],
    lumpSums: [{ kind: "principal", amount: "-250000000.00", state: "paid" }],
  });
});

test("an additional payment is part of the value until it is paid, on a business day", async () => {
  const house = await openSwaps();
  await house.submit({ additionalPayment: { date: "2025-03-22", amount: "5000000", payer: "buyer" } });
  expect(await house.npv()).toBeCloseTo(npvAt(0.08, 2) - 5_000_000 * flat(0.08, 7), 1);
  await house.at("2025-03-25 10:00");
  expect(await house.paid("2025-03-25", "additionalPayment", "M002")).toBe(5_000_000);
  expect(await house.ok("valuation.get", T1)).toMatchObject({ lumpSums: "0.00" });
  expect(await house.refusal("trade.annul", T1)).toMatchObject({ code: "not-allowed" });
});

test("a closure delays a payment, and changes no period", async () => {
  const house = await openSwaps();
  await fixAll(house, IBR);
  await house.submit(SIX_DAYS);
  await house.ok("calendar.close", { date: "2025-03-26" });
  await house.at("2025-03-27 07:30");
  expect(await house.paid("2025-03-27", "coupon")).toBeCloseTo(FLOATING - FIXED, 1);
});

test("a swap that started earlier is cleared without the coupons that were due by then", async () => {
  const house = await openSwaps();
  await house.submit({ start: "2025-02-18", end: "2025-04-18", frequency: "1M" });
  await house.at("2025-03-19 10:00");
  expect(await house.list("cashflows.list", T1)).toMatchObject([
    { state: "beforeClearing" },
    { state: "held" },
  ]);
  expect(await house.list("payments.list", { concept: "coupon" })).toEqual([]);
});
