import { expect, test } from "vitest";
import { party } from "../support/house.ts";
import { MON, named, netted, openShares, spot, WED } from "../support/shares.ts";

const holder = { docType: "NIT", docNumber: "900373115", name: "A fund" };
const opening = (more) => ({ member: "M001", account: "T0200", kind: "client", holder, ...more });

test.each(["own", "client", "omnibus", "gross"])("a new %s account takes trades at once", async (kind) => {
  const house = await openShares();
  expect(await house.ok("account.open", opening({ kind }))).toMatchObject({
    kind,
    state: "active",
    clearingMember: "M001",
    holder,
  });
  await house.trade("T1", { buyer: "M001/T0200" });
  expect(await house.holdings()).toMatchObject({ "M001/T0200": "100" });
});

test("an account needs a free code of five letters or digits, a member and a holder", async () => {
  const house = await openShares();
  for (const [code, field, request] of [
    ["invalid", "account", opening({ account: "T010" })],
    ["invalid", "account", opening({ account: "T01-1" })],
    ["invalid", "kind", opening({ kind: "daily" })],
    ["invalid", "holder", { member: "M001", account: "T0200", kind: "client" }],
    ["not-found", "member", opening({ member: "M009" })],
    ["not-found", "clearingMember", opening({ clearingMember: "G009" })],
    ["conflict", "account", opening({ account: "T0101" })],
    ["conflict", "account", opening({ account: "D0001" })],
  ]) {
    expect(await house.refusal("account.open", request)).toMatchObject({ code, field });
  }
});

test("accounts are opened until 18:00", async () => {
  const house = await openShares();
  await house.at(`${MON} 17:59`);
  await house.openAccount("M001", "T0199");
  await house.at(`${MON} 18:00`);
  expect(await house.refusal("account.open", opening())).toMatchObject({
    code: "session-closed",
    article: "4.7.1.1",
  });
});

test("a non-clearing member may have accounts with several general members (1.4.1.5)", async () => {
  const house = await openShares();
  for (const general of ["G001", "G002"]) await house.admit(general, { kind: "general" });
  await house.ok("member.admit", { member: "N001", kind: "nonClearing", clearingMember: "G001" });
  await house.openAccount("N001", "T0101");
  await house.openAccount("N001", "T0102", { clearingMember: "G002" });
  await house.trade("T1", { buyer: "N001/T0101", seller: "N001/T0102" });
  await house.at(`${WED} 12:00`);
  expect(await house.list("instructions.list")).toMatchObject([
    { account: "T0101", clearingMember: "G001" },
    { account: "T0102", clearingMember: "G002" },
  ]);

  for (const [member, clearingMember] of [
    ["N001", "M001"],
    ["M001", "G001"],
  ]) {
    expect(await house.refusal("account.open", opening({ member, clearingMember }))).toMatchObject({
      code: "not-allowed",
      field: "clearingMember",
    });
  }
});

test.each([
  ["P1201", "4.3.1.1"],
  ["R0001", "1.4.1.9"],
])("a spot trade cannot be sent to %s (%s)", async (account, article) => {
  const house = await openShares();
  expect(await house.refusal("trade.submit", spot("T1", { buyer: `M001/${account}` }))).toMatchObject({
    code: "not-allowed",
    field: "buyer",
    article,
  });
});

test("a suspended account takes no trade or allocation, but is margined and settles", async () => {
  const house = await openShares();
  await house.trade("T1", { buyer: "M001/T0101" });
  await house.trade("T2", { buyer: "M001" });
  expect(await house.ok("account.suspend", party("M001/T0101"))).toMatchObject({ state: "suspended" });
  const refused = { code: "not-allowed" };
  expect(await house.refusal("trade.submit", spot("T3", { buyer: "M001/T0101" }))).toMatchObject(refused);
  expect(
    await house.refusal("trade.allocate", named("T2", { side: "buyer", account: "T0101", quantity: "1" })),
  ).toMatchObject(refused);
  expect(await house.margin("M001", "T0101")).toBe("28000.00"); // 100 × 280

  await house.at(`${WED} 13:00`);
  expect(await house.confirm(netted("M001/T0101"))).toMatchObject({ state: "settled" });
  await house.ok("account.reinstate", party("M001/T0101"));
  expect(await house.trade("T3", { buyer: "M001/T0101" })).toMatchObject({ state: "accepted" });
});

test("an account whose trades cancel out stays open until their cash has settled", async () => {
  const house = await openShares();
  const account = party("M001/T0101");
  await house.trade("T1", { buyer: "M001/T0101", price: "2010" });
  await house.trade("T2", { buyer: "M002/P1301", seller: "M001/T0101" });
  expect(await house.refusal("account.close", account)).toMatchObject({ code: "not-allowed" });
  await house.at(`${WED} 13:00`);
  expect(await house.refusal("account.close", account)).toMatchObject({ code: "not-allowed" });
  await house.confirm(netted("M001/T0101"));
  // Monday's close demanded its loss of 100 × 10 as margin.
  expect((await house.refusal("account.close", account)).message).toContain("margin to pay");
  await house.pay("M001");
  await house.ok("collateral.release", { ...account, purpose: "position", asset: "COP", amount: "1000" });
  expect(await house.ok("account.close", account)).toMatchObject({ state: "closed" });
});

test("a closed account takes nothing, and its code is not used again", async () => {
  const house = await openShares();
  await house.ok("account.close", party("M001/T0101"));
  expect(await house.refusal("trade.submit", spot("T1", { buyer: "M001/T0101" }))).toMatchObject({
    code: "not-allowed",
  });
  expect(await house.refusal("account.reinstate", party("M001/T0101"))).toMatchObject({
    code: "not-allowed",
  });
  expect(await house.refusal("account.open", opening({ account: "T0101" }))).toMatchObject({
    code: "conflict",
  });
});

test("the daily and residual accounts cannot be closed on their own", async () => {
  const house = await openShares();
  for (const account of ["M001/D0001", "M001/R0001"]) {
    expect(await house.refusal("account.close", party(account))).toMatchObject({ code: "not-allowed" });
  }
});

test("a gross account lists its purchases and sales apart, where a net one lists nothing (1.4.1.6)", async () => {
  const house = await openShares();
  await house.trade("T1", { buyer: "M001/G0001" });
  await house.trade("T2", { buyer: "M002/P1301", seller: "M001/G0001" });
  expect(await house.list("positions.list")).toMatchObject([
    { account: "G0001", quantity: "0", bought: "100", sold: "100" },
  ]);
});
