import { expect, test } from "vitest";
import { openDollars } from "../support/dollars.ts";
import { setLatenessFixings } from "../support/fees.ts";
import { pledger } from "../support/house.ts";
import { FRI, MON, THU, TUE, WED } from "../support/shares.ts";

const nets = async (house, valueDate) =>
  Object.fromEntries(
    (await house.list("netPayments.list", { valueDate })).map(({ clearingMember, amount, state }) => [
      clearingMember,
      `${amount} ${state}`,
    ]),
  );

/** N001's client and G001 itself each bought 10 contracts from M002, and the price fell by 10. */
async function afterTheClose() {
  const house = await openDollars();
  await house.trade("T1", { buyer: "N001/T0101" });
  await house.trade("T2", { buyer: "G001/P0101" });
  await house.deposit("G001/P0101", "200000000");
  await house.deposit("G001 individual", "400000000");
  await house.deposit("M002/P0101", "300000000");
  for (const member of ["M001", "M002"]) await house.deposit(`${member} individual`, "250000000");
  for (const member of ["M001", "M002", "G001"]) await house.deposit(`${member} defaultFund`, "770000000");
  await house.price("close", "3990");
  await house.at(`${MON} 22:00`);
  return house;
}

test("variation, missing margin and a short individual guarantee make one payment for each clearing member", async () => {
  const house = await afterTheClose();
  expect(await house.lines(TUE, "variation")).toEqual({
    "N001/T0101": "-5000000.00",
    "G001/P0101": "-5000000.00",
    "M002/P0101": "10000000.00",
  });
  // 10 × 50,000 × 3,990 × 6.3%. G001's own excess does not cover its client's shortfall.
  expect(await house.lines(TUE, "positionMargin")).toEqual({ "N001/T0101": "-125685000.00" });
  expect(await house.lines(TUE, "individualGuarantee")).toEqual({ G001: "-100000000.00" });
  expect(await nets(house, TUE)).toEqual({ G001: "-235685000.00 scheduled", M002: "10000000.00 scheduled" });
});

test("a confirmation counts once, and turns the guarantees in the payment into collateral", async () => {
  const house = await afterTheClose();
  await house.at(`${TUE} 07:00`);
  const confirmation = { payment: `${TUE}/G001/COP`, reference: "CUD-1" };
  for (const _ of [1, 2])
    expect(await house.ok("payment.confirm", confirmation)).toMatchObject({ state: "settled" });
  expect(await house.refusal("payment.confirm", { ...confirmation, reference: "CUD-2" })).toMatchObject({
    code: "not-allowed",
  });
  expect(await house.list("collateral.list", { member: "N001" })).toMatchObject([{ value: "125685000.00" }]);
  expect(await house.list("collateral.list", pledger("G001 individual"))).toMatchObject([
    { value: "500000000.00" },
  ]);
  await house.pay("M002");
  expect(await house.ok("balance.get")).toMatchObject({ flat: true, houseAccounts: [] });
});

test("what a member owes is late at 08:30, and a default is due at 11:00 until it pays", async () => {
  const house = await afterTheClose();
  await setLatenessFixings(house);
  await house.at(`${TUE} 08:29`);
  expect(await nets(house, TUE)).toEqual({ G001: "-235685000.00 due", M002: "10000000.00 due" });
  await house.at(`${TUE} 08:30`);
  expect(await nets(house, TUE)).toEqual({ G001: "-235685000.00 late", M002: "10000000.00 due" });
  await house.at(`${TUE} 10:59`);
  expect(await house.list("alerts.list")).toEqual([]);
  await house.at(`${TUE} 11:00`);
  expect(await house.list("alerts.list")).toMatchObject([{ kind: "defaultDue", subject: `${TUE}/G001/COP` }]);
  expect(await house.trade("T3", { buyer: "G001/P0101" })).toBe("accepted");
  await house.pay("G001");
  expect(await house.list("alerts.list")).toEqual([]);
});

test("an unpaid guarantee is not demanded a second time", async () => {
  const house = await afterTheClose();
  await house.at(`${TUE} 22:00`);
  expect(await house.list("payments.list", { valueDate: WED })).toEqual([]);
});

test("a payment for a day that is then closed falls due on the next", async () => {
  const house = await afterTheClose();
  await house.ok("calendar.close", { date: TUE });
  await house.at(`${WED} 07:00`);
  expect(await nets(house, TUE)).toMatchObject({ G001: "-235685000.00 due" });
});

test("invested pesos earn the overnight rate for each calendar day, once that rate is known (4.4.3.7)", async () => {
  const house = await openDollars();
  await house.ok("member.amend", { member: "G001", investCash: true });
  await house.at(`${THU} 09:00`);
  for (const name of ["N001/T0101", "M001/T0101"]) await house.deposit(name, "100000000");
  await house.at(`${FRI} 09:00`);
  expect(await house.list("alerts.list")).toContainEqual(expect.objectContaining({ kind: "missingFixing" }));
  await house.ok("fixing.set", { index: "IBR_ON", date: FRI, value: "0.09" });
  await house.at(`${FRI} 22:00`);
  // 100,000,000 × 9% × (1 + 3) / 360
  expect(await house.lines("2025-02-17", "interest")).toEqual({ "N001/T0101": "100000.00" });
  expect((await house.ok("balance.get")).flat).toBe(true);
});

test("the central bank pays its variation, but has no guarantee, limit or margin call (2.5.1.15)", async () => {
  const house = await openDollars();
  await house.ok("member.admit", { member: "BANK", kind: "individual", centralBank: true });
  expect(await house.trade("T1", { buyer: "BANK/P0101" })).toBe("accepted");
  await house.price("last", "3800");
  expect(await house.list("marginCalls.list", { member: "BANK" })).toEqual([]);
  await house.at(`${MON} 22:00`);
  expect(await house.list("payments.list", { member: "BANK" })).toMatchObject([
    { concept: "variation", amount: "-100000000.00" },
  ]);
});

test("when the clearing day ends together with management, the daily account is emptied before the close", async () => {
  const house = await openDollars();
  await house.ok("session.extend", { session: "management", until: "22:00" });
  await house.trade("T1", { buyer: "M001" });
  await house.price("close", "3990");
  await house.at(`${MON} 22:00`);
  expect(await house.lines(TUE, "variation")).toEqual({
    "M001/R0001": "-5000000.00",
    "M002/P0101": "5000000.00",
  });
});
