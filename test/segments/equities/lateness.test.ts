import { expect, test } from "vitest";
import { netted, openShares, THU, WED } from "../../support/shares.ts";

const BUYER = netted("M001/P1301");
const SELLER = netted("M002/P1301");

async function onSettlementDay() {
  const house = await openShares();
  await house.trade("T1");
  await house.at(`${WED} 14:00`);
  return house;
}

/** The buyer's state and the seller's. */
async function statesAt(house, time) {
  await house.at(`${WED} ${time}`);
  return (await house.list("instructions.list")).map(({ state }) => state);
}

test("unpaid cash is late at 15:00, and undelivered shares at 17:00 (4.8.1.3, item 7)", async () => {
  const house = await onSettlementDay();
  expect(await statesAt(house, "14:59")).toEqual(["pending", "pending"]);
  expect(await statesAt(house, "15:00")).toEqual(["late", "pending"]);
  expect(await statesAt(house, "16:59")).toEqual(["late", "pending"]);
  expect(await statesAt(house, "17:00")).toEqual(["late", "late"]);
});

test("a buyer that has paid is not late at 15:00, but shares the seller's lateness at 17:00", async () => {
  const house = await onSettlementDay();
  await house.confirm(BUYER, { leg: "cash" });
  expect(await statesAt(house, "15:00")).toEqual(["pending", "pending"]);
  expect(await statesAt(house, "17:00")).toEqual(["late", "late"]);
});

test("one peso or one share short is late", async () => {
  const house = await onSettlementDay();
  await house.confirm(BUYER, { amount: "199999" });
  await house.confirm(SELLER, { quantity: "99" });
  expect(await statesAt(house, "15:00")).toEqual(["late", "pending"]);
  await house.at(`${WED} 17:00`);
  expect(await house.instruction(SELLER)).toMatchObject({ state: "late", pending: "1" });
});

test("what has settled is never late", async () => {
  const house = await onSettlementDay();
  await house.confirm(BUYER);
  await house.at(`${WED} 16:59`);
  await house.confirm(SELLER);
  expect(await statesAt(house, "17:00")).toEqual(["settled", "settled"]);
});

test("each deadline moves with an extension of its session", async () => {
  const house = await onSettlementDay();
  await house.ok("session.extend", { session: "spotCashCollection", until: "15:30" });
  await house.ok("session.extend", { session: "spotSettlement", until: "17:30" });
  expect(await statesAt(house, "15:29")).toEqual(["pending", "pending"]);
  expect(await statesAt(house, "17:29")).toEqual(["late", "pending"]);
  expect(await statesAt(house, "17:30")).toEqual(["late", "late"]);
});

test("a late instruction stays late through a part, and settles with the rest, at any hour", async () => {
  const house = await onSettlementDay();
  await house.confirm(BUYER, { leg: "cash" });
  await house.at(`${THU} 03:00`);
  expect(await house.confirm(SELLER, { quantity: "40" })).toMatchObject({ state: "late", pending: "60" });
  for (const instruction of [SELLER, BUYER])
    expect(await house.confirm(instruction)).toMatchObject({ state: "settled" });
  expect(await house.stateOf("T1")).toBe("settled");
});
