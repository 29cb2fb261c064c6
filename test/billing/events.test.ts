import { expect, test } from "vitest";
import { openDollars } from "../support/dollars.ts";
import { amountsOf, billed, itemsOf, setWage } from "../support/fees.ts";
import { holding, party } from "../support/house.ts";
import { openSettlement } from "../support/settlement.ts";
import { FRI, MON, netted, openShares, THU, TUE, WED } from "../support/shares.ts";

const waiting = async (house) =>
  (await house.list("alerts.list")).filter(({ kind }) => kind === "feeWaiting").map(({ subject }) => subject);

test("a late payment costs ten wages and daily interest, which wait for their fixings", async () => {
  const house = await openDollars();
  await house.at(`${TUE} 09:00`);
  const [{ payment, amount }] = await house.list("netPayments.list", { clearingMember: "M001" });
  expect([await billed(house, "lateness"), await waiting(house)]).toEqual([0, ["SMMLV", "USURY"]]);
  await setWage(house);
  await house.ok("fixing.set", { index: "USURY", date: "2025-02-01", value: "0.36" });
  expect(await waiting(house)).toEqual([]);
  expect(await itemsOf(house, "lateness")).toMatchObject([
    { machine: "payment", cause: payment, amount: "10000000" },
  ]);
  await house.at(`${THU} 08:00`);
  await house.pay("M001");
  await house.at(`${FRI} 06:00`);
  expect(await billed(house, "lateInterest")).toBeCloseTo(-amount * 0.001 * 2, 2); // 36% / 360, Tuesday to Thursday
});

test("a missed margin call is an event of lateness", async () => {
  const house = await openDollars();
  await setWage(house);
  await house.trade("T1");
  await house.price("last", "3000");
  await house.at(`${MON} 15:00`);
  expect(await itemsOf(house, "lateness")).toMatchObject([{ machine: "marginCall", amount: "10000000" }]);
});

test("preventive measures cost ten wages", async () => {
  const house = await openDollars();
  await setWage(house);
  await house.ok("default.prevent", { member: "M001", reason: "An unpaid call." });
  expect(await itemsOf(house, "preventiveMeasure")).toMatchObject([{ cause: "M001/1", amount: "10000000" }]);
});

test("of two late instructions only the one at fault is charged, and so is its custodian", async () => {
  const house = await openSettlement();
  await setWage(house);
  await house.ok("agent.admit", { agent: "A001", custodian: true, payingAgent: false });
  await house.ok("account.setAgents", { ...party("M002/T0101"), custodian: "A001" });
  await house.trade("T1", { seller: "M002/T0101" });
  await house.ok("trade.admit", {
    agent: "A001",
    operation: "BVC/T1",
    side: "seller",
    ...party("M002/T0101"),
  });
  await house.at(`${WED} 14:00`);
  await house.confirm(netted("M001/P1301"), { leg: "cash" });
  await house.at(`${WED} 21:00`);
  const charged = async (member) =>
    (await itemsOf(house, "lateness", { member }))
      .filter(({ machine }) => machine === "instruction")
      .map(({ amount }) => Number(amount));
  expect([await charged("M001"), await charged("M002"), await charged("A001")]).toEqual([
    [],
    [10_000_000],
    [1_081_000],
  ]);
});

test("releases are free up to 25 a month, and then cost more by steps", async () => {
  const house = await openShares();
  await house.deposit("M001/P1301", "100");
  await Promise.all(Array.from({ length: 52 }, () => house.release("M001/P1301", "1")));
  expect(await billed(house, "collateralMovement")).toBe(5 * 1000 + 20 * 2000 + 2 * 5000);
});

test("dollars cost 15,500 to post, and 31,000 or 58,000 to release", async () => {
  const house = await openDollars();
  await house.ok("fixing.set", { index: "TRM", date: MON, value: "4000" });
  await house.deposit("M001/P0101", "100", "USD");
  await house.release("M001/P0101", "1", "USD");
  await house.ok("billing.configure", { member: "M001", otherBank: true });
  await house.release("M001/P0101", "1", "USD");
  await house.refusal("collateral.release", holding("M001/P0101", "999", "USD"));
  expect(await amountsOf(house, "collateralMovement")).toEqual([15_500, 31_000, 58_000]);
});

test("the house keeps 28.375% of the interest on invested cash", async () => {
  const house = await openDollars();
  await house.ok("member.amend", { member: "M001", investCash: true });
  await house.ok("fixing.set", { index: "IBR_ON", date: MON, value: "0.09" });
  await house.deposit("M001/T0101", "100000000");
  await house.at(`${MON} 22:00`);
  expect(await billed(house, "cashInvestment")).toBe(7093.75); // 100,000,000 × 9% / 360 × 28.375%
});

test("an account's second change of agents in a quarter costs 250,000", async () => {
  const house = await openShares();
  await house.ok("agent.admit", { agent: "A001", custodian: true, payingAgent: false });
  for (const agents of [{ custodian: "A001" }, { custodian: "A001" }, {}])
    await house.ok("account.setAgents", { ...party("M001/T0101"), ...agents });
  expect(await amountsOf(house, "agentChange")).toEqual([250_000]);
});

test("an extension is paid by the hour or part, by the member that asks for it", async () => {
  const house = await openShares();
  await setWage(house);
  const extend = (session, until, member) => house.ok("session.extend", { session, until, ...member });
  await extend("collateral", "18:10");
  for (const until of ["18:30", "19:10", "19:11"]) await extend("collateral", until, { member: "M001" });
  expect(await amountsOf(house, "sessionExtension")).toEqual([2_000_000, 2_000_000]);

  await house.ok("parameter.set", {
    name: "hours",
    key: "spotAgentsOnSettlementDate",
    value: "08:00-10:00",
    from: TUE,
  });
  await house.at(`${TUE} 09:00`);
  await extend("spotAgentsOnSettlementDate", "13:01", { member: "M002" });
  await extend("spotAcceptance", "18:00", { member: "M002" });
  expect(await amountsOf(house, "sessionExtension", { member: "M002" })).toEqual([
    403_000, 1_206_000, 2_812_000, 2_812_000,
  ]);
});

test.each([
  ["lateCorrection", "3", 3 * 20_000],
  ["accountChange", "1", 63_000],
  ["preventiveMeasure", "1", 10_000_000],
  ["collateralChasing", "2000000", 3000],
])("an operator charges %s once for each reference", async (concept, quantity, amount) => {
  const house = await openShares();
  await setWage(house);
  const request = { member: "M001", concept, quantity, reference: "CASE-1" };
  await house.ok("fee.charge", request);
  expect(await house.refusal("fee.charge", request)).toMatchObject({ code: "conflict" });
  expect(await billed(house, concept)).toBe(amount);
});

test("a charge for half an event, or one that the segment does not have, is refused", async () => {
  const house = await openDollars();
  const request = { member: "M001", concept: "accountChange", quantity: "1", reference: "CASE-1" };
  expect(await house.refusal("fee.charge", request)).toMatchObject({ code: "not-eligible" });
  expect(await house.refusal("fee.charge", { ...request, quantity: "0.5" })).toMatchObject({
    code: "invalid",
  });
});
