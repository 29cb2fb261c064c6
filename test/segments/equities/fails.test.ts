import { expect, test } from "vitest";
import { openSettlement } from "../../support/settlement.ts";
import { FRI, named, netted, THU, TUE, WED } from "../../support/shares.ts";

const BUYER = netted("M001/P1301");
const SELLER = netted("M002/P1301");
const FOURTH_DAY = "2025-02-18";
const FIFTH_DAY = "2025-02-19";
const SEVENTH_DAY = "2025-02-21";

/** What M001 receives and M002 pays on a day. */
const toBuyer = (day, amount) => ({ [`${day} M001`]: amount, [`${day} M002`]: -amount });

/** M001 has paid for 1,000 shares and M002 has been paid, but only 600 have moved. It is 17:00. */
async function shortBy400({ price = "2000", ...options } = {}) {
  const house = await openSettlement(options);
  await house.trade("T1", { quantity: "1000", price });
  await house.at(`${WED} 14:00`);
  for (const instruction of [BUYER, SELLER]) await house.confirm(instruction, { quantity: "600" });
  await house.at(`${WED} 17:00`);
  return house;
}

async function deliver(house, quantity) {
  for (const instruction of [SELLER, BUYER])
    await house.confirm(instruction, { leg: "securities", quantity });
}

test("the buyer is refunded the same day, and pays again as the shares arrive (4.4.3.20, stage 6)", async () => {
  const house = await shortBy400();
  expect(await house.paid("refund")).toEqual(toBuyer(WED, 400 * 2000));
  await house.at(`${THU} 10:00`);
  await deliver(house, "100");
  await house.expectFlat();
  await house.at(`${FRI} 10:00`);
  await deliver(house, "300");
  expect(await house.paid("refund")).toEqual(toBuyer(WED, 400 * 2000));
  expect(await house.paid("recollection")).toEqual({
    ...toBuyer(FRI, -100 * 2000),
    ...toBuyer("2025-02-17", -300 * 2000),
  });
  expect(await house.stateOf("T1")).toBe("settled");
  await house.expectFinished();
});

test("a delivery confirmed after the close leaves the payments that the close issued as they are", async () => {
  const house = await shortBy400();
  await house.at(`${WED} 23:00`);
  const issued = await house.list("netPayments.list", { valueDate: THU });
  await deliver(house, "400");
  expect(await house.paid("recollection")).toEqual(toBuyer(FRI, -400 * 2000));
  await house.at(`${THU} 22:00`);
  const amounts = (payments) => payments.map(({ amount }) => amount);
  expect(amounts(await house.list("netPayments.list", { valueDate: THU }))).toEqual(amounts(issued));
  await house.expectFinished();
});

test("the refund takes the lower of the two unit prices, and the cash price the higher", async () => {
  const house = await openSettlement();
  // M003 buys at 2,400 and sells at 2,500, so M002's shares are what M001 waits for.
  await house.trade("T1", { buyer: "M003/P1301", price: "2400" });
  await house.trade("T2", { seller: "M003/P1301", price: "2500" });
  await house.at(`${WED} 14:00`);
  for (const instruction of [BUYER, SELLER, netted("M003/P1301")])
    await house.confirm(instruction, { leg: "cash" });
  await house.at(`${THU} 09:00`);
  expect(await house.paid("refund")).toEqual(toBuyer(WED, 100 * 2400));

  // max(2,000 × 1.14, 2,500, 2,400)
  expect(await house.ok("instruction.cashSettle", { instruction: BUYER, reason: "Delisted" })).toMatchObject({
    state: "cashSettled",
    cashPrice: "2500",
  });
  expect(await house.paid("cashSettlement")).toEqual(toBuyer(THU, 100 * (2500 - 2400)));
  await house.expectFinished();
});

test("each close charges a day's penalty on the market value, for the next morning (4.6.1.6)", async () => {
  const house = await shortBy400();
  await house.price("close", "2095");
  await house.at(`${THU} 10:00`);
  await deliver(house, "150");
  await house.at(`${FRI} 10:00`);
  await house.ok("fixing.set", { index: "USURY", date: FRI, value: "0.263" });
  await house.at("2025-02-17 10:00");
  await deliver(house, "250");
  await house.at("2025-02-17 22:00");
  expect(await house.paid("penalty")).toEqual({
    ...toBuyer(THU, 838), // 400 × 2,095 × 36% / 360
    ...toBuyer(FRI, 523.75), // 250 × 2,095 × 36% / 360
    ...toBuyer("2025-02-17", 382.63), // 250 × 2,095 × 26.3% / 360
  });
  await house.expectFinished();
});

test("a penalty waits for the usury rate, with an alert", async () => {
  const house = await shortBy400({ rates: {} });
  await house.at(`${THU} 09:00`);
  expect(await house.alerts("missingFixing")).toEqual(["USURY"]);
  expect(await house.paid("penalty")).toEqual({});
  await house.ok("fixing.set", { index: "USURY", date: THU, value: "0.36" });
  await house.at(`${THU} 22:00`);
  expect(await house.paid("penalty")).toEqual(toBuyer(FRI, 2 * 800));
  expect(await house.alerts("missingFixing")).toEqual([]);
});

