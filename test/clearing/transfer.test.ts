import { expect, test } from "vitest";
import { openDollars } from "../support/dollars.ts";
import { party } from "../support/house.ts";
import { MON, named, TUE } from "../support/shares.ts";

const move = (from, account, quantity, tradeId = "T1") =>
  named(tradeId, { side: "buyer", account, quantity, ...(from && { from }) });

test("in derivatives a member allocates until 17:30, and then transfers out of the residual account", async () => {
  const house = await openDollars();
  const member = house.as("member", "M001");
  await house.trade("T1", { buyer: "M001" });
  await member.ok("trade.allocate", move(undefined, "T0101", "3"));
  await house.at(`${MON} 17:30`);
  expect(await house.holdings()).toMatchObject({ "M001/T0101": "3", "M001/R0001": "7" });
  expect(await member.refusal("trade.transfer", move("R0001", "T0102", "7"))).toMatchObject({
    code: "session-closed",
  });
  await house.at(`${TUE} 08:00`);
  await member.ok("trade.transfer", move("R0001", "T0102", "7"));
  expect(await house.holdings()).toEqual({ "M001/T0101": "3", "M001/T0102": "7", "M002/P0101": "-10" });
});

test("a transfer to an account with another clearing member must fit that member's limit", async () => {
  const house = await openDollars();
  await house.admit("G002", { kind: "general", intradayLimit: "12600000" });
  await house.openAccount("N001", "T0102", { clearingMember: "G002" });
  await house.trade("T1", { buyer: "N001/T0101" });
  expect(await house.refusal("trade.transfer", move("T0101", "T0102", "2"))).toMatchObject({
    code: "over-limit",
  });
  await house.ok("trade.transfer", move("T0101", "T0102", "1"));
});

test("trades that cancelled out in an account cannot be parted once it has closed", async () => {
  const house = await openDollars();
  await house.trade("T1", { buyer: "M001/T0101" });
  await house.trade("T2", { buyer: "M002/P0101", seller: "M001/T0101" });
  await house.at(`${TUE} 09:00`);
  await house.ok("account.close", party("M001/T0101"));
  for (const [type, fields] of [
    ["trade.transfer", move("T0101", "T0102", "1")],
    ["trade.annul", named("T1")],
    ["giveUp.request", named("T1", { giveUp: "G1", side: "buyer", quantity: "1", to: party("N001/T0101") })],
  ]) {
    expect((await house.refusal(type, fields)).message, type).toContain("is closed");
  }
});

test("the monthly reports flag allocations to the own account, and transfers that change the owner", async () => {
  const house = await openDollars();
  await house.openAccount("M001", "T0103", { holder: { docType: "CC", docNumber: "1", name: "Another" } });
  await house.trade("T1", { buyer: "M001" });
  await house.ok("trade.allocate", move(undefined, "T0101", "5"));
  await house.ok("trade.allocate", move(undefined, "P0101", "1"));
  await house.at(`${TUE} 09:00`);
  const transfers = [
    ["T0101", "T0102", false],
    ["T0101", "T0103", true],
    ["T0101", "P0101", true],
    ["P0101", "T0101", true],
    ["R0001", "T0101", false],
    ["R0001", "P0101", true],
  ];
  for (const [from, to] of transfers) await house.ok("trade.transfer", move(from, to, "1"));
  const report = async (type, month = "2025-02") =>
    (await house.list(type, { month })).map(({ from, to, flagged }) => [from, to, flagged]);
  expect(await report("allocations.list")).toEqual([
    ["D0001", "T0101", false],
    ["D0001", "P0101", true],
    ["D0001", "R0001", false],
  ]);
  expect(await report("transfers.list")).toEqual(transfers);
  expect(await report("transfers.list", "2025-03")).toEqual([]);
});
