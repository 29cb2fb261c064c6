import { expect, test } from "vitest";
import { openDollars } from "../support/dollars.ts";
import { party } from "../support/house.ts";
import { MON } from "../support/shares.ts";

const terms = { reference: "R1", product: "ndf", instrument: "NDF", quantity: "100000.5", price: "4000" };
const buy = (more) => ({ ...terms, ...party("M001/T0101"), side: "buyer", counterparty: "M002", ...more });
const sell = (more) => ({ ...terms, ...party("M002/T0101"), side: "seller", counterparty: "M001", ...more });

async function withOneSide() {
  const house = await openDollars();
  await house.ok("instrument.list", { instrument: "NDF", product: "ndf", expiry: "2025-06-12" });
  await house.ok("price.set", { instrument: "NDF", kind: "last", price: "4000" });
  await house.as("member", "M001").ok("trade.register", buy());
  return house;
}

test("two sides with the same terms, however written, become one trade, even after a restart", async () => {
  const house = await withOneSide();
  await house.restart();
  const { state, tradeId } = await house
    .as("member", "M002")
    .ok("trade.register", sell({ price: "4000.00" }));
  expect(state).toBe("matched");
  expect(await house.ok("trade.get", { venue: "bilateral", tradeId })).toMatchObject({ state: "accepted" });
  expect(await house.ok("trade.register", sell({ reference: "R2" }))).toMatchObject({ state: "unmatched" });
  expect(await house.holdings()).toEqual({ "M001/T0101": "100000.5", "M002/T0101": "-100000.5" });
});

test("a near miss names the field that differs, and is shown only to the member that it was meant for", async () => {
  const house = await withOneSide();
  const misses = async (side) => (await house.ok("trade.register", side)).nearMisses;
  expect(await misses(sell({ price: "4001" }))).toEqual([
    { registration: "M001/R1", field: "price", ours: "4001", theirs: "4000" },
  ]);
  expect(await misses(sell({ reference: "R2", side: "buyer" }))).toMatchObject([{ field: "side" }]);
  expect(await misses(sell({ reference: "R3", price: "4001", quantity: "1" }))).toEqual([]);
  expect(await misses(sell({ member: "N001", price: "4001" }))).toEqual([]);
});

test("a side that can no longer be registered does not block a later one, nor reveal its account", async () => {
  const house = await withOneSide();
  await house.ok("account.suspend", party("M001/T0101"));
  expect((await house.refusal("trade.register", sell())).message).not.toContain("T0101");
  await house.ok("trade.register", buy({ reference: "R2", account: "T0102" }));
  expect(await house.ok("trade.register", sell())).toMatchObject({ state: "matched" });
});

test("a matched trade is held for a limit like any other", async () => {
  const house = await withOneSide();
  await house.setLimit("M001", "0");
  const { tradeId } = await house.ok("trade.register", sell());
  expect(await house.ok("trade.get", { venue: "bilateral", tradeId })).toMatchObject({ state: "held" });
});

test("a side can be withdrawn, and what is unmatched expires with the session", async () => {
  const house = await withOneSide();
  await house.ok("registration.cancel", { registration: "M001/R1" });
  await house.ok("trade.register", sell());
  await house.at(`${MON} 17:15`);
  expect(await house.list("registrations.list")).toMatchObject([
    { state: "cancelled" },
    { state: "expired" },
  ]);
});
