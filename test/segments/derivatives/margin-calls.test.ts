import { expect, test } from "vitest";
import { black } from "../../support/black.ts";
import { openContracts, SHORT } from "../../support/contracts.ts";
import { party } from "../../support/house.ts";
import { MON, TUE, WED } from "../../support/shares.ts";

const deposit = (house, purpose, holder, amount) =>
  house.ok("collateral.deposit", { ...party(holder), purpose, asset: "COP", amount: `${amount}` });

async function pricesOf(house, member = "M002") {
  const [call] = await house.list("marginCalls.list", { member });
  return call && Object.fromEntries(call.prices.map(({ instrument, price }) => [instrument, Number(price)]));
}

/** Tuesday at 09:00. M002 is short one June future and has posted nothing. A call takes a move of 3.81%. */
async function afterCloses() {
  const house = await openContracts();
  await house.listing("MAR", "trmFuture", { expiry: "2025-03-13" });
  await house.hold("JUN", "trmFuture", { expiry: "2025-06-12" }, 1, 4100);
  await house.close("USDCOP", 3900);
  await house.close("MAR", 4000);
  await house.close("JUN", 4100);
  await house.at(`${TUE} 09:00`);
  return house;
}

test("a last price calls when its move reaches the threshold, and a close never does", async () => {
  const house = await afterCloses();
  await house.close("JUN", 5000);
  await house.last("MAR", 4152.39);
  expect(await house.calls()).toEqual({});
  await house.last("MAR", 4152.4);
  expect(await pricesOf(house)).toEqual({ MAR: 4152.4, JUN: 4252.4 });
});

test.each([
  ["only the first expiry has traded, the others keep their distance", { MAR: 4200 }, 4200, 4300],
  ["the first falls, so do the others", { MAR: 3800 }, 3800, 3900],
  ["another has traded too, all move by the latest's percentage", { JUN: 4101, MAR: 4200 }, 4200, 4305],
  ["a later expiry is the latest, all move by its percentage", { MAR: 4001, JUN: 4305 }, 4200, 4305],
  ["the first has not traded, all move by the other's percentage", { JUN: 4510 }, 4400, 4510],
  ["the spot moves, every expiry keeps its distance from it", { USDCOP: 4100 }, 4200, 4300],
])("when %s", async (_, lasts, MAR, JUN) => {
  const house = await afterCloses();
  for (const [instrument, price] of Object.entries(lasts)) await house.last(instrument, price);
  expect(await pricesOf(house, JUN > 4100 ? "M002" : "M001")).toMatchObject({ MAR, JUN });
});

test("a contract that only awaits its final price is not the first expiry", async () => {
  const house = await openContracts();
  await house.hold("FEB", "trmFuture", { expiry: MON }, 1, 4000);
  await house.hold("JUN", "trmFuture", { expiry: "2025-06-12" }, 1, 4100);
  await house.at(`${TUE} 09:00`);
  await house.last("JUN", 4305);
  expect(await pricesOf(house)).toEqual({ FEB: 4205, JUN: 4305 });
});

test("the spot's move calls nobody unless it takes some expiry past the threshold too", async () => {
  const house = await afterCloses();
  await house.last("USDCOP", 4050); // 150 is 3.85% of the spot, and 3.75% of the nearest future
  expect(await house.calls()).toEqual({});
});

test("the amount is the accounts' shortfalls, without any surplus, less guarantees, due in an hour", async () => {
  const house = await afterCloses();
  await house.trade("JUN", 1, 4150, { against: "M002/T0101" });
  await deposit(house, "position", "M002/T0101", 900_000_000);
  await deposit(house, "position", SHORT, 13_000_000);
  await deposit(house, "individual", "M002", 2_000_000);
  await deposit(house, "extraordinary", "M002", 1_000_000);
  await house.last("MAR", 4200);
  // Margin of 50,000 × 4,300 × 6.3% = 13,545,000 and a loss of 10,000,000, against 13, 2 and 1 million.
  expect(await house.list("marginCalls.list", { member: "M002" })).toMatchObject([
    { amount: "7545000.00", dueAt: `${TUE}T10:00:00-05:00`, state: "open" },
  ]);
});

test("a quiet price does not drop an asset from later calls while another of its prices is still out", async () => {
  const house = await afterCloses();
  const parties = { account: "M001/T0101", against: "M002/T0101" };
  await house.hold("ELEC", "electricityMiniFuture", { expiry: "2025-03-13" }, 1, 300, parties);
  await house.close("ELEC", 300, { date: MON });
  await house.last("MAR", 4200);
  await house.last("USDCOP", 3901);
  await house.last("ELEC", 400);
  // The dollar's 23,545,000, then 10,000 × 400 × 23.4% and a loss of 1,000,000.
  expect((await house.calls()).M002).toBe(23_545_000 + 936_000 + 1_000_000);
});

test("options are revalued at the spot's move, and their own premium calls nobody", async () => {
  const house = await openContracts();
  await house.listing("X", "trmOption", { expiry: "2025-03-13", strike: "4000", right: "call" });
  await house.close("USDCOP", 4000);
  await house.close("X", 60, { volatility: "0.1" });
  await house.trade("X", 1, 60);
  await house.at(`${TUE} 09:00`);
  await house.last("X", 200);
  expect(await house.calls()).toEqual({});
  await house.last("USDCOP", 4200);
  const dearest = black("call", 4200 * 1.063, 4000, 30, 0.1 * 1.32).value;
  expect(await house.calls()).toEqual({ M002: expect.closeTo(50_000 * dearest, 1) });
});

const NUTRESA = { underlying: "NUTRESA", expiry: "2025-03-21" };

async function estimate(house) {
  await house.ok("instrument.suspend", { instrument: "NUTRESA" });
  await house.ok("instrument.estimate", { instrument: "NUTRESA", price: "66000" });
}

test("the operator's price moves a future by its old basis, however its closes have moved since", async () => {
  const house = await openContracts();
  await house.hold("X", "shareFuture", NUTRESA, 1, 40_500);
  await house.close("NUTRESA", 40_000);
  await house.at(`${TUE} 09:00`);
  await estimate(house);
  // 1,000 × 66,500 × 23.3%, and a loss of 26,000,000.
  expect(await house.calls()).toEqual({ M002: 15_494_500 + 26_000_000 });
  await house.close("X", 66_500);
  await house.ok("marginCall.withdraw", { marginCall: `${TUE}/M002/1`, reason: "Settled tonight." });
  await house.at(`${WED} 09:00`);
  expect(await pricesOf(house)).toEqual({ X: 66_500, NUTRESA: 66_000 });
});

test("the operator's price also reaches a future that has never closed", async () => {
  const house = await openContracts();
  await house.hold("X", "shareFuture", NUTRESA, 1, 40_500);
  await estimate(house);
  expect(await house.calls()).toEqual({ M002: 15_378_000 + 25_500_000 });
});
