import { expect, test } from "vitest";
import { openContracts, SHORT } from "../../support/contracts.ts";
import { FRI, MON, THU, TUE, WED } from "../../support/shares.ts";

const expiry = "2025-03-13";

test("variation takes yesterday's position from its close, and today's trades from their prices", async () => {
  const house = await openContracts();
  await house.hold("X", "trmFuture", { expiry }, 10, 4100);
  await house.close("X", 4110);
  await house.at(`${TUE} 09:00`);
  await house.trade("X", -4, 4130);
  await house.close("X", 4120);
  await house.at(`${WED} 09:00`);
  await house.trade("X", -6, 4115);
  await house.at(`${THU} 07:00`);
  expect(await house.paid(TUE)).toEqual({ variation: 50_000 * 10 * 10 });
  expect(await house.paid(WED)).toEqual({ variation: 50_000 * (10 * 10 + 4 * 10) });
  expect(await house.paid(THU)).toEqual({ variation: 50_000 * 6 * -5 });
  expect(await house.holdings()).toEqual({});
});

test("a missing close carries the price with an alert, and the next close makes up for it", async () => {
  const house = await openContracts();
  await house.hold("X", "trmFuture", { expiry }, 1, 4100);
  await house.close("X", 4110);
  await house.at(`${WED} 09:00`);
  expect(await house.alerts("missingClose")).toEqual(["X"]);
  await house.close("X", 4150);
  await house.at(`${THU} 07:00`);
  expect([await house.paid(WED), await house.paid(THU)]).toEqual([{}, { variation: 50_000 * 40 }]);
});

test("what is left in the daily account settles in the residual account", async () => {
  const house = await openContracts();
  await house.hold("X", "trmFuture", { expiry }, 2, 4100, { account: "M001" });
  await house.close("X", 4110);
  await house.at(`${MON} 17:30`);
  expect(await house.holdings()).toEqual({ "M001/R0001": 2, [SHORT]: -2 });
  await house.at(`${TUE} 07:00`);
  expect(await house.paid(TUE, "M001/R0001")).toEqual({ variation: 50_000 * 2 * 10 });
});

test("a contract with no final price stays margined, and expires at its own day's close when that comes", async () => {
  const house = await openContracts();
  await house.hold("X", "trmFuture", { expiry: TUE }, 1, 4100);
  await house.at(`${THU} 09:00`);
  expect(await house.alerts("missingFinalPrice")).toEqual(["X"]);
  expect(await house.total()).toBe(12_915_000); // 50,000 × 4,100 × 6.3%
  await house.close("X", 4130, { date: TUE });
  await house.close("X", 4999);
  await house.at(`${FRI} 07:00`);
  expect(await house.paid(FRI)).toEqual({ variation: 50_000 * 30 });
  expect([await house.holdings(), await house.alerts("missingFinalPrice")]).toEqual([{}, []]);
});

test("an option waits for its underlying's close, and lapses if that leaves it out of the money", async () => {
  const house = await openContracts();
  await house.listing("X", "trmOption", { expiry: MON, strike: "4100", right: "call" });
  await house.last("USDCOP", 4200);
  await house.last("X", 100, { volatility: "0.1" });
  await house.trade("X", 1, 100);
  await house.at(`${TUE} 09:00`);
  expect(await house.alerts("missingFinalPrice")).toEqual(["X"]);
  await house.close("USDCOP", 4099, { date: MON });
  await house.at(`${WED} 07:00`);
  expect([await house.paid(TUE), await house.paid(WED)]).toEqual([{ premium: -50_000 * 100 }, {}]);
  expect(await house.holdings()).toEqual({});
});

test("a closure on the expiry day moves the final price to the next business day", async () => {
  const house = await openContracts();
  await house.hold("X", "trmFuture", { expiry: TUE }, 1, 4100);
  await house.ok("calendar.close", { date: TUE });
  await house.at(`${WED} 18:00`);
  await house.close("X", 4090);
  await house.at(`${THU} 07:00`);
  expect([await house.paid(THU), await house.holdings()]).toEqual([{ variation: -500_000 }, {}]);
});

test("each payment line is rounded half away from zero, and the house keeps the difference", async () => {
  const house = await openContracts();
  await house.hold("X", "ndf", { expiry: MON }, 0.5, 4100);
  await house.trade("X", 0.5, 4100, { account: "M001/T0101" });
  await house.close("X", 4100.01);
  await house.at(`${TUE} 07:00`);
  // Two buyers gain 0.005 each, and their one seller loses 0.01.
  expect([await house.paid(TUE), await house.paid(TUE, SHORT)]).toEqual([
    { expiry: 0.01 },
    { expiry: -0.01 },
  ]);
  const { flat, houseAccounts } = await house.ok("balance.get");
  expect(flat).toBe(true);
  expect(houseAccounts).toContainEqual({ account: "rounding", asset: "COP", balance: "-0.01" });
});

test("annulling an older trade returns its variation", async () => {
  const house = await openContracts();
  await house.hold("X", "trmFuture", { expiry }, 2, 4100);
  await house.close("X", 4110);
  await house.at(`${TUE} 09:00`);
  await house.ok("trade.annul", { venue: "BVC", tradeId: "T1" });
  await house.at(`${WED} 07:00`);
  expect(await house.paid(WED)).toEqual({ variation: -50_000 * 2 * 10 });
  await house.expectFlat();
});

test("an option keeps its volatility through a close that was set before it had one", async () => {
  const house = await openContracts();
  await house.listing("X", "trmOption", { expiry, strike: "4100", right: "call" });
  await house.last("USDCOP", 4100);
  await house.close("X", 50);
  await house.last("X", 50, { volatility: "0.14" });
  await house.trade("X", -1, 50);
  await house.at(`${TUE} 07:00`);
  expect((await house.steps()).groups[0].contracts[0].option.volatility).toBe("0.14");
});
