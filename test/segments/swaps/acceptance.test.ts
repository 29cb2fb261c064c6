import { expect, test } from "vitest";
import { party } from "../../support/house.ts";
import { NOTIONAL, ONE_MONTH, openSwaps, T1 } from "../../support/swaps.ts";

const BASIS = { product: "ccbso", price: "0.004", dollarNotional: "2500000" };
const FEE = { date: "2025-03-25", amount: "1000", payer: "buyer" };

test("bad terms are refused by name, and leave nothing behind", async () => {
  const house = await openSwaps();
  for (const [fields, code, field] of [
    [{ end: "2025-03-20" }, "invalid", "end"],
    [{ end: "2025-02-30" }, "invalid", "end"],
    // A Saturday and the holiday Monday after it.
    [{ start: "2025-03-22", end: "2025-03-24" }, "invalid", "end"],
    [{ frequency: "0M" }, "invalid", "frequency"],
    [{ dayCount: "ACT/364" }, "invalid", "dayCount"],
    [{ convention: "nearest" }, "invalid", "convention"],
    [{ price: "8.85" }, "invalid", "price"],
    [{ quantity: "0" }, "invalid", "quantity"],
    [{ fixingLag: 2 }, "invalid", "fixingLag"],
    [{ dollarNotional: "1" }, "invalid", "dollarNotional"],
    [{ product: "ccbso" }, "invalid", "dollarNotional"],
    [{ product: "irs", frequency: "2M" }, "invalid", "instrument"],
    [{ additionalPayment: [FEE, FEE] }, "invalid", "additionalPayment"],
    [{ additionalPayment: { ...FEE, date: "2025-04-22" } }, "invalid", "additionalPayment.date"],
    [{ additionalPayment: { ...FEE, amount: "0.001" } }, "invalid", "additionalPayment.amount"],
    [{ instrument: "DTF" }, "not-found", "instrument"],
    [{ additionalPayment: { ...FEE, date: "2025-03-18" } }, "not-eligible", "additionalPayment.date"],
    [{ start: "2025-02-18", end: "2025-03-18" }, "not-eligible", "end"],
    [{ end: "2075-03-21" }, "not-eligible", "end"],
    [{ product: "oisFormacion", quantity: "750000000" }, "not-eligible", "quantity"],
    [{ product: "oisFormacion", end: "2025-05-20" }, "not-eligible", "end"],
    [{ seller: party("M002") }, "not-allowed", "seller.account"],
  ]) {
    expect(await house.refused(fields), JSON.stringify(fields)).toMatchObject({ code, field });
  }
  expect(await house.list("trades.list")).toEqual([]);
});

test("each missing curve is named, and the trade is taken once they are all there", async () => {
  const house = await openSwaps({ rate: null });
  const lacking = (what) => ({ code: "no-price", message: expect.stringContaining(what) });
  await house.curve("2025-03-19", "0.08");
  expect(await house.refused(BASIS)).toMatchObject(lacking("the curve IBR"));
  await house.curve("2025-03-18", "0.08");
  expect(await house.refused(BASIS)).toMatchObject(lacking("the curve SOFR"));
  await house.curve("2025-03-18", "0.04", "SOFR");
  expect(await house.refused(BASIS)).toMatchObject(lacking("TRM"));
  await house.fix("TRM", "2025-03-18", "4000");
  expect(await house.submit(BASIS)).toEqual({ state: "accepted" });
});

test("swaps are accepted from 08:00 to 17:15", async () => {
  const house = await openSwaps();
  await house.at("2025-03-18 17:15");
  expect(await house.refused()).toMatchObject({ code: "session-closed" });
  await house.at("2025-03-19 08:00");
  expect(await house.submit()).toEqual({ state: "accepted" });
});

test("a repeat is the same trade however its defaults are written, and other terms conflict", async () => {
  const house = await openSwaps();
  await house.submit({ frequency: "1Y" });
  await house.at("2025-04-21 10:00");
  expect(await house.submit({ frequency: "12M", dayCount: "ACT/360", price: "0.0900" })).toEqual({
    state: "accepted",
  });
  expect(await house.refused({ frequency: "1Y", spread: "0.001" })).toMatchObject({
    code: "conflict",
    field: "spread",
  });
  expect(await house.refused({ frequency: "1Y", additionalPayment: FEE })).toMatchObject({
    code: "conflict",
  });
  expect(await house.ok("trade.get", T1)).toMatchObject({
    instrument: "IBR_ON",
    dueDate: "2025-04-21",
    terms: { frequency: "12M", convention: "modifiedFollowing", stub: "shortFirst" },
  });
});

test("a swap is not allocated, transferred or given up, and there are no omnibus accounts", async () => {
  const house = await openSwaps();
  await house.openAccount("M001", "T0101");
  await house.submit();
  const part = { ...T1, side: "buyer", quantity: "1" };
  for (const [type, fields, article] of [
    ["trade.allocate", { ...part, account: "T0101" }, "5.3.1.2"],
    ["trade.transfer", { ...part, from: "P0101", account: "T0101" }, "5.3.1.3"],
    ["giveUp.request", { ...part, giveUp: "G1", to: party("M001/T0101") }, "5.3.1.5"],
  ]) {
    expect(await house.refusal(type, fields), type).toMatchObject({ code: "not-allowed", article });
  }
  const { actions } = await house.ok("entity.get", { machine: "operation", entity: "OTC/T1" });
  expect(actions.map(({ request }) => request).sort()).toEqual(["trade.annul", "trade.terminate"]);
  await expect(house.openAccount("M001", "O0101", { kind: "omnibus" })).rejects.toThrow(
    /not-allowed.*5\.3\.1\.1/,
  );
});

test("two members register a swap between them, once every term agrees", async () => {
  const house = await openSwaps();
  const register = (member, reference, fields) =>
    house.as("member", member).ok("trade.register", {
      reference,
      member,
      account: "P0101",
      ...(member === "M001"
        ? { side: "buyer", counterparty: "M002" }
        : { side: "seller", counterparty: "M001" }),
      ...ONE_MONTH,
      ...fields,
    });
  await register("M001", "A", { dayCount: "ACT/360" });
  expect(await register("M002", "B", { dayCount: "30/360" })).toMatchObject({
    state: "unmatched",
    nearMisses: [{ registration: "M001/A", field: "dayCount", ours: "30/360", theirs: "ACT/360" }],
  });
  expect(await register("M002", "C", { product: "oisFormacion" })).toMatchObject({
    nearMisses: [{ field: "product" }],
  });
  await expect(register("M002", "D", { end: "2025-03-19" })).rejects.toThrow(/invalid.*end/);

  const { tradeId } = await register("M002", "E");
  const [period] = await house.list("cashflows.list", { venue: "bilateral", tradeId });
  expect(period.fixed).toBe(((NOTIONAL * 0.09 * 32) / 360).toFixed(2));
  expect(await house.list("swaps.list")).toMatchObject([
    { member: "M001", quantity: "10000000000" },
    { member: "M002", quantity: "-10000000000" },
  ]);
});
