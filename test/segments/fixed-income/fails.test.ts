import { expect, test } from "vitest";
import { openBonds, sellBuyBack, treasuryLoan } from "../../support/settlement.ts";
import { FRI, MON, THU, TUE, WED } from "../../support/shares.ts";

const paidBy = (payer, receiver, day, amount) => ({
  [`${day} ${payer}`]: -amount,
  [`${day} ${receiver}`]: amount,
});

async function confirmCash(house, leg) {
  for (const side of ["buyer", "seller"]) await house.confirm(`BVC/S1/${leg}/${side}`, { leg: "cash" });
}

test.each([
  { close: "100", duration: "4", total: 1020000 }, // 1,000,000 × 100% × (1 + min(2%, 2.9%))
  { close: "100", duration: "1", total: 1008000 }, // 1,000,000 × 100% × (1 + min(2%, 0.8%))
  { close: "97", duration: "4", total: 993960 }, // the return cash is above 970,000 × 1.02
])(
  "a bond that is not returned is paid $total on the third day (3.4.3.17)",
  async ({ close, duration, total }) => {
    const house = await openBonds();
    const terms = sellBuyBack("S1", { returnDate: TUE });
    await house.ok("parameter.set", { name: "duration", key: terms.instrument, value: duration });
    await house.submit(terms);
    await house.settle("S1", "open");
    await house.at(`${TUE} 09:00`);
    await house.price("close", close);
    await confirmCash(house, "return");
    await house.at(`${FRI} 18:59`);
    expect(await house.legs("S1")).toMatchObject({ "return/buyer": "late", "return/seller": "late" });
    // 1,000,000 × the close × 36% / 360
    expect(await house.paid("penalty")).toMatchObject(paidBy("M001", "M002", WED, 10 * Number(close)));

    await house.at(`${FRI} 19:00`);
    expect(await house.paid("cashSettlement")).toEqual(paidBy("M001", "M002", FRI, total));
    expect(await house.instruction("BVC/S1/return/buyer")).toMatchObject({
      state: "cashSettled",
      cashPrice: `${total / 10000}`,
    });
    await house.expectFinished();
  },
);

test("an opening leg that is settled in cash ends the trade, with no return (3.4.3.15)", async () => {
  const house = await openBonds();
  await house.submit(sellBuyBack("S1"));
  await house.confirm("BVC/S1/open/buyer", { leg: "cash" });
  await house.at(`${THU} 19:00`);
  expect(await house.legs("S1")).toEqual({
    "open/buyer": "cashSettled",
    "open/seller": "cashSettled",
    "return/buyer": "cancelled",
    "return/seller": "cancelled",
  });
  // The seller was never paid, so in all it loses the difference, 1,020,000 − 990,000.
  expect(await house.paid("cashSettlement")).toEqual(paidBy("M002", "M001", THU, 1020000));
  expect(await house.paid("instructionCash")).toEqual({ [`${THU} M002`]: 990000 });
  expect(await house.stateOf("S1")).toBe("terminated");
  await house.expectFinished();
});

test("an opening leg that settles on the return date sends the return out at once", async () => {
  const house = await openBonds();
  await house.submit(sellBuyBack("S1", { returnDate: TUE }));
  await house.at(`${TUE} 09:00`);
  expect(await house.legs("S1")).toMatchObject({ "open/seller": "late", "return/seller": "scheduled" });
  await house.settle("S1", "open");
  await house.settle("S1", "return");
  await house.expectFinished();
});

test.each([
  { latest: "99", total: 1029600 }, // 1,000,000 × 99% × 1.04
  { latest: "95", total: 1010000 }, // the return date's 101% is above 95% × 1.04
])(
  "a Treasury loan that is not returned is paid $total after a close of $latest (3.4.3.13)",
  async ({ latest, total }) => {
    const house = await openBonds();
    await house.submit(treasuryLoan("L1"));
    await house.settle("L1", "open");
    await house.at(`${TUE} 09:00`);
    await house.price("close", "101");
    await house.at(`${WED} 09:00`);
    await house.price("close", latest);
    await house.at(`${FRI} 19:00`);
    expect(await house.paid("cashSettlement")).toEqual(paidBy("M001", "MHCP", FRI, total));
    await house.expectFinished();
  },
);

test("a Treasury loan that never opens owes no premium, and its penalty is margined once", async () => {
  const house = await openBonds();
  await house.submit(treasuryLoan("L1"));
  await house.at(`${MON} 22:00`);
  expect(await house.paid("premium")).toEqual({});
  expect(await house.legs("L1", "cash")).toMatchObject({ "fail/buyer": "1000", "fail/seller": "-1000" });
  expect(Number(await house.margin("MHCP", "P1401"))).toBe(1000);
  await house.expectFlat();
});

test("with no rates and no new prices, a fail still runs to its end", async () => {
  const house = await openBonds({ rates: {} });
  await house.submit(sellBuyBack("S1", { returnDate: TUE }));
  await confirmCash(house, "open");
  await house.at(`${FRI} 09:00`);
  expect(await house.stateOf("S1")).toBe("terminated");
  expect(await house.alerts("missingFixing")).toEqual(["USURY"]);
  await house.expectFinished();
});
