import fc from "fast-check";
import { expect, test } from "vitest";
import { openDollars } from "../support/dollars.ts";
import { openFx } from "../support/fx.ts";
import { holding, openHouse } from "../support/house.ts";
import { MON, TUE, WED } from "../support/shares.ts";

// A contract's stress risk is 50,000 × 4,000 × (8.8% − 6.3%) = 5 million pesos.

const column = ({ contributions }, name) =>
  Object.fromEntries(contributions.map((row) => [row.member, Number(row[name])]));

/** With no least size, and risks of 3,000 (M001), 2,000 (M002) and 1,000 million (G001). */
async function openRisks() {
  const house = await openDollars();
  await house.ok("parameter.set", { name: "minimumFund", value: "0" });
  await house.trade("T1", { quantity: "400" });
  await house.trade("T2", { quantity: "200", seller: "G001/P0101" });
  return house;
}

test("the fund covers the two largest risks, shared pro rata", async () => {
  const house = await openRisks();
  const fund = await house.ok("fund.update");
  expect(fund).toMatchObject({ constituted: true, size: "5000000000.00", sizedBy: "coverTwo" });
  expect(column(fund, "contribution")).toEqual({
    G001: 833_333_333.34,
    M001: 2500e6,
    M002: 1_666_666_666.67,
  });
  expect(column(fund, "replenishmentCap").M001).toBe(2 * 2500e6);
  expect(column(fund, "continuityCap").M001).toBe(2500e6);
});

test("the printed minimums stand under the size and under each share (2.5.1.10, 2.5.1.11)", async () => {
  const house = await openDollars();
  await house.trade("T1");
  const fund = await house.ok("fund.update");
  expect(fund).toMatchObject({ size: "198200000000.00", sizedBy: "minimumFund" });
  expect(column(fund, "contribution")).toEqual({ G001: 770e6, M001: 99_100e6, M002: 99_100e6 });

  await house.ok("parameter.set", { name: "minimumFund", value: "0" });
  const least = await house.ok("fund.update");
  expect(least).toMatchObject({ size: "1530000000.00", sizedBy: "minimumContributions" });
  expect(column(least, "contribution")).toEqual({ G001: 770e6, M001: 380e6, M002: 380e6 });
});

test("in foreign exchange it also covers the two largest delivery limits (6.6.1.10 d)", async () => {
  const house = await openFx({ lole: "1000000" });
  // 2 × 500 million × (10.3% − 6.3%) × 4,000
  expect(await house.ok("fund.get")).toMatchObject({ size: "160000000000.00", sizedBy: "deliveryLimits" });
});

test("the minimum is owed from admission, and a share once there is one; a shortfall is a payment (2.5.1.11)", async () => {
  const house = await openRisks();
  await house.at(`${TUE} 08:00`);
  const unsized = await house.ok("fund.get");
  expect(unsized).toMatchObject({ constituted: false, size: "5000000000.00" });
  expect(column(unsized, "shortfall")).toEqual({ G001: 770e6, M001: 380e6, M002: 380e6 });
  expect(await house.lines(TUE, "defaultFund")).toEqual({
    G001: "-770000000.00",
    M001: "-380000000.00",
    M002: "-380000000.00",
  });
  await house.pay("M001");

  await house.ok("fund.update");
  await house.deposit("M001 defaultFund", "120000000");
  await house.at(`${WED} 08:00`);
  expect(await house.lines(WED, "defaultFund")).toMatchObject({ M001: "-2000000000.00" });
  await house.pay("M001");
  expect(column(await house.ok("fund.get"), "posted").M001).toBe(2500e6);
  expect(await house.refusal("collateral.release", holding("M001 defaultFund", "1"))).toMatchObject({
    code: "not-allowed",
  });
  expect((await house.ok("balance.get")).flat).toBe(true);
});

test("a newcomer owes the minimum, and the central bank and a member that has left owe nothing", async () => {
  const house = await openRisks();
  await house.ok("fund.update");
  for (const member of ["M003", "M004"]) await house.admit(member);
  await house.admit("BANK", { centralBank: true });
  await house.ok("member.suspend", { member: "M004" });
  for (const type of ["fund.get", "fund.update"]) {
    const fund = await house.ok(type);
    expect(column(fund, "contribution")).toMatchObject({ M003: 380e6, M004: 0, BANK: 0 });
    expect(column(fund, "replenishmentCap")).toMatchObject({ M003: 2 * 380e6, M004: 0, BANK: 0 });
  }
});

