import { expect, test } from "vitest";
import { openContracts } from "../support/contracts.ts";
import { openFx } from "../support/fx.ts";
import { openBonds, openSettlement, repo, sellBuyBack } from "../support/settlement.ts";
import { accountOf, openShares } from "../support/shares.ts";
import { flat, NOTIONAL, openSwaps } from "../support/swaps.ts";

async function stressOf(house, account, scenario = undefined) {
  const rows = await house.list("stressAccounts.list", scenario && { scenario });
  const { loss, risk, excessCollateral, ...row } = rows.find((found) => accountOf(found) === account);
  return { ...row, loss: Number(loss), risk: Number(risk), excess: Number(excessCollateral) };
}

test.each([
  ["trmMiniFuture", { underlying: "USDCOP", expiry: "2025-03-13" }, 0.088],
  ["deliverableShareFuture", { underlying: "ECOPETROL" }, 0.38],
  ["shareFuture", { underlying: "GRUPOARGOS" }, 0.75],
  ["indexFuture", {}, 0.29],
  ["electricityFuture", { expiry: "2025-04-30" }, 0.56],
  ["electricityFuture", { expiry: "2025-08-29" }, 0.48],
  ["electricityFuture", { expiry: "2026-07-31" }, 0.35],
  ["electricityFuture", { expiry: "2028-02-29" }, 0.15],
  ["oisFuture", { expiry: "2025-07-31" }, 0.0095],
])("a %s %j moves by its printed fluctuation (2.5.1.7)", async (product, terms, move) => {
  const house = await openContracts();
  const quarterly = {
    indexFuture: "2025-03-21",
    shareFuture: "2025-03-26",
    deliverableShareFuture: "2025-03-25",
  };
  await house.hold("F", product, { expiry: quarterly[product], ...terms }, 1, 100);
  const [{ multiplier }] = await house.list("instruments.list");
  expect((await stressOf(house, "M001/P0101")).loss).toBeCloseTo(multiplier * 100 * move, 2);
});

test("a forward's unpaid loss is in its stress loss, as it is in its margin", async () => {
  const house = await openContracts();
  await house.hold("NDF", "ndf", { expiry: "2025-06-12" }, 1000, 4000);
  await house.last("NDF", 3900);
  expect(await stressOf(house, "M001/P0101")).toMatchObject({
    loss: 1000 * 100 + 343_200, // 1,000 × 3,900 × 8.8%
    risk: 97_500, // 1,000 × 3,900 × (8.8% − 6.3%)
  });
});

test("an option is revalued whole, at the stressed price and volatility", async () => {
  const house = await openContracts();
  await house.last("USDCOP", 4000);
  await house.listing("C", "trmOption", { expiry: "2025-06-12", strike: "4352", right: "call" });
  await house.ok("fixing.set", { index: "IBR_ON", date: "2025-02-10", value: "0" });
  await house.last("C", 10, { volatility: "0.1" });
  await house.trade("C", -1, 10);
  // At 4,000 × 1.088 it is at the money, where a call is worth about spot × volatility × √(years / 2π).
  const worth = (volatility) => 50_000 * 4352 * volatility * Math.sqrt(122 / 360 / (2 * Math.PI));
  const [higher, lower] = [
    await stressOf(house, "M001/P0101"),
    await stressOf(house, "M001/P0101", "usdUp:tes1:othersUp:volDown"),
  ];
  expect(higher.scenario).toBe("usdUp:tes1:othersUp:volUp");
  expect(higher.loss / worth(0.1 * 2.3)).toBeCloseTo(1, 2);
  expect(lower.loss / worth(0.1 * 0.55)).toBeCloseTo(1, 2);
});