test("shortfalls are paired oldest first, and then by id", async () => {
  const house = await openSettlement();
  await house.trade("T1", { buyer: "M003/P1301" });
  await house.at(`${TUE} 09:00`);
  await house.trade("T2");
  await house.at(`${THU} 17:00`);
  // Monday's seller is paired with M003, which has waited longer, although M001's code sorts first.
  await house.ok("instruction.cashSettle", { instruction: SELLER, reason: "Ordered" });
  const states = (await house.list("instructions.list")).map(({ member, state }) => `${member} ${state}`);
  expect(states).toEqual(["M002 cashSettled", "M003 cashSettled", "M001 late", "M002 late"]);
  await house.expectFlat();
});

test("late shares are margined in block 3, and a purchase in block 2 offsets them (4.5.2.12)", async () => {
  const house = await shortBy400();
  expect(Number(await house.margin("M002", "P1301"))).toBe(400 * 280);
  await house.at(`${THU} 09:00`);
  await house.trade("T2", { buyer: "M002/P1301", seller: "M001/P1301", quantity: "300" });
  // Both blocks are discounted where block 2 is long, and only block 2 where it is short.
  expect(Number(await house.margin("M002", "P1301"))).toBe((400 + 300 - 2 * 300) * 280);
  expect(Number(await house.margin("M001", "P1301"))).toBe((400 + 300 - 300) * 280);
});

test("on the seventh day the pending shares are paid for at the marked-up close (4.4.3.36)", async () => {
  const house = await shortBy400({ price: "2020" });
  await house.price("close", "2095");
  await house.at(`${SEVENTH_DAY} 16:59`);
  expect(await house.instruction(SELLER)).toMatchObject({ state: "late" });
  await house.at(`${SEVENTH_DAY} 22:00`);
  // 2,095 × (1 + min(20%, 14%)) = 2,388.30, of which 2,020 has been refunded.
  expect(await house.instruction(BUYER)).toMatchObject({
    state: "cashSettled",
    pending: "400",
    cashPrice: "2388.3",
  });
  expect(await house.paid("cashSettlement")).toEqual(toBuyer(SEVENTH_DAY, 955320 - 808000));
  expect(Object.values(await house.paid("penalty")).filter((amount) => amount > 0)).toEqual(
    Array(7).fill(838),
  );
  expect(await house.stateOf("T1")).toBe("settled");
  await house.expectFinished();
});

test("the markup stops at 20%, and cash that never moved is settled with it", async () => {
  const house = await openSettlement();
  await house.trade("T1", { instrument: "ENKA", quantity: "1000", price: "16" });
  const order = { instruction: netted("M002/P1301", "ENKA"), reason: "Suspended" };
  await house.at(`${WED} 17:00`);
  expect(await house.refusal("instruction.cashSettle", order)).toMatchObject({ code: "not-allowed" });
  await house.at(`${THU} 09:00`);
  await house.ok("instruction.cashSettle", order);
  expect(await house.paid("refund")).toEqual({});
  // 1,000 × 16.5 × (1 + min(20%, 25%))
  expect(await house.paid("cashSettlement")).toEqual(toBuyer(THU, 19800));
  expect(await house.paid("instructionCash")).toEqual(toBuyer(THU, -16000));
  await house.expectFinished();
});

test("after four days the seller funds a buy-in, takes the purchase, and gets its funds back (4.6.1.8)", async () => {
  const house = await shortBy400();
  const purchase = (tradeId, quantity) =>
    house.trade(tradeId, { buyer: "M003/P1301", seller: "M003/T0101", quantity, price: "2110" });
  const buyIn = (tradeId) => named(tradeId, { instruction: SELLER });
  await house.at(`${FOURTH_DAY} 09:00`);
  await purchase("EARLY", "1");
  expect(await house.refusal("buyIn.record", buyIn("EARLY"))).toMatchObject({
    code: "not-allowed",
    article: "4.6.1.8",
  });
  await house.ok("trade.annul", named("EARLY"));
  await house.price("close", "2100");

  await house.at(`${FIFTH_DAY} 09:00`);
  expect(await house.paid("buyInFunds")).toEqual({ [`${FIFTH_DAY} M002`]: -400 * 2100 });
  await purchase("LARGE", "401");
  expect(await house.refusal("buyIn.record", buyIn("LARGE"))).toMatchObject({ field: "tradeId" });
  await house.ok("trade.annul", named("LARGE"));
  await purchase("B1", "400");
  expect(await house.ok("buyIn.record", buyIn("B1"))).toMatchObject({ state: "late", boughtIn: "400" });
  expect(await house.records("G")).toEqual([
    ["M003/P1301", -400, 844000],
    ["M002/P1301", 400, -844000],
  ]);
  await house.expectFlat();

  await house.at(`${SEVENTH_DAY} 14:00`);
  for (const account of ["M003/T0101", "M002/P1301"])
    await house.confirm(`${FIFTH_DAY}/${SEVENTH_DAY}/ECOPETROL/${account}`);
  await deliver(house, "400");
  expect(await house.paid("buyInFunds")).toMatchObject({ "2025-02-24 M002": 400 * 2100 });
  await house.expectFinished();
});

