import { expect, test } from "vitest";
import { loan, openSettlement } from "../../support/settlement.ts";
import { MON, netted, THU, TUE, WED } from "../../support/shares.ts";

const claim = (house, terms) =>
  house.as("depository").send("dividend.claim", { dividend: "D1", instrument: "ECOPETROL", ...terms });

async function settleClaim(house) {
  for (const side of ["payer", "receiver"]) await house.confirm(`dividend/D1/1/${side}`);
}

/** M002 is 40 shares late to M001. */
async function withLateDelivery() {
  const house = await openSettlement();
  await house.trade("T1");
  await house.at(`${WED} 14:00`);
  for (const account of ["M001/P1301", "M002/P1301"])
    await house.confirm(netted(account), { quantity: "60" });
  await house.at(`${THU} 09:00`);
  return house;
}

async function withLoan() {
  const house = await openSettlement();
  await house.submit(loan("L1"));
  await house.settle("L1", "open");
  // A loan that has not opened has taken no shares from its lender.
  await house.submit(loan("L2", { settlementDate: THU, buyer: "M003/P1201", seller: "M003/T0101" }));
  return house;
}

test("a late seller owes the dividend on what it has not delivered (4.4.3.24)", async () => {
  const house = await withLateDelivery();
  await claim(house, { cashPerShare: "107.5", exDate: TUE });
  expect(await house.records("C")).toEqual([
    ["M002/P1301", 0, -40 * 107.5],
    ["M001/P1301", 0, 40 * 107.5],
  ]);
  expect(Number(await house.margin("M002", "P1301"))).toBe(40 * 280 + 4300);
  expect(await claim(house, { cashPerShare: "107.5" })).toMatchObject({ error: { code: "conflict" } });

  await house.at(`${THU} 12:00`);
  await settleClaim(house);
  expect((await house.records("B")).slice(-2)).toEqual([
    ["M002/P1301", 0, 4300],
    ["M001/P1301", 0, -4300],
  ]);
  await house.expectFlat();
});

test("a buyer that bought ex-dividend is owed nothing (4.8.1.3, item 6)", async () => {
  const house = await withLateDelivery();
  expect(await claim(house, { cashPerShare: "107.5", exDate: MON })).toMatchObject({ ok: true });
  expect(await house.records("C")).toEqual([]);
});

test("a borrower owes a dividend in shares to its lender, cut to whole shares (4.4.3.25)", async () => {
  const house = await withLoan();
  await claim(house, { sharesPerShare: "0.0255", payDate: TUE });
  expect(await house.records("C")).toEqual([
    ["M001/P1201", -25, 0],
    ["M002/P1201", 25, 0],
  ]);
  await house.at(`${TUE} 12:00`);
  await settleClaim(house);
  expect(await house.holdings()).toEqual({ "M001/P1201": "-1000", "M002/P1201": "1000" });
  expect(await house.stateOf("L1")).toBe("outstanding");
  await house.expectFlat();
});

test("a cash dividend that the borrower does not pay is raised as a default", async () => {
  const house = await withLoan();
  expect(await claim(house, { cashPerShare: "1", sharesPerShare: "1" })).toMatchObject({
    error: { code: "invalid" },
  });
  await claim(house, { cashPerShare: "107.5" });
  await house.at(`${TUE} 10:00`);
  expect(await house.instruction("dividend/D1/1/payer")).toMatchObject({ state: "late", cash: "-107500" });
  expect(await house.alerts("defaultDue")).toContain("dividend/D1/1/payer");
});
