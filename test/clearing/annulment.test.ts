import { expect, test } from "vitest";
import { accountOf, MON, named, openShares, spot, THU, TUE, WED } from "../support/shares.ts";

test("an annulment writes the opposite of each lot (X), wherever it is now, and frees the margin", async () => {
  const house = await openShares();
  await house.trade("T1", { buyer: "M001" });
  await house.ok("trade.allocate", named("T1", { side: "buyer", account: "T0101", quantity: "30" }));
  expect(await house.ok("trade.annul", named("T1"))).toMatchObject({ state: "annulled" });

  const opposites = await house.list("records.list", named("T1", { recordType: "X" }));
  expect(opposites.map((record) => [accountOf(record), record.quantity, record.cash]).sort()).toEqual([
    ["M001/D0001", "-70", "140000"],
    ["M001/T0101", "-30", "60000"],
    ["M002/P1301", "100", "-200000"],
  ]);
  expect(await house.list("records.list", named("T1", { recordType: "trade" }))).toHaveLength(2);
  expect(await house.holdings()).toEqual({});
  expect(await house.list("margins.list")).toEqual([]);
  await house.at(`${WED} 12:00`);
  expect(await house.list("instructions.list")).toEqual([]);
});

test("an annulled trade cannot be annulled again, nor allocated", async () => {
  const house = await openShares();
  await house.trade("T1", { buyer: "M001" });
  await house.ok("trade.annul", named("T1"));
  expect(await house.refusal("trade.annul", named("T1"))).toMatchObject({
    code: "not-allowed",
    article: "4.2.3.4",
  });
  expect(
    await house.refusal("trade.allocate", named("T1", { side: "buyer", account: "T0101", quantity: "1" })),
  ).toMatchObject({ code: "not-allowed" });
});

test.each([
  [`${MON} 18:14`, `${MON} 18:15`],
  [`${WED} 11:54`, `${WED} 11:55`],
])("a Monday trade is annulled at %s but not at %s (4.7.1.1, items 4 and 5)", async (open, closed) => {
  const house = await openShares();
  await house.trade("T1");
  await house.trade("T2");
  await house.at(open);
  await house.ok("trade.annul", named("T1"));
  await house.at(closed);
  expect(await house.refusal("trade.annul", named("T2"))).toMatchObject({
    code: "session-closed",
    article: "4.7.1.1",
  });
});

test("a netted trade cannot be annulled when the session opens again", async () => {
  const house = await openShares();
  await house.trade("T1");
  await house.at(`${THU} 09:00`);
  expect(await house.refusal("trade.annul", named("T1"))).toMatchObject({ code: "not-allowed" });
});

test("a correction follows an annulment, may change the accounts, and names what it replaces", async () => {
  const house = await openShares();
  await house.trade("T1");
  const correction = spot("T2", { corrects: "T1", buyer: "M001/T0101" });
  expect(await house.refusal("trade.submit", correction)).toMatchObject({
    code: "not-allowed",
    article: "4.2.3.5",
  });
  await house.ok("trade.annul", named("T1"));
  await house.ok("trade.submit", correction);
  expect(await house.ok("trade.get", named("T2"))).toMatchObject({ corrects: "T1", dueDate: WED });
  expect(await house.holdings()).toEqual({ "M001/T0101": "100", "M002/P1301": "-100" });
});

test("a correction may not change the share, the price, the size or the sides (4.2.3.5)", async () => {
  const house = await openShares();
  await house.trade("T1");
  await house.ok("trade.annul", named("T1"));
  for (const [field, terms] of [
    ["instrument", { instrument: "ISA" }],
    ["price", { price: "2001" }],
    ["quantity", { quantity: "99" }],
    ["buyer.member", { buyer: "M002/P1301", seller: "M001/P1301" }],
  ]) {
    expect(await house.refusal("trade.submit", spot("T2", { corrects: "T1", ...terms }))).toMatchObject({
      code: "not-allowed",
      field,
      article: "4.2.3.5",
    });
  }
  expect(await house.refusal("trade.submit", spot("T2", { corrects: "T9" }))).toMatchObject({
    code: "not-found",
    field: "corrects",
  });
});

async function withAnnulledTrade() {
  const house = await openShares();
  await house.trade("T1");
  await house.ok("trade.annul", named("T1"));
  return house;
}

test("a trade is corrected only once", async () => {
  const house = await withAnnulledTrade();
  await house.trade("T2", { corrects: "T1" });
  expect(await house.refusal("trade.submit", spot("T3", { corrects: "T1" }))).toMatchObject({
    code: "not-allowed",
    field: "corrects",
  });
  await house.trade("T2", { corrects: "T1" }); // a resend
  expect(await house.holdings()).toEqual({ "M001/P1301": "100", "M002/P1301": "-100" });
});

test("a correction that was held and rejected leaves room for another", async () => {
  const house = await withAnnulledTrade();
  await house.ok("member.amend", { member: "M001", intradayLimit: "0" });
  expect(await house.trade("T2", { corrects: "T1" })).toEqual({ state: "held" });
  await house.at(`${MON} 18:15`);
  expect(await house.stateOf("T2")).toBe("rejected");
  await house.at(`${TUE} 09:00`);
  await house.ok("member.amend", { member: "M001", intradayLimit: "28000" }); // 100 × 280
  expect(await house.trade("T3", { corrects: "T1" })).toEqual({ state: "accepted" });
});

test("a correction is taken in the annulment's session, after acceptance has closed, and keeps its dates", async () => {
  const house = await withAnnulledTrade();
  await house.at(`${MON} 18:15`);
  expect(await house.refusal("trade.submit", spot("T2", { corrects: "T1" }))).toMatchObject({
    code: "session-closed",
  });
  await house.at(`${TUE} 18:14`);
  await house.trade("T2", { corrects: "T1" });
  expect(await house.ok("trade.get", named("T2"))).toMatchObject({ tradeDate: MON, dueDate: WED });
});

test.each([
  [`${WED} 11:55`, "session-closed"],
  [`${THU} 09:00`, "not-allowed"],
])("a trade that was due on Wednesday is not corrected at %s", async (at, code) => {
  const house = await withAnnulledTrade();
  await house.at(at);
  expect(await house.refusal("trade.submit", spot("T2", { corrects: "T1" }))).toMatchObject({ code });
});
