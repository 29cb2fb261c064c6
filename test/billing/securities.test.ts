import { expect, test } from "vitest";
import { amountsOf, billed, FEBRUARY, itemsOf } from "../support/fees.ts";
import { loan, openBonds, openSettlement, repo, sellBuyBack, treasuryLoan } from "../support/settlement.ts";
import { FRI, MON, openShares, TUE, WED } from "../support/shares.ts";

test("a spot side pays 24 a million, the same before and after the night bills it", async () => {
  const house = await openShares();
  await house.trade("T1");
  const before = await itemsOf(house, "clearing");
  expect(before).toEqual([
    {
      date: MON,
      member: "M001",
      account: "P1301",
      concept: "clearing",
      machine: "operation",
      cause: "BVC/T1",
      tariff: "spot",
      base: "0.2",
      rate: "24",
      amount: "4.8",
    },
  ]);
  await house.at(`${TUE} 09:00`);
  await house.restart();
  expect(await itemsOf(house, "clearing")).toEqual(before);
  expect(await billed(house, "clearing", { member: "M002" })).toBe(4.8);
});

test("a line is rounded once, and its fees page across billed days and today", async () => {
  const house = await openShares();
  const tiny = { instrument: "ENKA", quantity: "10", price: "16.5" };
  for (const id of ["T1", "T2"]) await house.trade(id, tiny);
  await house.at(`${TUE} 09:00`);
  for (const id of ["T3", "T4"]) await house.trade(id, tiny);
  expect(await billed(house, "clearing")).toBe(0.02); // 4 × 165 × 24 / 1,000,000 = 0.01584
  const asked = { member: "M001", month: FEBRUARY, concept: "clearing", limit: 1 };
  const causes = [];
  for (let page = await house.ok("feeItems.list", asked); ; ) {
    causes.push(page.items[0].cause);
    if (!page.next) break;
    page = await house.ok("feeItems.list", { ...asked, cursor: page.next });
  }
  expect(causes).toEqual(["BVC/T1", "BVC/T2", "BVC/T3", "BVC/T4"]);
});

test("a new tariff applies from its date", async () => {
  const house = await openShares();
  await house.ok("parameter.set", { name: "fee", key: "spot", value: "30", from: TUE });
  await house.trade("T1");
  await house.at(`${TUE} 09:00`);
  await house.trade("T2");
  expect(await amountsOf(house, "clearing")).toEqual([0.2 * 24, 0.2 * 30].map((fee) => +fee.toFixed(2)));
});

test("a repo pays 0.685 a million for each night, the weekend's too", async () => {
  const house = await openSettlement({ day: FRI });
  await house.submit(repo("R1", { cash: "2000000", returnCash: "2001000", returnDate: "2025-02-17" }));
  await house.settle("R1", "open");
  await house.at("2025-02-18 06:00");
  for (const member of ["M001", "M002"])
    expect(await amountsOf(house, "clearing", { member })).toEqual([1.37, 1.37, 1.37]);
});

test("a loan pays 3.3 a million on each night's close", async () => {
  const house = await openSettlement();
  await house.submit(loan("L1"));
  await house.settle("L1", "open");
  await house.at(`${TUE} 17:00`);
  await house.price("close", "3000");
  await house.at(`${WED} 06:00`);
  expect(await amountsOf(house, "clearing")).toEqual([6.6, 9.9]);
});

test("a Treasury loan pays the same, on the bond's value", async () => {
  const house = await openBonds();
  await house.submit(treasuryLoan("L1"));
  await house.settle("L1", "open");
  await house.at(`${TUE} 06:00`);
  expect(await billed(house, "clearing")).toBe(3.3);
});

test("a loan of a UVR bond pays on its value in pesos", async () => {
  const house = await openBonds();
  await house.ok("fixing.set", { index: "UVR", date: "2025-02-10", value: "400" });
  await house.ok("instrument.list", { instrument: "TUVT", product: "tes", duration: "4", currency: "UVR" });
  await house.ok("price.set", { instrument: "TUVT", kind: "close", price: "100" });
  await house.submit(treasuryLoan("L1", { instrument: "TUVT" }));
  await house.settle("L1", "open");
  await house.at(`${TUE} 06:00`);
  // A million UVR are 400 million pesos, at 3.3 a million.
  expect(await billed(house, "clearing")).toBe(1320);
});

test("a sell/buy-back's row follows last month's volume in its own system", async () => {
  const rows = {
    2692999999999: 0.63,
    2693000000000: 0.603,
    5079000000000: 0.575,
    7466000000000: 0.548,
    9853000000000: 0.521,
    12239000000000: 0.466,
    14626000000000: 0.411,
  };
  const house = await openBonds();
  await house.at("2025-02-28 09:00");
  const cells = ["SEN", "MEC"].flatMap((venue) =>
    Object.entries(rows).map(([cash, rate]) => ({ venue, cash, rate, member: venue + cash })),
  );
  for (const { venue, cash, member } of cells) {
    await house.admit(member);
    const terms = { venue, buyer: `${member}/P1101`, quantity: cash, cash, returnCash: cash };
    await house.submit(sellBuyBack(member, terms));
    for (const side of ["buyer", "seller"]) await house.confirm(`${venue}/${member}/open/${side}`);
  }
  await house.at("2025-03-02 06:00");
  for (const { cash, rate, member } of cells) {
    expect(await billed(house, "clearing", { member })).toBeCloseTo((cash / 1e6) * 0.63, 1);
    expect(await billed(house, "clearing", { member, month: "2025-03" })).toBeCloseTo((cash / 1e6) * rate, 1);
  }
}, 30_000);
