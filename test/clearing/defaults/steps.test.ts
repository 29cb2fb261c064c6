import { expect, test } from "vitest";
import { FUTURE, future, openDollars } from "../../support/dollars.ts";
import { holding, NO_LIMIT, party } from "../../support/house.ts";
import { MON, TUE, WED } from "../../support/shares.ts";
import { stepsFor, usedBy } from "./support.ts";

const NOT_ALLOWED = { code: "not-allowed", article: "1.7" };
const reason = "Unpaid.";
const move = (from, to) => ({ from: party(from), to: party(to) });

test("preventive measures stop new business and freeze collateral, until they are lifted", async () => {
  const house = await openDollars();
  const steps = stepsFor(house);
  await house.deposit("M001/T0101", "1000");
  await steps.send("prevent", { reason });
  expect(await house.refusal("trade.submit", future("T1"))).toMatchObject({ code: "not-allowed" });
  expect(await house.refusal("collateral.release", holding("M001/T0101", "1"))).toMatchObject(NOT_ALLOWED);
  expect(await house.refusal("member.reinstate", { member: "M001" })).toMatchObject(NOT_ALLOWED);
  for (const step of ["closeOut", "absorb"]) expect(await steps.refusal(step)).toMatchObject(NOT_ALLOWED);

  expect(await steps.send("lift")).toMatchObject({ default: "M001/1", state: "lifted" });
  expect(await house.trade("T1")).toBe("accepted");
  await house.release("M001/T0101", "1000");
  expect(await steps.declare()).toMatchObject({ default: "M001/2", state: "declared" });
  expect(await steps.refusal("lift")).toMatchObject(NOT_ALLOWED);
  expect(await stepsFor(house, "N001").refusal("declare", { reason })).toMatchObject(NOT_ALLOWED);
});

test("a declaration reaches every segment where the member clears, and suspends it where it does not", async () => {
  const house = await openDollars();
  const admit = (segment, member, terms) => house.ok("member.admit", { segment, member, ...terms });
  for (const segment of ["equities", "fixedIncome", "fx"])
    await admit(segment, "M001", { kind: "individual", intradayLimit: NO_LIMIT });
  await admit("swaps", "G001", { kind: "general", intradayLimit: NO_LIMIT });
  await admit("swaps", "M001", { kind: "nonClearing", clearingMember: "G001" });
  await house.ok("default.prevent", { segment: "fx", member: "M001", reason });
  await stepsFor(house).declare();
  await house.at(`${MON} 09:01`);
  await house.restart();

  for (const segment of ["equities", "derivatives", "fixedIncome", "fx"])
    expect(await house.list("defaults.list", { segment })).toMatchObject([
      { state: "declared", declaredIn: "derivatives" },
    ]);
  expect(await house.list("defaults.list", { segment: "swaps" })).toEqual([]);
  expect(await house.list("members.list", { segment: "swaps" })).toMatchObject([
    { state: "active" },
    { state: "suspended" },
  ]);
});

test("a client moves with its trades, its collateral and what it has not paid", async () => {
  const house = await openDollars();
  const steps = stepsFor(house);
  await house.trade("T1", { buyer: "M001/T0101" });
  await house.deposit("M001/T0101", "200000000");
  await house.price("close", "3990");
  await house.at(`${TUE} 09:00`);
  await steps.declare();
  await house.openAccount("M002", "T0200", {
    holder: { docType: "CC", docNumber: "1", name: "Another fund" },
  });
  for (const [from, to] of [
    ["M001/P0101", "M002/P0101"],
    ["M001/T0101", "M002/T0200"],
    ["M002/T0101", "N001/T0101"],
  ])
    expect(await steps.refusal("port", move(from, to))).toMatchObject(NOT_ALLOWED);

  await steps.send("port", move("M001/T0101", "N001/T0101"));
  expect(await steps.refusal("port", move("M001/T0101", "N001/T0101"))).toMatchObject(NOT_ALLOWED);
  expect(await house.holdings()).toEqual({ "M002/P0101": "-10", "N001/T0101": "10" });
  expect((await house.ok("trade.get", { venue: "BVC", tradeId: "T1" })).lots).toContainEqual(
    expect.objectContaining({ ...party("N001/T0101"), clearingMember: "G001" }),
  );
  expect(await house.list("collateral.list", { member: "N001" })).toMatchObject([
    { holdings: [{ amount: "200000000" }] },
  ]);
  expect(await house.lines(WED, "portedBalance")).toEqual({ "N001/T0101": (10 * 50_000 * -10).toFixed(2) });
  await steps.send("closeOut");
  expect(await steps.finish()).toMatchObject({ loss: "0.00" });
  expect(await house.list("netPayments.list", { clearingMember: "M001" })).toMatchObject([
    { state: "defaulted" },
  ]);
});

test("a bid is refused whole if it is for nothing held, repeated, negative, or beyond its bidder's limit", async () => {
  const house = await openDollars();
  const steps = stepsFor(house);
  await house.trade("T1");
  await steps.declare();
  await house.setLimit("G001", "125999999");
  const bid = { subject: FUTURE, price: "4000", member: "M002" };
  for (const [code, ...bids] of [
    ["not-found", { ...bid, subject: "TRM-2509" }],
    ["invalid", bid, bid],
    ["invalid", { ...bid, price: "-1" }],
    ["not-allowed", { ...bid, member: "M001" }],
    ["not-allowed", { ...bid, account: "D0001" }],
    ["over-limit", { ...bid, member: "G001" }],
  ])
    expect(await steps.refusal("closeOut", { bids })).toMatchObject({ code });
  expect(await steps.send("closeOut")).toMatchObject({
    state: "declared",
    toCloseOut: [{ subject: FUTURE, quantity: "10" }],
  });
});

