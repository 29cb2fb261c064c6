import { expect, test } from "vitest";
import { openDollars } from "../support/dollars.ts";
import { holding, party } from "../support/house.ts";
import { accountOf, named, openShares, TUE } from "../support/shares.ts";

const traded = (house, date, tradedValue) =>
  house.ok("price.set", { instrument: "ECOPETROL", kind: "close", price: "2000", date, tradedValue });
const values = async (house) =>
  Object.fromEntries(
    (await house.list("collateral.list")).map((pledge) => [accountOf(pledge), pledge.value]),
  );

/** The averages are 4, 3 and 5 million over 3, 6 and 12 months, so the cap is 30% of 3 million: 450 shares. */
async function withCap() {
  const house = await openShares();
  await traded(house, "2024-03-01", "9000000");
  await traded(house, "2024-09-02", "2000000");
  await traded(house, "2025-01-15", "4000000");
  await traded(house, "2025-02-07", "1"); // this month does not count
  return house;
}

test("a clearing member's accounts share the cap of 30% of the lowest average (4.8.1.3)", async () => {
  const house = await withCap();
  for (const buyer of ["M001/T0101", "M001/T0102"])
    await house.trade(buyer.slice(5), { buyer, instrument: "ISA", price: "20000" });
  expect((await house.deposit("M001/T0101", "300", "ECOPETROL")).value).toBe("450000.00"); // 300 × 2,000 × 75%
  await house.deposit("M001/T0102", "600", "ECOPETROL");
  await house.deposit("M002/P1301", "450", "ECOPETROL");
  expect(await values(house)).toEqual({
    "M001/T0101": "225000.00", // 450 of 900 count: 150 × 1,500
    "M001/T0102": "450000.00",
    "M002/P1301": "675000.00",
  });
});

test("an account with no position takes no room under the cap, and is still bound by it", async () => {
  const house = await withCap();
  await house.trade("T1", { buyer: "M001/T0101" });
  await house.deposit("M001/T0101", "300", "ECOPETROL");
  await house.deposit("M001/T0102", "600", "ECOPETROL");
  // The second counts as it would once it had a position: half.
  expect(await values(house)).toEqual({ "M001/T0101": "450000.00", "M001/T0102": "450000.00" });
});

test("shares against the account's own sale of them are outside the cap, which is zero without traded values", async () => {
  const house = await openShares();
  await house.trade("T1");
  expect(await house.deposit("M002/P1301", "130", "ECOPETROL")).toMatchObject({
    value: "150000.00", // the 100 sold × 1,500
    holdings: [{ counted: "100", note: expect.stringContaining("No traded values") }],
  });
});

test("a share with no future secures only its own net sale, and goes back the morning after that ends", async () => {
  const house = await openShares();
  await house.trade("T1", { instrument: "ENKA", price: "16.5" });
  for (const request of [holding("M001/P1301", "1", "ENKA"), holding("M002/P1301", "101", "ENKA")]) {
    expect(await house.refusal("collateral.deposit", request)).toMatchObject({
      code: "not-allowed",
      article: "4.8.1.3",
    });
  }
  expect((await house.deposit("M002/P1301", "100", "ENKA")).value).toBe("1237.50"); // 100 × 16.5 × 75%
  await house.trade("T2", {
    instrument: "ENKA",
    price: "16.5",
    quantity: "40",
    buyer: "M002/P1301",
    seller: "M001/P1301",
  });
  await house.at(`${TUE} 06:59`);
  expect(await house.list("collateralMovements.list", { date: TUE })).toEqual([]);
  await house.at(`${TUE} 07:00`);
  expect(await house.list("collateralMovements.list", { date: TUE })).toMatchObject([
    { cause: "automaticRelease", asset: "ENKA", amount: "-40" },
  ]);
});

test("Bancolombia is not taken from 19 May 2025, and what was posted goes back", async () => {
  const house = await openShares("2025-05-16");
  await house.price("close", "50000", { instrument: "BCOLOMBIA" });
  await house.deposit("M001/P1301", "10", "BCOLOMBIA");
  await house.at("2025-05-19 07:00");
  expect(await values(house)).toEqual({});
  expect(await house.refusal("collateral.deposit", holding("M001/P1301", "10", "BCOLOMBIA"))).toMatchObject({
    code: "not-eligible",
  });
});

test("in derivatives, shares count only in an account that is kept for shares, within 30% of last month (2.7.2.8)", async () => {
  const house = await openDollars();
  await traded(house, "2024-12-16", "1");
  await traded(house, "2025-01-15", "4000000"); // 30% is 1,200,000: 600 shares
  expect((await house.deposit("M001/T0101", "1000", "ECOPETROL")).value).toBe("0.00");
  await house.ok("account.configure", { ...party("M001/T0101"), sharesOnly: true });
  expect(await values(house)).toEqual({ "M001/T0101": "900000.00" }); // 600 × 1,500
  await house.trade("T1", { buyer: "M001/T0101" });
  expect(await values(house)).toEqual({ "M001/T0101": "0.00" });
  await house.ok(
    "trade.transfer",
    named("T1", { side: "buyer", from: "T0101", account: "T0102", quantity: "10" }),
  );
  expect(await values(house)).toEqual({ "M001/T0101": "900000.00" });
});
