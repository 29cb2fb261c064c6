import { expect, test } from "vitest";
import { MON, named, openShares, TUE } from "../support/shares.ts";

const current = async (house, name, key) => (await house.list("parameters.list", { name, key }))[0].current;

test("a printed value names its article, and a value that is not printed says so", async () => {
  const house = await openShares();
  expect(await current(house, "settlementDays", "*")).toMatchObject({ value: "2", source: "4.8.1.3" });
  for (const [name, key, value] of [
    ["fluctuation", "ECOPETROL", "0.14"],
    ["fluctuation", "ISA", "0.155"],
    ["fluctuation", "*", "0.25"],
    ["blockCredit", "*", "1"],
    ["hours", "clearingDay", "07:00-22:00"],
  ]) {
    expect(await current(house, name, key)).toMatchObject({ value, source: "project default" });
  }
});

test("a new fluctuation re-margins open positions at once", async () => {
  const house = await openShares();
  await house.trade("T1");
  expect(await house.margin("M001", "P1301")).toBe("28000.00"); // 100 × 2,000 × 14%
  await house.ok("parameter.set", { name: "fluctuation", key: "ECOPETROL", value: "0.2" });
  expect(await house.margin("M001", "P1301")).toBe("40000.00");
  expect(await current(house, "fluctuation", "ECOPETROL")).toEqual({
    value: "0.2",
    source: "operator",
    from: MON,
  });
});

test("a dated value waits for its day, through a restart", async () => {
  const house = await openShares();
  await house.trade("T1");
  await house.ok("parameter.set", { name: "fluctuation", key: "ECOPETROL", value: "0.2", from: TUE });
  await house.restart();
  await house.at(`${MON} 23:59`);
  expect(await house.margin("M001", "P1301")).toBe("28000.00");
  await house.at(`${TUE} 00:00`);
  expect(await house.margin("M001", "P1301")).toBe("40000.00");
});

test("a value without a key serves only the shares that have none of their own", async () => {
  const house = await openShares();
  await house.trade("T1");
  await house.trade("T2", { instrument: "ENKA", price: "16.5" });
  await house.ok("parameter.set", { name: "fluctuation", value: "0.5" });
  expect(await house.margin("M001", "P1301")).toBe("28825.00"); // 100 × 280 + 100 × 16.5 × 50%
});

test("a shorter settlement cycle applies to new trades only", async () => {
  const house = await openShares();
  await house.trade("T1");
  await house.ok("parameter.set", { name: "settlementDays", value: "1" });
  await house.trade("T2");
  expect(await house.ok("trade.get", named("T1"))).toMatchObject({ dueDate: "2025-02-12" });
  expect(await house.ok("trade.get", named("T2"))).toMatchObject({ dueDate: "2025-02-11" });
});

test("a wrong name, key or value is refused by its field", async () => {
  const house = await openShares();
  for (const [field, request] of [
    ["name", { name: "fluctuations", value: "0.1" }],
    ["value", { name: "fluctuation", value: "14" }],
    ["value", { name: "fluctuation", value: "14%" }],
    ["value", { name: "settlementDays", value: "0" }],
    ["value", { name: "eligibility", key: "ISA", value: "yes" }],
    ["value", { name: "spreadRatio", key: "ISA:ENKA", value: "1/0" }],
    ["value", { name: "hours", key: "spotAcceptance", value: "8-16" }],
    ["key", { name: "hours", key: "lunch", value: "12:00-13:00" }],
    ["key", { name: "settlementDays", key: "ISA", value: "1" }],
    ["from", { name: "fluctuation", value: "0.1", from: "2025-02-30" }],
  ]) {
    expect(await house.refusal("parameter.set", request)).toMatchObject({ code: "invalid", field });
  }
});
