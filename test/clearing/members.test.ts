import { expect, test } from "vitest";
import { NO_LIMIT } from "../support/house.ts";
import { netted, openShares, spot, WED } from "../support/shares.ts";

const nonClearing = (member, clearingMember) => ({ member, kind: "nonClearing", clearingMember });

async function withGeneralMember() {
  const house = await openShares();
  await house.admit("G001", { kind: "general" });
  await house.ok("member.admit", nonClearing("N001", "G001"));
  return house;
}

test("admission opens the two own accounts of 4.3.1.1, a daily and a residual one", async () => {
  const house = await withGeneralMember();
  for (const member of ["G001", "N001"]) {
    const common = { member, clearingMember: "G001", state: "active" };
    expect(await house.list("accounts.list", { member })).toMatchObject([
      { ...common, account: "D0001", kind: "daily" },
      { ...common, account: "P1201", kind: "own" },
      { ...common, account: "P1301", kind: "own" },
      { ...common, account: "R0001", kind: "residual" },
    ]);
  }
});

test("only an active general member clears for another", async () => {
  const house = await withGeneralMember();
  const field = "clearingMember";
  for (const other of ["M001", "N001"]) {
    expect(await house.refusal("member.admit", nonClearing("N002", other))).toMatchObject({
      code: "not-allowed",
      field,
      article: "1.4.1.5",
    });
  }
  expect(await house.refusal("member.admit", nonClearing("N002", "G009"))).toMatchObject({
    code: "not-found",
    field,
  });
  await house.ok("member.suspend", { member: "G001" });
  expect(await house.refusal("member.admit", nonClearing("N002", "G001"))).toMatchObject({
    code: "not-allowed",
    field,
  });
});

test("terms that do not fit the kind of member are refused by their field", async () => {
  const house = await withGeneralMember();
  for (const [field, terms] of [
    ["clearingMember", { kind: "nonClearing" }],
    ["intradayLimit", { kind: "nonClearing", clearingMember: "G001", intradayLimit: NO_LIMIT }],
    ["intradayLimit", { kind: "general" }],
    ["clearingMember", { kind: "individual", clearingMember: "G001", intradayLimit: NO_LIMIT }],
    ["kind", { kind: "broker" }],
  ]) {
    expect(await house.refusal("member.admit", { member: "X001", ...terms })).toMatchObject({
      code: "invalid",
      field,
    });
  }
});

test("a member is admitted once", async () => {
  const house = await withGeneralMember();
  expect(await house.refusal("member.admit", nonClearing("M001", "G001"))).toMatchObject({
    code: "conflict",
    field: "member",
  });
});

test("an amendment keeps the terms that it does not give", async () => {
  const house = await openShares();
  expect(await house.ok("member.amend", { member: "M001", name: "A broker" })).toMatchObject({
    name: "A broker",
    intradayLimit: NO_LIMIT,
  });
});

test("a suspended member takes no trade on either side until it is reinstated", async () => {
  const house = await openShares();
  expect(await house.ok("member.suspend", { member: "M003" })).toMatchObject({ state: "suspended" });
  for (const field of ["buyer", "seller"]) {
    expect(await house.refusal("trade.submit", spot("T1", { [field]: "M003" }))).toMatchObject({
      code: "not-allowed",
      field,
    });
  }
  await house.ok("member.reinstate", { member: "M003" });
  expect(await house.trade("T1", { buyer: "M003" })).toMatchObject({ state: "accepted" });
});

test("suspending a general member stops those that it clears, but what is open still settles", async () => {
  const house = await withGeneralMember();
  await house.trade("T1", { buyer: "N001" });
  await house.ok("member.suspend", { member: "G001" });
  expect(await house.refusal("trade.submit", spot("T2", { buyer: "N001" }))).toMatchObject({
    code: "not-allowed",
  });
  await house.at(`${WED} 13:00`);
  expect(await house.confirm(netted("N001/R0001"))).toMatchObject({
    state: "settled",
    clearingMember: "G001",
  });
});

test("a member closes with all its accounts, once it holds nothing, and for good", async () => {
  const house = await openShares();
  const states = async () =>
    new Set((await house.list("accounts.list", { member: "M002" })).map((a) => a.state));
  await house.trade("T1");
  expect(await house.refusal("member.close", { member: "M002" })).toMatchObject({ code: "not-allowed" });
  expect(await states()).toEqual(new Set(["active"]));

  await house.at(`${WED} 13:00`);
  await house.confirm(netted("M002/P1301"));
  expect((await house.refusal("member.close", { member: "M002" })).message).toContain("a payment to settle");
  await house.pay("M002");
  await house.ok("member.suspend", { member: "M002" });
  await house.releaseAll("M002");
  expect(await house.ok("member.close", { member: "M002" })).toMatchObject({ state: "closed" });
  expect(await states()).toEqual(new Set(["closed"]));
  expect(await house.refusal("member.reinstate", { member: "M002" })).toMatchObject({ code: "not-allowed" });
  expect(await house.refusal("trade.submit", spot("T2"))).toMatchObject({
    code: "not-allowed",
    field: "seller",
  });
});

test("a general member closes only after those that it clears", async () => {
  const house = await withGeneralMember();
  expect(await house.refusal("member.close", { member: "G001" })).toMatchObject({ code: "not-allowed" });
  await house.ok("member.close", { member: "N001" });
  expect(await house.ok("member.close", { member: "G001" })).toMatchObject({ state: "closed" });
});
