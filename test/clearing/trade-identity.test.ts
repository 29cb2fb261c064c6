import { expect, test } from "vitest";
import { MON, named, openShares, spot, TUE } from "../support/shares.ts";

test("the same trade under a new id gets its first seq and result, and counts once", async () => {
  const house = await openShares();
  const { seq, result } = await house.send("trade.submit", spot("T1"));
  expect(await house.send("trade.submit", spot("T1"))).toMatchObject({ ok: true, seq, result });
  expect(await house.holdings()).toEqual({ "M001/P1301": "100", "M002/P1301": "-100" });
});

test("the same figures and accounts, written another way, are the same trade", async () => {
  const house = await openShares();
  const { seq } = await house.send("trade.submit", spot("T1", { buyer: "M001" }));
  const again = spot("T1", { buyer: "M001/D0001", quantity: "100.0", price: "02000.00" });
  expect(await house.send("trade.submit", again)).toMatchObject({ ok: true, seq });
});

test("a resend is recognised after an allocation, an annulment, the close and a restart", async () => {
  const house = await openShares();
  const trade = spot("T1", { buyer: "M001" });
  const { seq, result } = await house.send("trade.submit", trade);
  await house.ok("trade.allocate", named("T1", { side: "buyer", account: "T0101", quantity: "100" }));
  await house.ok("trade.annul", named("T1"));
  await house.at(`${MON} 23:00`);
  await house.restart();
  expect(await house.send("trade.submit", trade)).toMatchObject({ ok: true, seq, result });
  expect(await house.holdings()).toEqual({});
});

test("another trade under a known name is a conflict that names the field", async () => {
  const house = await openShares();
  await house.trade("T1");
  for (const [field, terms] of [
    ["instrument", { instrument: "ISA" }],
    ["quantity", { quantity: "101" }],
    ["price", { price: "2000.01" }],
    ["buyer.member", { buyer: "M003/P1301" }],
    ["buyer.account", { buyer: "M001" }],
    ["seller.member", { seller: "M003/P1301" }],
    ["seller.account", { seller: "M002/T0101" }],
  ]) {
    expect(await house.refusal("trade.submit", spot("T1", terms))).toMatchObject({ code: "conflict", field });
  }
});

test("two venues may use one tradeId", async () => {
  const house = await openShares();
  await house.trade("T1");
  await house.trade("T1", { venue: "OTHER" });
  expect(await house.holdings()).toMatchObject({ "M001/P1301": "200" });
});

test("a refused trade leaves its name free", async () => {
  const house = await openShares();
  await house.refusal("trade.submit", spot("T1", { instrument: "GEB" }));
  expect(await house.refusal("trade.get", named("T1"))).toMatchObject({ code: "not-found" });
  expect(await house.trade("T1")).toMatchObject({ state: "accepted" });
});

test("with tradeDate, one number names a different trade each day, in every request", async () => {
  const house = await openShares();
  const [monday, tuesday] = [MON, TUE].map((tradeDate) => named("1", { tradeDate }));
  const { seq } = await house.send("trade.submit", spot("1", monday));
  await house.at(`${TUE} 09:00`);
  await house.trade("1", { ...tuesday, quantity: "7", buyer: "M001" });
  expect(await house.send("trade.submit", spot("1", monday))).toMatchObject({ ok: true, seq });

  await house.ok("trade.annul", monday);
  await house.ok("trade.allocate", { ...tuesday, side: "buyer", account: "T0101", quantity: "7" });
  expect(await house.ok("trade.get", monday)).toMatchObject({ state: "annulled", quantity: "100" });
  expect(await house.ok("trade.get", tuesday)).toMatchObject({ state: "accepted", quantity: "7" });
  expect(await house.list("records.list", { ...monday, recordType: "X" })).toHaveLength(2);
  expect(await house.list("records.list", { ...tuesday, recordType: "X" })).toEqual([]);
  expect(await house.refusal("trade.get", named("1"))).toMatchObject({ code: "not-found" });
});

test.each(["2025-02-07", TUE])(
  "on 10 February, a new trade dated %s is outside its session",
  async (tradeDate) => {
    const house = await openShares();
    expect(await house.refusal("trade.submit", spot("1", { tradeDate }))).toMatchObject({
      code: "session-closed",
    });
  },
);

test("a trade that was sent without a date answers to the date on which it was made, and to no other", async () => {
  const house = await openShares();
  const { seq } = await house.send("trade.submit", spot("T1"));
  expect(await house.send("trade.submit", spot("T1", { tradeDate: MON }))).toMatchObject({ ok: true, seq });
  expect(await house.ok("trade.get", named("T1", { tradeDate: MON }))).toMatchObject({ seq });
  expect(await house.refusal("trade.get", named("T1", { tradeDate: TUE }))).toMatchObject({
    code: "not-found",
  });
});
