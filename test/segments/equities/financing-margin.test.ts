import { expect, test } from "vitest";
import { party } from "../../support/house.ts";
import { loan, openSettlement, repo } from "../../support/settlement.ts";
import { MON, spot, TUE } from "../../support/shares.ts";

// 1,000 ECOPETROL at 2,000 are worth 2,000,000, and cost 14% of that, 280,000, in margin.

const margins = (house) =>
  Promise.all(["M001", "M002"].map(async (member) => Number(await house.margin(member, "P1201"))));

async function scenarios(house, account) {
  const { financing } = await house.ok("margin.get", party(account));
  return financing.scenarios.map(({ sum }) => Number(sum));
}

test("until a repo opens, its legs cancel out except in the scenarios that take the opening as settled", async () => {
  const house = await openSettlement();
  await house.submit(repo("R1"));
  // The return cash is worth 1,907,600 / 1.004 = 1,900,000, which is 100,000 less than the shares.
  const [buyer, seller] = [280000 + 100000, 280000 - 100000];
  expect(await scenarios(house, "M001/P1201")).toEqual([0, buyer, 0, buyer, buyer, buyer]);
  expect(await scenarios(house, "M002/P1201")).toEqual([seller, 0, 0, seller, seller, seller]);
  expect(await margins(house)).toEqual([buyer, seller]);

  await house.settle("R1", "open");
  expect(await scenarios(house, "M002/P1201")).toEqual(Array(6).fill(seller));
});

test("the discount follows the days left and the IBR for that term", async () => {
  const house = await openSettlement();
  await house.submit(repo("R1"));
  await house.settle("R1", "open");
  await house.at(`${TUE} 09:00`);
  // 1,907,600 / (1 + 7.3% × 19/365) = 1,900,378.56.
  expect(await margins(house)).toEqual([379621.44, 180378.56]);

  // 7.3% + 2.9% × (19 − 1) / (30 − 1) = 9.1%, and 1,907,600 / (1 + 9.1% × 19/365) = 1,898,606.33.
  await house.ok("fixing.set", { index: "IBR_1M", date: TUE, value: "0.102" });
  expect(await margins(house)).toEqual([381393.67, 178606.33]);
});

test("a gain takes the margin down to zero and no further, and does not pay for spot positions", async () => {
  const house = await openSettlement();
  // 280,000 + 1,506,000 / 1.004 − 2,000,000 is below zero.
  await house.submit(repo("R1", { seller: "M002/T0101", cash: "1500000", returnCash: "1506000" }));
  await house.settle("R1", "open");
  await house.submit(spot("T1", { seller: "M002/T0101" }));
  expect(Number(await house.margin("M002", "T0101"))).toBe(100 * 280);
});

test("a loan's premium adds to the borrower's margin, and comes off the lender's", async () => {
  const house = await openSettlement();
  await house.submit(loan("L1"));
  await house.settle("L1", "open");
  expect(await margins(house)).toEqual([280000 + 5000, 280000 - 5000]);

  await house.price("last", "2100");
  expect(await margins(house)).toEqual([294000 + 100000 + 5000, 294000 - 100000 - 5000]);
});

test("a loan sent without a price is marked against nothing, so the borrower covers the shares in full", async () => {
  const house = await openSettlement();
  await house.submit(loan("L1", { price: undefined }));
  expect(await margins(house)).toEqual([280000 + 2000000 + 5000, 0]);
});

test("a move past the threshold calls what the margin at that price lacks (4.5.2.10 F)", async () => {
  const house = await openSettlement();
  await house.ok("parameter.set", { name: "callThreshold", key: "ECOPETROL", value: "0.1" });
  await house.submit(loan("L1"));
  await house.settle("L1", "open");
  await house.deposit("M001/P1201", "285000");
  await house.deposit("M002/P1201", "275000");

  await house.price("last", "2199");
  expect(await house.list("marginCalls.list")).toEqual([]);
  await house.price("last", "2200");
  // The borrower needs 308,000 + 200,000 + 5,000, and has 285,000. The lender needs less than before.
  expect(await house.list("marginCalls.list")).toMatchObject([{ member: "M001", amount: "228000.00" }]);
});

test("without the IBR, only a repo that needs no discount is accepted", async () => {
  const house = await openSettlement({ rates: {} });
  expect(await house.refused(repo("R1"))).toMatchObject({ code: "no-price", article: "4.5.2.10" });
  await house.submit(repo("R2", { returnDate: TUE, returnCash: "1900380" }));
  await house.settle("R2", "open");
  await house.at(`${MON} 22:00`);
  expect(await house.paid("positionMargin")).toEqual({
    [`${TUE} M001`]: -(280000 + 99620),
    [`${TUE} M002`]: -(280000 - 99620),
  });
});