/** M001 is long 10 contracts, with something in every layer. */
async function openFunded() {
  const house = await openDollars();
  await house.trade("T1");
  await house.ok("parameter.set", { name: "dedicatedResources", value: "4000000" });
  for (const [key, value] of Object.entries({ individual: "2000000", general: "3000000" }))
    await house.ok("parameter.set", { name: "minimumContribution", key, value });
  for (const [pledge, millions] of Object.entries({
    "M001/P0101": 1,
    "M001/T0101": 500,
    "M001 individual": 2,
    "M001 defaultFund": 3,
    "M002 defaultFund": 2,
    "G001 defaultFund": 3,
  }))
    await house.deposit(pledge, `${millions}000000`);
  return house;
}

test("the waterfall goes a layer at a time, calls the survivors, and keeps what nobody bore", async () => {
  const house = await openFunded();
  const steps = stepsFor(house);
  await steps.declare();
  await steps.closeOut(FUTURE, "3900", "G001");
  // 10 × 50,000 × 100 = 50 million. Replenishment is twice the contributions, and continuity once.
  for (const left of [49, 47, 44, 40, 35, 25])
    expect(await steps.send("absorb")).toMatchObject({
      state: "absorbing",
      statement: { uncovered: `${left}000000.00` },
    });
  expect(await steps.refusal("absorb", { through: "ownContribution" })).toMatchObject(NOT_ALLOWED);
  expect(await steps.finish()).toMatchObject({ loss: "50000000.00", uncovered: "20000000.00" });
  expect(await house.list("defaults.list")).toMatchObject([{ state: "exhausted" }]);
  expect(await house.lines(TUE, "lossContribution")).toEqual({ M002: "-6000000.00", G001: "-9000000.00" });
  await house.release("M001/T0101", "500000000");
});

test("a rehearsal changes nothing, and gives the statement that the default then gives", async () => {
  const house = await openFunded();
  const steps = stepsFor(house);
  const everything = () =>
    Promise.all(
      ["collateral.list", "balance.get", "payments.list", "members.list", "defaults.list", "limits.list"].map(
        (type) => house.ok(type),
      ),
    );
  const before = await everything();
  const { items } = await house.ok("stressScenarios.list");
  const { scenario } = items.find((item) => item.scenario.startsWith("usdDown"));
  const rehearsed = await steps.send("rehearse", { scenario });
  expect(await steps.refusal("rehearse", { scenario: "none" })).toMatchObject({ code: "not-found" });
  expect(await everything()).toEqual(before);

  await steps.declare();
  await steps.closeOut(FUTURE, String(4000 - Number(rehearsed.loss) / 500_000), "G001");
  expect(rehearsed.layers).toHaveLength(7);
  expect(await steps.finish()).toEqual(rehearsed);
});

test("dollars are taken at their haircut, only as many as are needed", async () => {
  const house = await openDollars();
  const steps = stepsFor(house);
  await house.ok("fixing.set", { index: "TRM", date: MON, value: "4000" });
  await house.trade("T1");
  await house.deposit("M001/P0101", "1000", "USD");
  await house.deposit("M001/P0101", "100000");
  await steps.declare();
  await steps.closeOut(FUTURE, "3999", "G001");
  expect(usedBy(await steps.finish())).toEqual({ positionCollateral: 500_000 });
  // 400,000 / (4,000 × 93.7%) = 106.7236, so 106.73 dollars, which fetch 400,024.04.
  expect(await house.list("collateral.list", { member: "M001" })).toMatchObject([
    {
      holdings: [
        { asset: "COP", amount: "24.04" },
        { asset: "USD", amount: "893.27" },
      ],
    },
  ]);
});

test("what has accrued and not been issued is set off, and is not asked for again at the close", async () => {
  const house = await openDollars();
  await house.trade("T1");
  await stepsFor(house).declare();
  await stepsFor(house).closeOut(FUTURE, "4010", "G001");
  await stepsFor(house).finish();
  // The taker owes 10 × 50,000 × 10 for the positions, and defaults before it pays.
  const taker = stepsFor(house, "G001");
  await taker.declare();
  await taker.closeOut(FUTURE, "4000", "M002");
  expect(await taker.finish()).toMatchObject({ loss: "5000000.00", callable: [{ member: "M002" }] });
  await house.at(`${TUE} 08:00`);
  expect(await house.list("netPayments.list", { clearingMember: "G001" })).toEqual([]);
  expect(await house.ok("balance.get")).toMatchObject({ flat: true });
});

test("a payment in the member's favour waits until the measures are lifted", async () => {
  const house = await openDollars();
  const steps = stepsFor(house);
  const tuesdays = () => house.list("netPayments.list", { valueDate: TUE, clearingMember: "M001" });
  await house.trade("T1");
  for (const pledge of ["M001/P0101", "M001 individual", "M001 defaultFund"])
    await house.deposit(pledge, "900000000");
  await house.price("close", "4010");
  await steps.send("prevent", { reason });
  await house.at(`${TUE} 09:00`);
  expect(await tuesdays()).toMatchObject([{ amount: "5000000.00", state: "scheduled" }]);
  await steps.send("lift");
  await house.at(`${WED} 07:30`);
  expect(await tuesdays()).toMatchObject([{ state: "due" }]);
});