test("shares move together, each by its future's fluctuation or else by half", async () => {
  const house = await openShares();
  await house.trade("T1", { price: "2010" });
  await house.trade("T2", { instrument: "ENKA", price: "16.5", buyer: "M002/P1301", seller: "M001/P1301" });
  expect(await stressOf(house, "M001/P1301")).toMatchObject({
    scenario: "sharesDown",
    loss: 100 * 10 + 76_000 - 825, // 200,000 × 38% and 1,650 × 50%
    risk: 76_000 - 825 - 28_000 - 412.5,
  });
});

test("a gross account's sales do not hedge its purchases", async () => {
  const house = await openShares();
  await house.trade("T1", { buyer: "M001/G0001" });
  await house.trade("T2", { buyer: "M002/P1301", seller: "M001/G0001", quantity: "60" });
  expect((await stressOf(house, "M001/G0001", "sharesDown")).loss).toBe(100 * 760);
  expect((await stressOf(house, "M001/G0001", "sharesUp")).loss).toBe(60 * 760);
});

test("in a repo, a selling client counts its spare collateral and a buying one does not (4.5.2.13)", async () => {
  const house = await openSettlement();
  await house.submit(repo("R1", { buyer: "M001/T0101", seller: "M002/T0101" }));
  for (const account of ["M001/T0101", "M002/T0101"]) await house.deposit(account, "500000");
  // 2,000,000 of shares move 38% against a margin of 14%, and stand 100,000 above the cash.
  expect(await stressOf(house, "M001/T0101")).toMatchObject({
    scenario: "sharesUp",
    loss: 760_000 + 100_000,
    risk: 760_000 - 280_000,
  });
  expect(await stressOf(house, "M002/T0101")).toMatchObject({
    scenario: "sharesDown",
    loss: 760_000 - 100_000,
    risk: 760_000 - 100_000 - 500_000,
  });
});

test("bonds take the twelve scenarios of their bucket", async () => {
  const house = await openBonds();
  await house.submit(sellBuyBack("S1"));
  // 1,000,000 in H4, which is 10,000 above the cash, against a margin of 2.9%.
  expect(await stressOf(house, "M001/P1101")).toMatchObject({ scenario: "tes5", risk: 80_300 - 29_000 });
  expect(await stressOf(house, "M002/P1101")).toMatchObject({ scenario: "tes11", loss: 81_000 - 10_000 });
});

test("dollars move 10.3%, and the delivery limit bounds a member's risk (6.6.1.6, 6.6.1.8)", async () => {
  const house = await openFx({ lole: "400000" });
  await house.deposit("M001 gole", "2400000000");
  expect(await house.trade("T1")).toBe("accepted");
  expect(await stressOf(house, "M001/P0101")).toMatchObject({ scenario: "usdDown", loss: 412e6 });
  expect(await house.list("stress.list")).toMatchObject([
    { member: "M001", risk: "64000000.00" }, // 400,000 × (10.3% − 6.3%) × 4,000
    { member: "M002", risk: "160000000.00", scenario: "usdUp" }, // 4,000 million × 4%
    { member: "M003", risk: "0.00" },
  ]);
});

test("a swap is revalued on a curve 400 basis points away, or twisted", async () => {
  const house = await openSwaps();
  await house.submit();
  // The fixed payer has the notional in 2 days, against the notional and its coupon in 34.
  const npv = (rate) => NOTIONAL * (flat(rate, 2) - (1 + (0.09 * 32) / 360) * flat(rate, 34));
  const lossAt = (rate) => npv(0.08) - npv(rate);
  const worst = await stressOf(house, "M001/P0101");
  expect(worst.scenario).toMatch(/^ibrDown:/);
  expect(worst.loss).toBeCloseTo(lossAt(0.04), 1);
  expect((await stressOf(house, "M002/P0101")).loss).toBeCloseTo(-lossAt(0.12), 1);
  // The curve's one point is at a year, a tenth of the way from −200 to +200 basis points.
  const twisted = await stressOf(house, "M001/P0101", "ibrSteeper:sofrUp:usdUp");
  expect(twisted.loss).toBeCloseTo(lossAt(0.06 + 0.04 / 10), 1);
});
