import { expect, test } from "vitest";
import { loan, openSettlement, repo } from "../../support/settlement.ts";
import { MON, THU, TUE, WED } from "../../support/shares.ts";

/** The seventh business day after Tuesday. */
const LAST_DAY = "2025-02-20";

async function paidAndUndelivered(options) {
  const house = await openSettlement(options);
  await house.submit(repo("R1", { returnDate: TUE }));
  await house.confirm("BVC/R1/open/buyer", { leg: "cash" });
  return house;
}

async function dueOnTuesday(terms) {
  const house = await openSettlement();
  await house.submit(terms("T1", { returnDate: TUE }));
  await house.settle("T1", "open");
  await house.at(`${TUE} 11:00`);
  return house;
}

test("a repo whose shares have not come by 20:00 is closed by F records, and its cash goes back (4.4.3.26)", async () => {
  const house = await paidAndUndelivered();
  await house.confirm("BVC/R1/open/seller", { leg: "cash" });
  await house.at(`${MON} 19:59`);
  expect(await house.legs("R1")).toMatchObject({ "open/seller": "late", "return/seller": "scheduled" });
  await house.at(`${MON} 20:00`);
  expect(await house.stateOf("R1")).toBe("terminated");
  // The opening cash, and 1,000 × 2,000 × 36% / 360.
  const owed = 1900000 + 2000;
  expect(await house.records("F")).toEqual([
    ["M001/P1201", 1000, -1907600],
    ["M002/P1201", -1000, 1907600],
    ["M001/P1201", -1000, 0],
    ["M002/P1201", 1000, 0],
    ["M001/P1201", 0, owed],
    ["M002/P1201", 0, -owed],
  ]);
  expect(Number(await house.margin("M002", "P1201"))).toBe(owed);

  await house.at(`${TUE} 08:00`);
  await house.settle("R1", "fail");
  expect((await house.records("B")).slice(-2)).toEqual([
    ["M001/P1201", 0, -owed],
    ["M002/P1201", 0, owed],
  ]);
  expect(await house.paid("penalty")).toEqual({});
  await house.expectFinished();
});

test("a seller that was never paid owes only the penalty", async () => {
  const house = await paidAndUndelivered();
  await house.at(`${TUE} 08:00`);
  expect(await house.legs("R1", "cash")).toMatchObject({ "fail/buyer": "1902000", "fail/seller": "-2000" });
  await house.settle("R1", "fail");
  await house.expectFinished();
});

test("without the usury rate the cash still goes back, and the penalty waits", async () => {
  const house = await paidAndUndelivered({ rates: {} });
  await house.at(`${TUE} 08:00`);
  expect(await house.confirm("BVC/R1/fail/buyer")).toMatchObject({ cash: "1900000" });
  await house.ok("fixing.set", { index: "USURY", date: MON, value: "0.36" });
  await house.at(`${TUE} 22:00`);
  expect(await house.paid("penalty")).toEqual({ [`${WED} M001`]: 2000, [`${WED} M002`]: -2000 });
  await house.expectFinished();
});

test("a buyer that has not paid is owed nothing, and a repo delivered before 20:00 goes on", async () => {
  const house = await openSettlement();
  for (const tradeId of ["R1", "R2"]) await house.submit(repo(tradeId));
  await house.at(`${MON} 19:00`);
  await house.settle("R2", "open");
  await house.at(`${MON} 22:00`);
  expect(Object.values(await house.legs("R1"))).toEqual(Array(4).fill("cancelled"));
  expect(await house.paid("penalty")).toEqual({});
  expect(await house.stateOf("R2")).toBe("outstanding");
  await house.expectFlat();
});

test("a loan whose shares never left is unwound, with a day's penalty and no premium", async () => {
  const house = await openSettlement();
  await house.submit(loan("L1"));
  await house.at(`${TUE} 08:00`);
  expect(await house.stateOf("L1")).toBe("terminated");
  expect(await house.legs("L1", "cash")).toMatchObject({ "fail/buyer": "2000", "fail/seller": "-2000" });
  await house.settle("L1", "fail");
  await house.expectFinished();
});

test.each([
  { latest: "2050", cashPrice: 2337 }, // 2,050 × 1.14
  { latest: "1800", cashPrice: 2100 }, // above 1,800 × 1.14 = 2,052
])(
  "a loan that is not returned is paid for at $cashPrice after a close of $latest (4.4.3.34)",
  async ({ latest, cashPrice }) => {
    const house = await dueOnTuesday(loan);
    await house.price("close", "2100");
    await house.at(`${WED} 11:00`);
    await house.price("close", latest);
    await house.at(`${LAST_DAY} 18:59`);
    expect(await house.paid("penalty")).toMatchObject({ [`${WED} M001`]: -2100, [`${WED} M002`]: 2100 });
    expect(await house.paid("buyInFunds")).toEqual({ "2025-02-18 M001": -1000 * Number(latest) });

    await house.at(`${LAST_DAY} 19:00`);
    expect(await house.paid("cashSettlement")).toEqual({
      [`${LAST_DAY} M001`]: -1000 * cashPrice,
      [`${LAST_DAY} M002`]: 1000 * cashPrice,
    });
    expect(await house.paid("instructionCash")).toEqual({
      [`${LAST_DAY} M001`]: -5000,
      [`${LAST_DAY} M002`]: 5000,
    });
    expect(await house.stateOf("T1")).toBe("settled");
    await house.expectFinished();
  },
);

test("a split while a loan is late also restates the close of its return date", async () => {
  const house = await dueOnTuesday(loan);
  await house.price("close", "2400");
  await house.at(`${WED} 11:00`);
  await house.price("close", "2000");
  await house.at("2025-02-14 11:00");
  await house.ok("corporateEvent.schedule", { event: "SPLIT", instrument: "ECOPETROL", factor: "2" });
  // max(1,000 × 1.14, 2,400 / 2)
  const order = { instruction: "BVC/T1/return/buyer", reason: "Ordered" };
  expect(await house.ok("instruction.cashSettle", order)).toMatchObject({
    pending: "2000",
    cashPrice: "1200",
  });
  await house.expectFinished();
});

test("shares that are not returned under a repo are paid for as in a spot trade", async () => {
  const house = await dueOnTuesday(repo);
  for (const side of ["buyer", "seller"]) await house.confirm(`BVC/T1/return/${side}`, { leg: "cash" });
  await house.at(`${THU} 09:00`);
  await house.ok("instruction.cashSettle", { instruction: "BVC/T1/return/buyer", reason: "Ordered" });
  // 1,000 × max(2,000 × 1.14, 1,907.60)
  expect(await house.paid("cashSettlement")).toEqual({ [`${THU} M001`]: -2280000, [`${THU} M002`]: 2280000 });
  await house.expectFinished();
});

test("a seller that does not repay its repo is raised as a default, and is never paid the cash price", async () => {
  const house = await dueOnTuesday(repo);
  await house.at(`${LAST_DAY} 22:00`);
  expect(await house.legs("T1")).toMatchObject({ "return/buyer": "late", "return/seller": "late" });
  expect(await house.alerts("defaultDue")).toContain("BVC/T1/return/seller");
  expect([await house.paid("cashSettlement"), await house.paid("penalty")]).toEqual([{}, {}]);
});
