import { expect, test } from "vitest";
import { openContracts } from "../../support/contracts.ts";
import { MON, THU, TUE, WED } from "../../support/shares.ts";
import { stepsFor } from "./support.ts";

const TAKER = "M003/P0101";

async function openWithTaker() {
  const house = await openContracts();
  await house.admit("M003");
  await house.last("USDCOP", 4000);
  return house;
}

/** All that an account is paid for its contracts from Tuesday on, once they have expired on Wednesday. */
async function paidInAll(house, account) {
  const days = await Promise.all([TUE, WED, THU].map((day) => house.paid(day, account)));
  return days.flatMap(Object.values).reduce((total, amount) => total + amount, 0);
}

async function expireAt(house, rate) {
  await house.at(`${WED} 09:00`);
  for (const date of [WED, THU]) await house.ok("fixing.set", { index: "TRM", date, value: rate });
  await house.at(`${THU} 07:30`);
  expect(await house.holdings()).toEqual({});
  await house.expectFlat();
}

test("a forward's taker ends as if it had dealt at its bid, and whoever faced the defaulter at its own price", async () => {
  const house = await openWithTaker();
  const steps = stepsFor(house);
  await house.hold("NDF", "ndf", { expiry: WED }, 1000, 4000);
  await house.trade("NDF", -400, 4050);
  await house.close("NDF", 3950);
  await house.at(`${TUE} 09:00`);
  await steps.declare();
  await steps.closeOut("NDF", "3900", "M003");
  // It loses 1,000 × 100 on what it bought, and gains 400 × 150 on what it sold.
  expect(await steps.finish()).toMatchObject({ loss: "40000.00" });
  await expireAt(house, "3920");
  expect(await paidInAll(house, TAKER)).toBe(600 * (3920 - 3900));
  expect(await paidInAll(house, "M002/P0101")).toBe(1000 * (4000 - 3920) + 400 * (3920 - 4050));
});

test("forwards that net to nothing still leave their loss, and a taker that faced them keeps its gain", async () => {
  const house = await openWithTaker();
  const steps = stepsFor(house);
  await house.hold("NDF", "ndf", { expiry: WED }, 1000, 4000);
  await house.trade("NDF", -1000, 3970);
  expect(await steps.declare()).toMatchObject({ toCloseOut: [{ subject: "NDF", quantity: "0" }] });
  await steps.closeOut("NDF", "3900", "M002");
  expect(await steps.finish()).toMatchObject({ loss: "30000.00" });
  await expireAt(house, "3920");
  expect(await paidInAll(house, "M002/P0101")).toBe(1000 * 30);
  expect(await house.list("trades.list")).toMatchObject([{ state: "expired" }, { state: "expired" }]);
});

test.each([
  ["on the day of the trade", `${MON} 10:00`],
  ["once the premium is in a payment", `${TUE} 06:00`],
])("a written option costs its price less the premium that the writer never got, %s", async (_when, time) => {
  const house = await openWithTaker();
  const steps = stepsFor(house);
  await house.listing("C", "trmOption", { expiry: WED, strike: "4000", right: "call" });
  await house.last("C", 10, { volatility: "0.1" });
  await house.trade("C", -2, 10);
  await house.close("C", 10, { volatility: "0.1" });
  await house.at(time);
  await steps.declare();
  await steps.closeOut("C", "35", "M003");
  expect(await steps.finish()).toMatchObject({ loss: (2 * 50_000 * (35 - 10)).toFixed(2) });
  await expireAt(house, "4030");
  expect(await paidInAll(house, TAKER)).toBe(2 * 50_000 * (35 - 30));
  expect(await paidInAll(house, "M002/P0101")).toBe(2 * 50_000 * (30 - 10));
});

test("what a client's option fetches stays the client's", async () => {
  const house = await openWithTaker();
  const steps = stepsFor(house);
  await house.listing("P", "trmOption", { expiry: WED, strike: "4000", right: "put" });
  await house.last("P", 10, { volatility: "0.1" });
  await house.trade("P", 2, 10, { account: "M001/T0101" });
  await house.trade("P", -1, 10);
  await steps.declare();
  await steps.closeOut("P", "25", "M003");
  expect(await steps.finish()).toMatchObject({ loss: (50_000 * 15).toFixed(2) });
  expect(await house.list("collateral.list", { member: "M001" })).toMatchObject([
    { account: "T0101", value: (2 * 50_000 * 15).toFixed(2) },
  ]);
});
