import { expect, test } from "vitest";
import { party } from "../support/house.ts";
import { MON, named, openShares, spot, TUE } from "../support/shares.ts";

test("a trade with every fault is refused for one after another, in the order of the codes", async () => {
  const house = await openShares();
  await house.trade("KNOWN");
  await house.ok("account.suspend", party("M002/T0101"));
  await house.ok("instrument.suspend", { instrument: "GEB" });
  await house.at(`${MON} 17:00`);

  let venue = house.as("venue", "OTHER");
  const trade = spot("KNOWN", { quantity: "1.5", buyer: "M009", seller: "M002/T0101", instrument: "GEB" });
  for (const [code, mend] of [
    ["invalid", () => Object.assign(trade, { quantity: "1" })],
    ["forbidden", () => (venue = house.as("venue", "BVC"))],
    ["not-found", () => Object.assign(trade, { buyer: party("M001") })],
    ["conflict", () => Object.assign(trade, { tradeId: "NEW" })],
    ["session-closed", () => house.at(`${TUE} 09:00`)],
    ["not-eligible", () => house.ok("instrument.resume", { instrument: "GEB" })],
    ["not-allowed", () => house.ok("account.reinstate", party("M002/T0101"))],
    ["no-price", () => house.price("last", "2000", { instrument: "GEB" })],
  ]) {
    expect(await venue.refusal("trade.submit", trade)).toMatchObject({ code });
    await mend();
  }
  expect(await venue.ok("trade.submit", trade)).toMatchObject({ state: "accepted" });
});

test("so is an allocation", async () => {
  const house = await openShares();
  await house.trade("T1", { buyer: "M001" });
  await house.at(`${MON} 19:00`);

  let venue = house.as("venue", "OTHER");
  const allocation = named("T1", { side: "bid", account: "T0999", quantity: "101" });
  for (const [code, mend] of [
    ["invalid", () => Object.assign(allocation, { side: "buyer" })],
    ["forbidden", () => (venue = house.as("venue", "BVC"))],
    ["not-found", () => Object.assign(allocation, { account: "T0101" })],
    ["session-closed", () => house.at(`${TUE} 09:00`)],
    ["not-allowed", () => Object.assign(allocation, { quantity: "100" })],
  ]) {
    expect(await venue.refusal("trade.allocate", allocation)).toMatchObject({ code });
    await mend();
  }
  await venue.ok("trade.allocate", allocation);
});
