import { expect, test } from "vitest";
import { openDollars } from "../support/dollars.ts";
import { party } from "../support/house.ts";
import { MON, named, openShares } from "../support/shares.ts";

const use = async (house, member) =>
  (await house.list("limits.list")).find((limit) => limit.member === member);

/** M001's limit is one peso short of the 126,000,000 that T1 needs. */
async function withHeldTrade() {
  const house = await openDollars();
  await house.setLimit("M001", "125999999");
  expect(await house.trade("T1")).toBe("held");
  return house;
}

test("the limit adds up each account's uncovered margin, with no offset between accounts", async () => {
  const house = await openDollars();
  await house.setLimit("G001", "100000000");
  await house.deposit("G001 individual", "20000000");
  await house.deposit("G001 extraordinary", "6000000");
  await house.deposit("G001 defaultFund", "900000000");
  await house.deposit("G001/P0101", "900000000");
  expect(await house.trade("T1", { buyer: "N001/T0101" })).toBe("accepted");
  expect(await use(house, "G001")).toMatchObject({
    guarantees: "26000000.00",
    used: "126000000.00",
    available: "0.00",
  });
  expect(await house.trade("T2", { seller: "N001/P0101", quantity: "1" })).toBe("held");
  expect(await house.holdings()).toEqual({ "M002/P0101": "-10", "N001/T0101": "10" });
});

test.each([
  ["position collateral", (house) => house.deposit("M001/P0101", "1")],
  ["a guarantee", (house) => house.deposit("M001 individual", "1")],
  ["a higher limit", (house) => house.setLimit("M001", "126000000")],
  ["a lower price", (house) => house.price("last", "3999")],
  [
    "a lower fluctuation",
    (house) => house.ok("parameter.set", { name: "fluctuation", key: "USDCOP", value: "0.06" }),
  ],
  [
    "an opposite trade",
    (house) => house.trade("T2", { buyer: "M002/P0101", seller: "M001/P0101", quantity: "1" }),
  ],
])("a held trade is accepted when %s makes room, even after a restart", async (_, makeRoom) => {
  const house = await withHeldTrade();
  await house.restart();
  await makeRoom(house);
  expect(await house.stateOf("T1")).toBe("accepted");
});

test("a held trade is accepted when shares that were already posted start to count", async () => {
  const house = await openDollars();
  const instrument = "ISA-2503";
  await house.ok("instrument.list", {
    instrument,
    product: "shareFuture",
    underlying: "ISA",
    expiry: "2025-03-21",
  });
  for (const priced of [instrument, "ISA"]) {
    await house.ok("price.set", {
      instrument: priced,
      kind: "close",
      price: "20000",
      date: "2025-01-15",
      tradedValue: "1000000000",
    });
  }
  await house.setLimit("M001", "0");
  await house.deposit("M001/P0101", "1000", "ISA"); // 15,000,000 against 1,000 × 20,000 × 15.5%
  expect(await house.trade("T1", { product: "shareFuture", instrument, quantity: "1", price: "20000" })).toBe(
    "held",
  );
  await house.ok("account.configure", { ...party("M001/P0101"), sharesOnly: true });
  expect(await house.stateOf("T1")).toBe("accepted");
});

test("the oldest held trade gets the room first, and the rest are rejected when acceptance ends", async () => {
  const house = await withHeldTrade();
  await house.trade("A2");
  await house.deposit("M001/P0101", "1");
  await house.at(`${MON} 17:14`);
  expect([await house.stateOf("T1"), await house.stateOf("A2")]).toEqual(["accepted", "held"]);
  await house.at(`${MON} 17:15`);
  expect(await house.stateOf("A2")).toBe("rejected");
  expect(await house.list("records.list", named("A2"))).toEqual([]);
});

test("a trade that lowers the risk passes although the member stays over its limit", async () => {
  const house = await openDollars();
  await house.trade("T1");
  await house.setLimit("M001", "0");
  expect(await house.trade("T2", { buyer: "M002/P0101", seller: "M001/P0101", quantity: "1" })).toBe(
    "accepted",
  );
  expect(await house.trade("T3", { quantity: "1" })).toBe("held");
});

test("the other side is told neither whose limit held a trade nor why that side could not take it", async () => {
  const house = await withHeldTrade();
  const seenBy = (member) => house.as("member", member).ok("trade.get", named("T1"));
  expect(await seenBy("M001")).toMatchObject({ heldFor: "M001" });
  await house.ok("account.suspend", party("M001/P0101"));
  expect(await seenBy("M001")).toMatchObject({
    state: "rejected",
    reason: expect.stringContaining("M001/P0101"),
  });
  expect(JSON.stringify(await seenBy("M002"))).not.toContain("M001");
});

test("equities hold a trade in the same way", async () => {
  const house = await openShares();
  await house.ok("member.amend", { member: "M002", intradayLimit: "27999" }); // 100 × 280 is needed
  expect(await house.trade("T1")).toEqual({ state: "held" });
  await house.at(`${MON} 16:20`);
  expect(await house.stateOf("T1")).toBe("rejected");
});
