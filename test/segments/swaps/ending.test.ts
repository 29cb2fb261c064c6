import { expect, test } from "vitest";
import { party } from "../../support/house.ts";
import { flat, NOTIONAL, openSwaps, T1 } from "../../support/swaps.ts";

const npvAt = (rate, daysToStart) =>
  NOTIONAL * (flat(rate, daysToStart) - (1 + (0.09 * 32) / 360) * flat(rate, daysToStart + 32));

/** The swap has been through one close at 8%, and rates are now 10%. */
async function secondDay(fields = {}) {
  const house = await openSwaps();
  await house.openAccount("M001", "T0101");
  await house.submit(fields);
  await house.at("2025-03-19 10:00");
  await house.curve("2025-03-19", "0.1");
  return house;
}

test("ending a swap early pays its value and takes back its variation", async () => {
  const house = await secondDay();
  const ended = await house.as("venue", "OTC").ok("trade.terminate", T1);
  expect(ended).toEqual({ state: "terminated", amount: npvAt(0.1, 1).toFixed(2) });
  expect(await house.margin("M001", "P0101")).toBe("0.00");
  expect(await house.list("cashflows.list", T1)).toMatchObject([{ state: "cancelled" }]);
  expect(await house.refusal("trade.terminate", T1)).toMatchObject({ code: "not-allowed" });

  await house.at("2025-04-22 10:00");
  expect(await house.paid("2025-03-20", "termination")).toBeCloseTo(npvAt(0.1, 1), 1);
  expect(await house.paid("2025-03-20", "variation")).toBeCloseTo(-npvAt(0.08, 2), 1);
  expect(await house.list("payments.list", { concept: "coupon" })).toEqual([]);
  expect(await house.list("records.list", { recordType: "termination" })).toHaveLength(2);
  expect(await house.ok("balance.get")).toMatchObject({ flat: true });
});

test("only a whole swap ends early", async () => {
  const house = await secondDay();
  expect(await house.refusal("trade.terminate", { ...T1, quantity: "5000000000" })).toMatchObject({
    code: "not-allowed",
    field: "quantity",
  });
});

test("members end a swap when both ask for the same amount on one day", async () => {
  const house = await secondDay();
  await house.admit("M003");
  const ask = async (member, amount) =>
    (await house.as("member", member).ok("trade.terminate", { ...T1, amount })).state;
  await expect(ask("M003", "-100")).rejects.toThrow(/forbidden/);
  expect([await ask("M001", "-100"), await ask("M001", "-100"), await ask("M002", "100")]).toEqual(
    Array(3).fill("requested"),
  );
  await house.at("2025-03-20 10:00");
  expect([await ask("M002", "-100"), await ask("M001", "-100.00")]).toEqual(["requested", "terminated"]);
  await house.at("2025-03-21 07:30");
  expect(await house.paid("2025-03-21", "termination", "M002")).toBe(100);
});

test("a swap whose value is an estimate ends only at an agreed amount", async () => {
  const house = await secondDay();
  await house.at("2025-03-21 10:00");
  expect(await house.refusal("trade.terminate", T1)).toMatchObject({
    code: "no-price",
    message: expect.stringContaining("IBR_ON for 2025-03-20"),
  });
  expect(await house.ok("trade.terminate", { ...T1, amount: "0" })).toEqual({
    state: "terminated",
    amount: "0.00",
  });
});

test("a hedge may not end if that takes its member over the limit", async () => {
  const house = await openSwaps();
  await house.submit();
  await house.submit({ tradeId: "T2", buyer: party("M002/P0101"), seller: party("M001/P0101") });
  await house.ok("member.amend", { member: "M001", intradayLimit: "0" });
  expect(await house.refusal("trade.terminate", T1)).toMatchObject({ code: "over-limit" });
});

test("an annulment gives back the variation that was paid", async () => {
  const house = await secondDay();
  await house.ok("trade.annul", T1);
  await house.at("2025-03-20 07:30");
  expect(await house.paid("2025-03-20", "variation")).toBeCloseTo(-npvAt(0.08, 2), 1);
  expect(await house.list("swaps.list")).toEqual([]);
});

test("in a reorganisation an account's swaps move at their own rate, with the value paid so far", async () => {
  const house = await secondDay({ buyer: party("M001/T0101") });
  await house.admit("M003");
  await house.openAccount("M003", "T0101");
  const transfer = { transfer: "Z1", from: party("M001/T0101"), to: party("M003/T0101") };
  expect(
    await house.refusal("positionTransfer.request", { ...transfer, cause: "clientRequest" }),
  ).toMatchObject({
    code: "not-allowed",
    article: "5.3.1.4",
  });
  await house.ok("positionTransfer.request", { ...transfer, cause: "reorganisation" });
  await house.at("2025-03-21 07:30");

  expect(await house.list("records.list", { recordType: "Z" })).toMatchObject([
    { member: "M001", quantity: "-10000000000", price: "0.09" },
    { member: "M003", quantity: "10000000000", price: "0.09" },
  ]);
  expect(await house.paid("2025-03-21", "variation", "M003")).toBeCloseTo(npvAt(0.1, 0) - npvAt(0.1, 1), 1);
  expect(await house.margin("M001", "T0101")).toBe("0.00");
  expect(await house.list("swaps.list", { account: "T0101" })).toMatchObject([
    { member: "M003", operation: "OTC/T1" },
  ]);
});
