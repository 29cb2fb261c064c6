import { expect, test } from "vitest";
import { MON, named, openShares, spot, TUE, WED } from "../../support/shares.ts";

test("an accepted trade leaves each side with a position against the house", async () => {
  const house = await openShares();
  expect(await house.trade("T1", { price: "2030", seller: "M002" })).toMatchObject({ state: "accepted" });
  expect(await house.ok("trade.get", named("T1"))).toMatchObject({
    state: "accepted",
    tradeDate: MON,
    dueDate: WED,
    lots: [
      { side: "buyer", member: "M001", account: "P1301", quantity: "100", cash: "203000" },
      { side: "seller", member: "M002", account: "D0001", quantity: "100", cash: "203000" },
    ],
  });
  expect(await house.holdings()).toEqual({ "M001/P1301": "100", "M002/D0001": "-100" });
});

test("trades are accepted from 08:00 until the instant of 16:20 in Bogotá, on business days (4.7.1.1)", async () => {
  const house = await openShares();
  for (const [at, open] of [
    [`${TUE}T07:59:59.999-05:00`, false],
    [`${TUE}T08:00:00-05:00`, true],
    [`${TUE}T21:19:59.999Z`, true],
    [`${TUE}T21:20:00Z`, false],
    ["2025-02-15T10:00:00-05:00", false], // a Saturday
    ["2025-02-17T10:00:00-05:00", true], // a holiday in the United States only
    ["2025-03-24T10:00:00-05:00", false], // Saint Joseph
  ]) {
    await house.ok("clock.set", { at });
    expect(await house.send("trade.submit", spot(at)), at).toMatchObject(
      open ? { ok: true } : { error: { code: "session-closed", article: "4.7.1.1" } },
    );
  }
});

test.each([
  ["2025-02-14", "2025-02-18"], // a weekend
  ["2025-04-16", "2025-04-22"], // Holy Week
  ["2025-12-30", "2026-01-05"], // the year-end closure, New Year's Day and a weekend
])("a trade of %s is due two business days later, on %s (4.8.1.3)", async (day, dueDate) => {
  const house = await openShares(day);
  await house.trade("T1");
  expect(await house.ok("trade.get", named("T1"))).toMatchObject({ dueDate });
});

test("a trade's cash is rounded to whole pesos, half away from zero (4.4.3.13)", async () => {
  const house = await openShares();
  for (const [quantity, price, cash] of [
    ["1", "16.5", "17"],
    ["1", "16.499", "16"],
    ["10001", "16.5", "165017"], // 165,016.5
    ["100", "1.005", "101"], // 100.5, which floats put just below the half
  ]) {
    await house.trade(cash, { instrument: "ENKA", quantity, price });
    expect(await house.lots(cash, "buyer")).toEqual({ "M001/P1301": [quantity, cash] });
    expect(await house.lots(cash, "seller")).toEqual({ "M002/P1301": [quantity, cash] });
  }
});

test("bad terms and unknown parties are refused by their field", async () => {
  const house = await openShares();
  for (const [code, field, terms] of [
    ...["0", "-1", "1.5", "1e3", "1,000", 100].map((quantity) => ["invalid", "quantity", { quantity }]),
    ["invalid", "price", { price: "0.0" }],
    ["invalid", "product", { product: "swap" }],
    ["invalid", "tradeId", { tradeId: "A/1" }],
    ["invalid", "tradeId", { tradeId: "x".repeat(65) }],
    ["invalid", "tradeDate", { tradeDate: "10-02-2025" }],
    ["not-found", "buyer.member", { buyer: "M009" }],
    ["not-found", "seller.account", { seller: "M002/T0102" }],
  ]) {
    expect(await house.refusal("trade.submit", spot("T1", terms))).toMatchObject({ code, field });
  }
  expect(await house.list("trades.list")).toEqual([]);
});