test("risk above half of the fund is an individual guarantee, for as long as it lasts (2.5.1.2)", async () => {
  const house = await openRisks();
  await house.ok("fund.update");
  await house.at(`${TUE} 09:00`);
  expect(await house.lines(TUE, "individualGuarantee")).toEqual({
    G001: "-500000000.00",
    M001: "-500000000.00", // 3,000 − 5,000 / 2 million
    M002: "-250000000.00",
  });
  await house.trade("T3", { quantity: "200", buyer: "G001/P0101", seller: "M001/P0101" });
  await house.at(`${TUE} 22:00`);
  expect(column(await house.ok("fund.get"), "stressGuarantee").M001).toBe(0);
});

test("the first close of a month sizes it again, on the closes in the window", async () => {
  const house = await openRisks();
  await house.ok("parameter.set", { name: "fundDays", value: "5" });
  await house.ok("fund.update");
  await house.at("2025-02-28 09:00");
  await house.trade("T3", { quantity: "300" });
  await house.at("2025-03-03 21:59");
  expect((await house.ok("fund.get")).date).toBe(MON);
  await house.at("2025-03-03 22:00");
  // 27 and 28 February and 3 March: (3,000 + 2 × 4,500) / 3 and (2,000 + 2 × 3,500) / 3 million.
  expect(await house.list("fundUpdates.list")).toMatchObject([
    { date: MON, size: "5000000000.00" },
    { date: "2025-03-03", size: "7000000000.00" },
  ]);
});

test("a fund that no operator has sized sizes itself as its second month begins", async () => {
  const house = await openDollars();
  await house.trade("T1");
  await house.at("2025-03-03 21:59");
  expect(await house.list("fundUpdates.list")).toEqual([]);
  await house.at("2025-03-03 22:00");
  expect(await house.list("fundUpdates.list")).toMatchObject([{ size: "198200000000.00" }]);
  // Half of the printed fund each, less the minimum that has been asked for already.
  expect(await house.lines("2025-03-04", "defaultFund")).toEqual({
    M001: (380e6 - 99_100e6).toFixed(2),
    M002: (380e6 - 99_100e6).toFixed(2),
  });
});

test("last year's monthly mean is a floor (2.5.1.11)", async () => {
  const house = await openHouse("equities");
  await house.at("2024-12-30 09:00");
  for (const member of ["M001", "M002"]) await house.admit(member);
  await house.ok("price.set", { instrument: "ECOPETROL", kind: "last", price: "2000" });
  const trade = { venue: "BVC", tradeId: "T1" };
  const [buyer, seller] = ["M001", "M002"].map((member) => ({ member, account: "P1301" }));
  const terms = { product: "spot", instrument: "ECOPETROL", quantity: "1000000", price: "2000" };
  await house.ok("trade.submit", { ...trade, ...terms, buyer, seller });
  await house.ok("fund.update");
  await house.ok("trade.annul", trade);
  await house.at("2025-01-02 22:00");
  // 2 × 2,000 million × (38% − 14%)
  expect(await house.ok("fund.get")).toMatchObject({
    date: "2025-01-02",
    size: "960000000.00",
    sizedBy: "lastYear",
  });
});

test("whatever the positions, the contributions reach the size, and the size any two risks", async () => {
  const house = await openRisks();
  const accounts = fc.shuffledSubarray(
    ["M001/P0101", "M001/T0101", "M002/P0101", "G001/P0101", "N001/T0101"],
    {
      minLength: 2,
      maxLength: 2,
    },
  );
  const trades = fc.sample(fc.tuple(accounts, fc.integer({ min: 1, max: 999 })), { seed: 7, numRuns: 20 });
  for (const [n, [[buyer, seller], quantity]] of trades.entries()) {
    await house.trade(`R${n}`, { buyer, seller, quantity: `${quantity}` });
    const fund = await house.ok("fund.update");
    const risks = (await house.list("stress.list")).map(({ risk }) => Number(risk)).sort((a, b) => b - a);
    const inCentavos = Object.values(column(fund, "contribution")).map((share) => Math.round(share * 100));
    expect(inCentavos.reduce((a, b) => a + b)).toBeGreaterThanOrEqual(Math.round(fund.size * 100));
    expect(Number(fund.size)).toBeGreaterThanOrEqual(risks[0] + risks[1]);
  }
});

test("a member sees the fund's size and its own share alone", async () => {
  const house = await openRisks();
  expect(await house.as("member", "M002").ok("fund.get")).toMatchObject({
    size: "5000000000.00",
    contributions: [{ member: "M002" }],
  });
});

test("a segment without clearing members has no fund to constitute", async () => {
  const house = await openHouse("swaps");
  await house.at(`${MON} 09:00`);
  expect(await house.ok("fund.get")).toMatchObject({ size: "0.00", contributions: [] });
  expect(await house.refusal("fund.update")).toMatchObject({ code: "not-allowed" });
});
