import { expect, test } from "vitest";
import { openContracts } from "../support/contracts.ts";
import { amountsOf, billed, itemsOf } from "../support/fees.ts";
import { party } from "../support/house.ts";
import { MON, named, TUE } from "../support/shares.ts";

const JUNE = { expiry: "2025-06-12" };
const ECOPETROL = { underlying: "ECOPETROL", month: "2025-06" };
const APRIL = { month: "2025-04" };
const LAST_OF_MARCH = "2025-03-31";

async function openPriced(day = MON) {
  const house = await openContracts(day);
  for (const [instrument, price] of Object.entries({
    USDCOP: 4000,
    ECOPETROL: 2000,
    CELSIA: 2000,
    COLCAP: 1500,
  })) {
    await house.close(instrument, price, { date: "2025-01-31" });
    // This month's prices play no part in a fee.
    await house.close(instrument, price + 1, { date: "2025-02-07" });
  }
  await house.ok("fixing.set", { index: "PPM", date: "2025-01-31", value: "250" });
  return house;
}

const call = (strike) => ({ strike, right: "call" });
const block = { ...JUNE, size: "100000" };

// For one contract: its clearing, a move on a later day, and the residual account.
const usual = (fee) => [fee, 1.5 * fee, 0.5 * fee];
test.each([
  ["trmFuture", JUNE, 4000, [1800, 2700, 900]],
  ["trmOption", { ...JUNE, ...call("4000") }, 50, [1800, 2700, 900]],
  ["trmMiniFuture", JUNE, 4000, [180, 270, 90]],
  ["trmMicroFuture", JUNE, 4000, [36, 54, 18]],
  ["ndf", JUNE, 4000, [0.072, 0.108, 0.036]],
  ["trmOtcOption", { ...JUNE, ...call("4000") }, 50, [0.072, 0.108, 0.036]],
  ["shareFuture", { underlying: "CELSIA", ...JUNE }, 2100, usual(1000 * 2000 * 0.000125)],
  ["deliverableShareFuture", ECOPETROL, 2100, usual(1000 * 2000 * 0.000125)],
  ["shareOption", { ...ECOPETROL, ...call("2100") }, 50, usual(1000 * 2000 * 0.000125)],
  ["indexFuture", { month: "2025-06" }, 1600, usual(25000 * 1500 * 0.0001)],
  ["indexMiniFuture", { month: "2025-06" }, 1600, usual(2500 * 1500 * 0.0001)],
  ["electricityFuture", JUNE, 300, usual((250 * 360000 * 200) / 1e6)],
  ["electricityMiniFuture", JUNE, 300, usual((250 * 10000 * 250) / 1e6)],
  ["electricityDawnFuture", block, 300, usual((250 * 100000 * 200) / 1e6)],
  ["electricityDayFuture", block, 300, usual((250 * 100000 * 200) / 1e6)],
  ["electricityNightFuture", block, 300, usual((250 * 100000 * 200) / 1e6)],
])(
  "%s pays for clearing, late management and the residual account",
  async (product, listing, price, fees) => {
    const house = await openPriced();
    await house.listing("X", product, listing);
    await house.last("X", price, listing.right && { volatility: "0.2" });
    await house.trade("X", 1000, price, { account: "M001" });
    await house.at(`${TUE} 09:00`);
    await house.ok(
      "trade.transfer",
      named("T1", { side: "buyer", from: "R0001", account: "T0101", quantity: "1000" }),
    );
    for (const [row, concept] of ["clearing", "lateManagement", "residualAccount"].entries())
      expect(await billed(house, concept), concept).toBeCloseTo(1000 * fees[row], 2);
    expect(await billed(house, "clearing", { member: "M002" })).toBeCloseTo(1000 * fees[0], 2);
  },
);

test("a TES future pays by its bond", async () => {
  const house = await openContracts();
  const fees = {
    TFIT10040522: 1250,
    TFIT16240724: 1950,
    TFIT08261125: 1950,
    TFIT15260826: 2200,
    TFIT08031127: 2300,
    TFIT16280428: 2300,
    TFIT16180930: 2900,
    TFIT16180931: 2900,
    TFIT16300632: 2900,
    TFIT16181034: 2950,
    TFIT16090736: 2950,
    TFIT31261050: 4000,
    TFIT10260331: 2500,
  };
  for (const underlying of Object.keys(fees)) {
    await house.listing(underlying, "tes", { duration: "4" });
    await house.hold(`F${underlying}`, "tesFuture", { ...JUNE, underlying }, 1, 100);
  }
  for (const [row, fee] of Object.values(fees).entries())
    expect(await amountsOf(house, "clearing", { cause: `BVC/T${row + 1}` })).toEqual([fee]);
});

test("an OIS future pays by the months to its expiry", async () => {
  const house = await openContracts();
  for (const expiry of ["2025-03-10", "2025-05-09", "2025-08-08", "2025-11-10", "2026-02-10", "2026-08-10"])
    await house.hold(expiry, "oisFuture", { expiry }, 1, 0.09);
  expect(await amountsOf(house, "clearing")).toEqual([1050, 3150, 6250, 9350, 12500, 18750]);
});