test("late cash moves to the clearing member, and is a default if unpaid at 10:00 (4.8.1.3, item 7)", async () => {
  const house = await openSettlement();
  await house.admit("G001", { kind: "general" });
  await house.ok("member.admit", { member: "N001", kind: "nonClearing", clearingMember: "G001" });
  await house.trade("T1", { buyer: "N001/P1301" });
  const late = netted("N001/P1301");
  await house.at(`${WED} 14:59`);
  expect(await house.instruction(late)).not.toHaveProperty("payer");
  await house.at(`${WED} 15:00`);
  expect(await house.instruction(late)).toMatchObject({ state: "late", payer: "G001" });
  await house.at(`${THU} 09:59`);
  expect(await house.alerts("defaultDue")).not.toContain(late);
  await house.at(`${THU} 10:00`);
  expect(await house.alerts("defaultDue")).toContain(late);
  await house.confirm(late, { leg: "cash" });
  expect(await house.alerts("defaultDue")).not.toContain(late);
});

test("confirmations that do not balance raise a break, until a session ends in balance", async () => {
  const house = await openSettlement();
  await house.trade("T1");
  await house.at(`${WED} 14:00`);
  await house.confirm(BUYER, { quantity: "60" });
  await house.confirm(SELLER, { leg: "securities", quantity: "70" });
  await house.at(`${WED} 17:00`);
  expect(await house.alerts("reconciliationBreak")).toEqual([
    "spotSettlement/COP",
    "spotSettlement/ECOPETROL",
  ]);
  await house.expectFlat();
  await house.confirm(BUYER, { quantity: "10" });
  await house.confirm(SELLER, { leg: "cash" });
  await house.at(`${THU} 17:00`);
  expect(await house.alerts("reconciliationBreak")).toEqual([]);
});

test("a late delivery takes no more than is pending, and a repeat recollects once", async () => {
  const house = await shortBy400();
  const more = { instruction: BUYER, quantity: "401" };
  expect(await house.refusal("instruction.confirm", more)).toMatchObject({
    code: "not-allowed",
    field: "quantity",
  });
  for (const _time of [1, 2]) await house.confirm(BUYER, { quantity: "100", reference: "D-1" });
  expect(await house.instruction(BUYER)).toMatchObject({ pending: "300", refunded: "600000" });
  expect(await house.paid("recollection")).toEqual({ [`${THU} M001`]: -100 * 2000 });
});

test("a split's part has the kind of its own amounts", async () => {
  const house = await openSettlement();
  await house.trade("T1", { quantity: "1000", price: "2" });
  await house.trade("T2", { quantity: "1", price: "1900", buyer: "M002/P1301", seller: "M001/P1301" });
  await house.at(`${WED} 12:00`);
  // 999 shares go for 100 pesos, so one share's cash rounds to nothing.
  const { items } = await house.ok("instruction.split", { instruction: netted("M002/P1301"), parts: ["1"] });
  expect(items).toMatchObject([
    { quantity: "-998", cash: "100", kind: "deliverVsPayment" },
    { quantity: "-1", cash: "0", kind: "deliverFree" },
  ]);
});

test("a split moves each part's rounded cash, and the trade settles with the last part (4.4.3.5)", async () => {
  const house = await openSettlement();
  await house.trade("T1", { instrument: "ENKA", quantity: "101", price: "16.5" });
  await house.at(`${WED} 12:00`);
  const instruction = netted("M002/P1301", "ENKA");
  expect(await house.refusal("instruction.split", { instruction, parts: ["100", "1"] })).toMatchObject({
    field: "parts",
  });
  const { items } = await house.ok("instruction.split", { instruction, parts: ["33", "1"] });
  // 1,667 × 33/101 = 544.66; of the 1,122 left, 1/68 is 16.5.
  expect(items).toMatchObject([
    { instruction, quantity: "-67", cash: "1105" },
    { instruction: `${instruction}/2`, quantity: "-33", cash: "545", state: "pending" },
    { instruction: `${instruction}/3`, quantity: "-1", cash: "17" },
  ]);
  await house.confirm(`${instruction}/2`, { quantity: "1" });
  expect(
    await house.refusal("instruction.split", { instruction: `${instruction}/2`, parts: ["1"] }),
  ).toMatchObject({ code: "not-allowed" });
  for (const id of [netted("M001/P1301", "ENKA"), instruction, `${instruction}/2`]) await house.confirm(id);
  expect(await house.stateOf("T1")).toBe("netted");
  await house.confirm(`${instruction}/3`);
  expect(await house.stateOf("T1")).toBe("settled");
  await house.expectFinished();
});
