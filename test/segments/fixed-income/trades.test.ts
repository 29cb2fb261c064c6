import { expect, test } from "vitest";
import { BOND, openBonds, sellBuyBack, treasuryLoan } from "../../support/settlement.ts";
import { MON, named, TUE, WED } from "../../support/shares.ts";

const margin = async (house, member, account = "P1101") => Number(await house.margin(member, account));

test("a sell/buy-back is margined like a repo, on its bucket's fluctuation", async () => {
  const house = await openBonds();
  await house.submit(sellBuyBack("S1"));
  // 1,000,000 × 100% × 2.9%, and the bond's 1,000,000 against 993,960 / 1.004 = 990,000.
  expect([await margin(house, "M001"), await margin(house, "M002")]).toEqual([29000 + 10000, 29000 - 10000]);
  await house.settle("S1", "open");
  await house.deposit("M002/P1101", "19000");
  await house.deposit("M001/P1101", "39000");

  // 2% is past the bucket's threshold of 1.81%. The seller needs 980,000 × 2.9% + 10,000.
  await house.price("last", "98");
  expect(await house.list("marginCalls.list")).toMatchObject([
    { member: "M002", amount: (38420 - 19000).toFixed(2) },
  ]);
});

test("a Treasury loan moves free of payment, and its premium is in the next daily settlement (3.4.3.3)", async () => {
  const house = await openBonds();
  await house.submit(treasuryLoan("L1"));
  expect(await house.legs("L1", "kind")).toEqual({
    "open/buyer": "receiveFree",
    "open/seller": "deliverFree",
    "return/buyer": "deliverFree",
    "return/seller": "receiveFree",
  });
  await house.settle("L1", "open");
  expect(await margin(house, "M001")).toBe(29000);
  await house.at(`${TUE} 08:00`);
  expect(await house.paid("premium")).toEqual({ [`${TUE} M001`]: -27.4, [`${TUE} MHCP`]: 27.4 });
  await house.settle("L1", "return");
  expect(await house.stateOf("L1")).toBe("settled");
  await house.expectFinished();
});

test("a loan of a bond in UVR is marked in pesos", async () => {
  const house = await openBonds();
  const instrument = "TUVT10180429";
  await house.ok("instrument.list", { instrument, product: "tes", duration: "4", currency: "UVR" });
  await house.ok("price.set", { instrument, kind: "last", price: "100" });
  expect(await house.refused(treasuryLoan("L1", { instrument }))).toMatchObject({ code: "no-price" });
  await house.ok("fixing.set", { index: "UVR", date: MON, value: "380" });
  await house.submit(treasuryLoan("L1", { instrument }));
  expect(await margin(house, "M001")).toBe(29000 * 380);
});

test("a trade is rejected on each of the segment's grounds", async () => {
  const house = await openBonds();
  await house.ok("instrument.list", { instrument: "TDA1", product: "tda", duration: "1" });
  await house.ok("instrument.list", {
    instrument: "SHORT",
    product: "tes",
    duration: "0.1",
    expiry: "2025-02-20",
  });
  await house.ok("instrument.list", { instrument: "UNPRICED", product: "tes", duration: "1" });
  for (const [terms, error] of [
    [treasuryLoan("X", { premium: undefined }), { code: "invalid", field: "premium" }],
    [treasuryLoan("X", { buyer: "M009/P1101" }), { code: "not-found" }],
    [treasuryLoan("X", { returnDate: WED }), { code: "not-eligible", field: "returnDate" }],
    [treasuryLoan("X", { seller: "M002/P1101" }), { code: "not-allowed", article: "3.3.1.1" }],
    [sellBuyBack("X", { seller: "MHCP/P1401" }), { code: "not-allowed", article: "3.3.1.1" }],
    [sellBuyBack("X", { instrument: "NOSUCH" }), { code: "not-found" }],
    [sellBuyBack("X", { instrument: "TDA1" }), { code: "not-eligible" }],
    [sellBuyBack("X", { instrument: "SHORT" }), { code: "not-eligible", field: "returnDate" }],
    [sellBuyBack("X", { instrument: "UNPRICED" }), { code: "no-price" }],
  ]) {
    expect(await house.refused(terms), JSON.stringify(terms)).toMatchObject(error);
  }
  await house.at(`${MON} 17:00`);
  expect(await house.refused(sellBuyBack("X"))).toMatchObject({ code: "session-closed" });
});

test("the segment has no omnibus accounts, transfers, give-ups, early settlement or partial deliveries", async () => {
  const house = await openBonds();
  await house.submit(sellBuyBack("S1"));
  const part = named("S1", { side: "buyer", quantity: "1000000" });
  for (const [type, fields, article] of [
    ["account.open", { member: "M001", account: "O0101", kind: "omnibus" }, "3.3.1.1"],
    ["trade.transfer", { ...part, from: "P1101", account: "T0101" }, "3.3.1.2"],
    [
      "giveUp.request",
      { ...part, side: "seller", giveUp: "G1", to: { member: "M001", account: "T0101" } },
      "3.3.1.2",
    ],
    ["trade.settleEarly", named("S1", { member: "M001", date: TUE }), "3.4.4.1"],
    ["instruction.confirm", { instruction: "BVC/S1/open/seller", quantity: "500000" }, "3.4.3.9"],
  ]) {
    expect(await house.refusal(type, fields), type).toMatchObject({ code: "not-allowed", article });
  }
});

test("an annulled Treasury loan owes no premium", async () => {
  const house = await openBonds();
  await house.submit(treasuryLoan("L1"));
  expect(await house.ok("trade.annul", named("L1"))).toMatchObject({ state: "annulled" });
  expect(await house.paid("premium")).toEqual({});
  await house.expectFinished();
});

test("an annulment after hours takes effect on the next business day (3.2.3.1)", async () => {
  const house = await openBonds();
  for (const tradeId of ["S1", "S2", "S3"]) await house.submit(sellBuyBack(tradeId));
  await house.settle("S3", "open");
  await house.at(`${MON} 23:00`);
  const venue = house.as("venue", "BVC");
  for (const tradeId of ["S1", "S2"]) {
    expect(await venue.ok("trade.annul", named(tradeId))).toMatchObject({
      state: "accepted",
      annulmentReceivedAt: expect.stringContaining(`${MON}T23:00`),
    });
  }
  expect(await venue.refusal("trade.annul", named("S3"))).toMatchObject({ code: "not-allowed" });
  await house.settle("S2", "open");

  await house.at(`${TUE} 08:00`);
  expect([await house.stateOf("S1"), await house.stateOf("S2")]).toEqual(["annulled", "outstanding"]);
  expect(await house.list("records.list", { recordType: "X", date: TUE })).toMatchObject(
    Array(4).fill({ instrument: BOND, tradeId: "S1" }),
  );
  expect(await house.alerts("annulmentFailed")).toEqual(["BVC/S2"]);
  await house.expectFlat();
});