test.each([
  ["trmFuture", "OTC", { 3000: 1800, 3001: 1650, 10000: 1650, 10001: 1200, 20001: 1000, 30001: 900 }],
  // On the exchange a contract counts one and a half times.
  ["trmFuture", "BVC", { 2000: 1800, 2001: 1650 }],
  [
    "ndf",
    "BVC",
    { 405000000: 0.072, 405000001: 0.066, 810000001: 0.056, 1610000001: 0.04, 2810000001: 0.038 },
  ],
])("%s from %s: last month's volume sets the clearing member's row", async (product, venue, rows) => {
  const house = await openContracts(LAST_OF_MARCH);
  await house.listing("X", product, JUNE);
  await house.close("X", 4000);
  for (const volume of Object.keys(rows)) {
    await house.admit(`G${volume}`, { kind: "general" });
    await house.ok("member.admit", {
      member: `N${volume}`,
      kind: "nonClearing",
      clearingMember: `G${volume}`,
    });
    await house.ok("trade.submit", {
      ...house.terms("X", volume, 4000, { account: `N${volume}/P0101` }),
      venue,
    });
  }
  await house.at("2025-04-01 09:00");
  for (const [volume, fee] of Object.entries(rows)) {
    await house.trade("X", 1, 4000, { account: `G${volume}/P0101` });
    expect(await amountsOf(house, "clearing", { member: `G${volume}`, ...APRIL }), volume).toEqual([fee]);
  }
});

const DISCOUNTS = {
  2000: [0.15, 0.125, 0.1],
  2001: [0.2, 0.15, 0.1],
  5001: [0.25, 0.17, 0.1],
  10001: [0.3, 0.2, 0.1],
  15001: [0.35, 0.225, 0.1],
};

test.each([
  ["indexFuture", 3750],
  ["indexMiniFuture", 375],
])("a market maker in %s gets the discount of its rank and volume", async (product, fee) => {
  const house = await openContracts(LAST_OF_MARCH);
  await house.listing("X", product, { month: "2025-06" });
  await house.close("X", 1500);
  const cells = Object.entries(DISCOUNTS).flatMap(([volume, rates]) =>
    rates.map((rate, place) => ({ member: `M${volume}-${place}`, volume, rank: place + 1, rate })),
  );
  for (const { member, volume } of cells) {
    await house.admit(member);
    await house.trade("X", volume, 1500, { account: `${member}/P0101` });
  }
  await house.at("2025-04-01 06:00");
  for (const { member, volume, rank, rate } of cells) {
    await house.ok("marketMaker.certify", { member, month: "2025-03", product, rank });
    expect(await billed(house, "marketMakerDiscount", { member, ...APRIL })).toBeCloseTo(
      -volume * fee * rate,
      1,
    );
  }
});

test("share futures are discounted once, at the better rate, and a certificate counts once", async () => {
  const house = await openPriced(LAST_OF_MARCH);
  await house.close("COLCAP", 1500, { date: "2025-02-28" });
  await house.close("ECOPETROL", 2000, { date: "2025-02-28" });
  for (const product of ["indexFuture", "indexMiniFuture"])
    await house.hold(product, product, { month: "2025-06" }, 1, 1500);
  await house.hold("S", "deliverableShareFuture", ECOPETROL, 4, 2000);
  const certificate = { member: "M001", month: "2025-03", product: "indexFuture", rank: 3 };
  expect(await house.refusal("marketMaker.certify", certificate)).toMatchObject({ code: "not-allowed" });
  await house.at("2025-04-01 06:00");
  await house.ok("marketMaker.certify", certificate);
  await house.ok("marketMaker.certify", { ...certificate, product: "indexMiniFuture", rank: 1 });
  expect(await house.refusal("marketMaker.certify", certificate)).toMatchObject({ code: "conflict" });
  expect(await billed(house, "marketMakerDiscount", APRIL)).toBe(-(3750 * 0.1 + 375 * 0.15 + 4 * 250 * 0.15));
});

test("a delivery costs 2.5 times the clearing, and its shares are not billed again in equities", async () => {
  const house = await openContracts("2025-03-20");
  for (const member of ["M001", "M002"]) await house.admit(member, { segment: "equities" });
  await house.close("ECOPETROL", 2000, { date: "2025-02-28" });
  await house.hold("X", "deliverableShareFuture", { ...ECOPETROL, month: "2025-03" }, 3, 1990);
  await house.close("X", 2100);
  await house.at("2025-03-21 06:00");
  for (const member of ["M001", "M002"])
    expect(await billed(house, "delivery", { member, month: "2025-03" })).toBe(3 * 250 * 2.5);
  expect(await billed(house, "clearing", { month: "2025-03", segment: "equities" })).toBe(0);
});

test("a move on the trade date is free, and a later give-up is paid by the member that gives", async () => {
  const house = await openContracts();
  await house.hold("X", "trmFuture", JUNE, 10, 4000);
  await house.ok(
    "trade.transfer",
    named("T1", { side: "buyer", from: "P0101", account: "T0101", quantity: "10" }),
  );
  await house.at(`${TUE} 09:00`);
  await house.ok(
    "giveUp.request",
    named("T1", { giveUp: "G", side: "buyer", quantity: "4", to: party("M002/T0101") }),
  );
  await house.ok("giveUp.accept", { giveUp: "G", member: "M002" });
  expect(await billed(house, "lateManagement")).toBe(4 * 2700);
  expect(await billed(house, "lateManagement", { member: "M002" })).toBe(0);
});

test("an electricity fee waits for last month's average price", async () => {
  const house = await openContracts();
  await house.ok("fixing.set", { index: "PPM", date: "2024-12-31", value: "999" });
  await house.hold("X", "electricityFuture", JUNE, 1, 300);
  await house.at(`${TUE} 06:00`);
  expect(await itemsOf(house, "clearing")).toMatchObject([{ waitingFor: "PPM" }]);
  expect(await house.alerts("feeWaiting")).toEqual(["PPM"]);
  await house.ok("fixing.set", { index: "PPM", date: "2025-01-31", value: "250" });
  expect([await billed(house, "clearing"), await house.alerts("feeWaiting")]).toEqual([250 * 0.36 * 200, []]);
});
