import { expect, test } from "vitest";
import { black } from "../../support/black.ts";
import { LONG, openContracts, SHORT } from "../../support/contracts.ts";
import { party } from "../../support/house.ts";
import { MON, TUE, WED } from "../../support/shares.ts";

const expiry = "2025-03-12";

test("a share option is valued net of the dividends after today and up to its expiry", async () => {
  const house = await openContracts();
  await house.listing("X", "shareOption", {
    underlying: "ECOPETROL",
    month: "2025-03",
    strike: "2000",
    right: "put",
  });
  await house.last("ECOPETROL", 2000);
  await house.last("X", 90, { volatility: "0.3" });
  await house.trade("X", -5, 90);
  const dearest = (dividends) => 5_000 * black("put", 2000 * 0.854 - dividends, 2000, 39, 0.3 * 1.78).value;
  expect(await house.total()).toBeCloseTo(dearest(0), 1);
  for (const date of [MON, "2025-03-12", "2025-03-21", "2025-03-22"])
    await house.ok("dividend.set", { instrument: "ECOPETROL", date, amount: "100" });
  const present = 100 * Math.exp((-0.09 * 30) / 360) + 100 * Math.exp((-0.09 * 39) / 360);
  expect(await house.total()).toBeCloseTo(dearest(present), 1);
  const [{ scenarios, worst }] = (await house.steps()).groups;
  expect(scenarios).toHaveLength(22);
  expect(worst).toMatchObject({ scenario: 12, priceMove: "-0.146", volatility: "higher" });
});

test("a dividend on a mistyped share is refused", async () => {
  const house = await openContracts();
  const dividend = { instrument: "ECOPETRL", date: expiry, amount: "100" };
  expect(await house.refusal("dividend.set", dividend)).toMatchObject({ code: "not-found" });
});

test("an option's adjustment starts with its second close, and then follows its latest price", async () => {
  const house = await openContracts();
  await house.listing("X", "trmOption", { expiry, strike: "4100", right: "call" });
  await house.last("USDCOP", 4100);
  await house.close("X", 50, { volatility: "0.14" });
  await house.trade("X", -1, 48);
  const expectLoss = async (days, loss) =>
    expect(await house.total()).toBeCloseTo(
      50_000 * (black("call", 4100 * 1.063, 4100, days, 0.14 * 1.32).value + loss),
      1,
    );
  await house.at(`${TUE} 09:00`);
  await house.last("X", 70);
  await expectLoss(29, 0);
  await house.close("X", 56);
  await expectLoss(29, 56 - 50);
  await house.at(`${WED} 09:00`);
  await house.last("X", 53);
  await expectLoss(28, 53 - 56);
});

test("a forward's gain offsets other groups' margin, down to zero and no further", async () => {
  const house = await openContracts();
  await house.hold("N", "ndf", { expiry }, 10_000, 4000);
  await house.hold("E", "electricityMiniFuture", { expiry }, 1, 300);
  await house.last("N", 4300);
  expect(await house.total()).toBe(2_709_000 + 702_000 - 3_000_000);
  await house.last("N", 5000);
  expect(await house.steps()).toMatchObject({ total: "0.00", sum: `${3_150_000 + 702_000 - 10_000_000}` });
});

test("the daily account is margined on the larger of its purchases and sales that are unallocated", async () => {
  const house = await openContracts();
  await house.hold("X", "trmFuture", { expiry }, 10, 4000, { account: "M001" });
  await house.trade("X", -7, 4000, { account: "M001" });
  const each = 12_600_000; // 50,000 × 4,000 × 6.3%
  expect([await house.total("M001/D0001"), await house.total(SHORT)]).toEqual([10 * each, 3 * each]);
  await house.ok("trade.allocate", {
    venue: "BVC",
    tradeId: "T1",
    side: "buyer",
    account: "T0101",
    quantity: "6",
  });
  expect(await house.total("M001/D0001")).toBe(7 * each);
});

test("a subaccount keeps its own position, and is margined with its parent", async () => {
  const house = await openContracts();
  await house.ok("account.open", { member: "M001", account: "P0102", kind: "own", parent: "P0101" });
  await house.hold("X", "trmFuture", { expiry }, 10, 4000);
  await house.trade("X", -7, 4000, { account: "M001/P0102" });
  expect(await house.holdings()).toMatchObject({ [LONG]: 10, "M001/P0102": -7 });
  expect(await house.steps("M001/P0102")).toMatchObject({ account: "P0101", total: `${3 * 12_600_000}.00` });
});

test("a position above the daily volume widens the fluctuation from the next business day", async () => {
  const house = await openContracts();
  await house.listing("X", "ndf", { expiry });
  await house.close("X", 4000);
  let [held, increase] = [0, 0];
  for (const [millions, next, day] of [
    [800, 0, "11"],
    [1000, 0.14, "12"],
    [1200, 0.28, "13"],
    [1600, 0.52, "14"],
    [1601, 0.73, "17"],
    [10, 0, "18"],
  ]) {
    await house.trade("X", (millions - held) * 1e6, 4000);
    const unwidened = millions * 1e6 * 4000 * 0.063;
    expect(await house.total()).toBeCloseTo(unwidened * (1 + increase), 1);
    await house.at(`2025-02-${day} 09:00`);
    expect(await house.total(SHORT)).toBeCloseTo(unwidened * (1 + next), 1);
    [held, increase] = [millions, next];
  }
});

test("an account's parameters do not depend on whose margin was asked for first", async () => {
  const house = await openContracts();
  // One month's group, with a contract on each side of the first band's end.
  await house.hold("A", "electricityMiniFuture", { expiry: "2025-06-05" }, 1, 300);
  await house.hold("B", "electricityMiniFuture", { expiry: "2025-06-20" }, 1, 300, {
    account: "M001/T0101",
    against: "M002/T0101",
  });
  expect([await house.total(), await house.total("M001/T0101")]).toEqual([702_000, 450_000]);
});

test("a what-if gives the margin after its trades and prices, and leaves nothing behind", async () => {
  const house = await openContracts();
  await house.hold("X", "trmFuture", { expiry }, 10, 4000);
  const supposed = await house.ok("margin.simulate", {
    ...party(LONG),
    trades: [{ instrument: "X", quantity: "-4" }],
    prices: [{ instrument: "X", price: "5000" }],
  });
  // 6 × 50,000 × 5,000 × 6.3%
  expect(supposed).toMatchObject({ before: "126000000.00", total: "94500000.00", change: "-31500000" });
  expect([await house.total(), await house.total(SHORT)]).toEqual([126_000_000, 126_000_000]);
});
