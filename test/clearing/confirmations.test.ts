import { expect, test } from "vitest";
import { named, netted, openShares, WED } from "../support/shares.ts";

const BUYER = netted("M001/P1301");
const SELLER = netted("M002/P1301");

/** 100 shares against 200,000 pesos, netted and waiting. */
async function onSettlementDay() {
  const house = await openShares();
  await house.trade("T1");
  await house.at(`${WED} 13:00`);
  return house;
}

test("a whole confirmation closes the position (B), and the trade settles with its last instruction", async () => {
  const house = await onSettlementDay();
  expect(await house.confirm(SELLER)).toMatchObject({ state: "settled", pending: "0", pendingCash: "0" });
  expect(await house.holdings()).toEqual({ "M001/P1301": "100" });
  expect(await house.stateOf("T1")).toBe("netted");
  await house.confirm(BUYER);
  expect(await house.stateOf("T1")).toBe("settled");
  expect(await house.holdings()).toEqual({});
  expect(await house.list("margins.list")).toEqual([]);
  expect(await house.list("records.list", named("T1", { recordType: "B" }))).toMatchObject([
    { member: "M001", quantity: "-100", cash: "200000" },
    { member: "M002", quantity: "100", cash: "-200000" },
  ]);
});

test.each([
  ["securities", "cash", { pending: "0", pendingCash: "200000" }],
  ["cash", "securities", { pending: "100", pendingCash: "0" }],
])("the %s leg may come before the %s leg", async (first, second, between) => {
  const house = await onSettlementDay();
  expect(await house.confirm(BUYER, { leg: first })).toMatchObject({ state: "pending", ...between });
  expect(await house.confirm(BUYER, { leg: second })).toMatchObject({ state: "settled" });
});

test("parts add up, and a confirmation without a size takes the rest", async () => {
  const house = await onSettlementDay();
  await house.confirm(SELLER, { leg: "securities", quantity: "30" });
  expect(await house.confirm(SELLER, { quantity: "30", amount: "120000" })).toMatchObject({
    state: "pending",
    quantity: "-100",
    pending: "40",
    pendingCash: "80000",
  });
  expect(await house.holdings()).toMatchObject({ "M002/P1301": "-40" });
  expect(await house.confirm(SELLER)).toMatchObject({ state: "settled" });
});

test("the house holds what one side has delivered until the other receives it", async () => {
  const house = await onSettlementDay();
  await house.confirm(SELLER, { leg: "securities", quantity: "30" });
  const { flat, assets } = await house.ok("balance.get");
  expect(flat).toBe(true);
  // Members are to receive 100 and to deliver 70.
  expect(assets.find(({ asset }) => asset === "ECOPETROL")).toMatchObject({ members: "30", house: "-30" });
});

test("a repeated reference counts once, even after a restart and after settlement", async () => {
  const house = await onSettlementDay();
  const part = { instruction: SELLER, leg: "securities", quantity: "30", reference: "DCV-1" };
  const { seq, result } = await house.send("instruction.confirm", part);
  await house.restart();
  expect(await house.send("instruction.confirm", part)).toMatchObject({ ok: true, seq, result });
  expect(await house.confirm(SELLER, { ...part, reference: "DCV-2" })).toMatchObject({ pending: "40" });
  await house.confirm(SELLER);
  expect(await house.send("instruction.confirm", part)).toMatchObject({ ok: true, seq });
  expect(await house.refusal("instruction.confirm", { ...part, quantity: "31" })).toMatchObject({
    code: "conflict",
    field: "quantity",
  });
});

test("one reference may serve both legs, and both instructions, of one movement", async () => {
  const house = await onSettlementDay();
  for (const instruction of [BUYER, SELLER]) {
    for (const leg of ["cash", "securities"]) await house.confirm(instruction, { leg, reference: "DCV-1" });
  }
  expect(await house.stateOf("T1")).toBe("settled");
});

test("nothing is confirmed beyond what is pending", async () => {
  const house = await onSettlementDay();
  await house.confirm(SELLER, { leg: "cash" });
  await house.confirm(BUYER);
  for (const request of [
    { instruction: SELLER, quantity: "101" },
    { instruction: SELLER, amount: "1" },
    { instruction: SELLER, leg: "cash" },
    { instruction: BUYER },
  ]) {
    expect(await house.refusal("instruction.confirm", request)).toMatchObject({
      code: "not-allowed",
      article: "4.4.3.23",
    });
  }
  expect(await house.instruction(SELLER)).toMatchObject({ pending: "100" });
});

test("a confirmation that makes no sense is refused by its field", async () => {
  const house = await onSettlementDay();
  for (const [code, field, more] of [
    ["invalid", "quantity", { quantity: "-30" }],
    ["invalid", "quantity", { quantity: "0.5" }],
    ["invalid", "quantity", { leg: "cash", quantity: "1" }],
    ["invalid", "amount", { leg: "securities", amount: "1" }],
    ["not-found", "instruction", { instruction: netted("M003/P1301") }],
  ]) {
    expect(await house.refusal("instruction.confirm", { instruction: SELLER, ...more })).toMatchObject({
      code,
      field,
    });
  }
});

test("a reference that confirmed one leg confirms only the other when it comes again for both", async () => {
  const house = await onSettlementDay();
  await house.confirm(SELLER, { leg: "securities", quantity: "30", reference: "DCV-1" });
  expect(await house.confirm(SELLER, { quantity: "30", amount: "60000", reference: "DCV-1" })).toMatchObject({
    pending: "70",
    pendingCash: "140000",
  });
  await house.confirm(SELLER, { leg: "cash", amount: "60000", reference: "DCV-1" });
  expect(await house.instruction(SELLER)).toMatchObject({ pending: "70", pendingCash: "140000" });
});
