import { expect, test } from "vitest";
import { openContracts } from "../../support/contracts.ts";
import { openHouse } from "../../support/house.ts";
import { MON, TUE } from "../../support/shares.ts";

const outcome = async (house, instrument) => {
  const { result, error } = await house.send("trade.submit", house.terms(instrument, 1, 100));
  return result?.state ?? error.code;
};

// New York went to summer time on 9 March 2025.
test.each([
  ["trmFuture", "2025-03-07", "08:00", "17:15"],
  ["oisFuture", "2025-03-10", "08:00", "17:15"],
  ["electricityFuture", "2025-03-07", "08:45", "13:30"],
  ["indexMiniFuture", "2025-03-07", "08:00", "16:30"],
  ["indexMiniFuture", "2025-03-10", "08:00", "15:30"],
])("%s is accepted on %s from %s until %s", async (product, day, opens, closes) => {
  const house = await openContracts("2025-03-06");
  await house.hold("X", product, { expiry: "2025-03-21" }, 1, 100);
  const outcomes = [];
  for (const time of [opens, closes]) {
    for (const early of [1000, 0]) {
      const at = new Date(Date.parse(`${day}T${time}:00-05:00`) - early).toISOString().replace(".000", "");
      await house.ok("clock.set", { at });
      outcomes.push(await outcome(house, "X"));
    }
  }
  expect(outcomes).toEqual(["session-closed", "accepted", "accepted", "session-closed"]);
});

test("an unknown, unpriced or expired contract is refused", async () => {
  const house = await openContracts();
  expect(await outcome(house, "X")).toBe("not-found");
  await house.listing("X", "trmFuture", { expiry: MON });
  expect(await outcome(house, "X")).toBe("no-price");
  await house.close("X", 100);
  expect(await outcome(house, "X")).toBe("accepted");
  await house.at(`${TUE} 09:00`);
  expect(await outcome(house, "X")).toBe("not-eligible");
});

test("an option is refused, naming what is missing, until it has a spot, a volatility and a rate", async () => {
  const house = await openHouse("derivatives");
  await house.at(`${MON} 09:00`);
  await house.admit("M001");
  await house.admit("M002");
  const contract = { instrument: "X", product: "trmOption" };
  await house.ok("instrument.list", { ...contract, expiry: "2025-03-13", strike: "4000", right: "put" });
  const sides = { buyer: { member: "M001" }, seller: { member: "M002" } };
  const trade = { ...contract, ...sides, venue: "BVC", tradeId: "T1", quantity: "1", price: "5" };
  for (const [missing, type, fields] of [
    ["USDCOP", "price.set", { instrument: "USDCOP", kind: "last", price: "4000" }],
    ["volatility", "price.set", { instrument: "X", kind: "last", price: "5", volatility: "0.1" }],
    ["IBR_ON", "fixing.set", { index: "IBR_ON", date: MON, value: "0.09" }],
  ]) {
    const refused = { code: "no-price", message: expect.stringContaining(missing) };
    expect(await house.refusal("trade.submit", trade)).toMatchObject(refused);
    await house.ok(type, fields);
  }
  expect(await house.ok("trade.submit", trade)).toEqual({ state: "accepted" });
});

test("a suspended contract, underlying or product takes no trades, and its positions still settle", async () => {
  const house = await openContracts();
  await house.hold("X", "indexFuture", { month: "2025-03" }, 1, 100);
  for (const instrument of ["X", "COLCAP"]) {
    await house.ok("instrument.suspend", { instrument });
    expect(await outcome(house, "X")).toBe("not-eligible");
    await house.ok("instrument.resume", { instrument });
  }
  await house.set("eligibility", "indexFuture", "suspended");
  expect(await outcome(house, "X")).toBe("not-eligible");
  await house.close("X", 102);
  await house.at(`${TUE} 07:00`);
  expect(await house.paid(TUE)).toEqual({ variation: 25_000 * 2 });
});

test("a share's suspension in equities reaches its futures, and lifts no suspension but its own", async () => {
  const house = await openContracts();
  await house.hold("X", "shareFuture", { underlying: "ISA", expiry: "2025-03-21" }, 1, 100);
  const after = async (type, segment) => {
    await house.ok(type, { instrument: "ISA", segment });
    return outcome(house, "X");
  };
  expect(await after("instrument.suspend", "equities")).toBe("not-eligible");
  expect(await after("instrument.resume", "equities")).toBe("accepted");
  await after("instrument.suspend", "derivatives");
  await after("instrument.suspend", "equities");
  expect(await after("instrument.resume", "equities")).toBe("not-eligible");
});

test("Bancolombia's contracts trade until 16 May 2025, and Cibest's from 19 May", async () => {
  const house = await openContracts("2025-05-16");
  const product = "deliverableShareFuture";
  const cibest = { underlying: "CIBEST", month: "2025-06" };
  await house.hold("OLD", product, { ...cibest, underlying: "BCOLOMBIA" }, 1, 100);
  const early = await house.refusal("instrument.list", { instrument: "NEW", product, ...cibest });
  expect(early.code).toBe("not-eligible");
  await house.at("2025-05-19 09:00");
  expect(await outcome(house, "OLD")).toBe("not-eligible");
  await house.hold("NEW", product, cibest, 1, 100);
});
