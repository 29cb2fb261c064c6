import { expect, test } from "vitest";
import { loan, openSettlement, repo } from "../../support/settlement.ts";
import { FRI, MON, named, spot, THU, TUE, WED } from "../../support/shares.ts";

const both = (leg, state) => ({ [`${leg}/buyer`]: state, [`${leg}/seller`]: state });

async function withOpenRepo() {
  const house = await openSettlement();
  await house.submit(repo("R1", { returnDate: WED }));
  await house.settle("R1", "open");
  return house;
}

test("a repo settles as two gross legs, the return from 10:00 on its day", async () => {
  const house = await openSettlement();
  await house.submit(repo("R1", { returnDate: WED }));
  expect(await house.legs("R1", "quantity")).toEqual({
    "open/buyer": "1000",
    "open/seller": "-1000",
    "return/buyer": "-1000",
    "return/seller": "1000",
  });
  expect(await house.legs("R1", "cash")).toEqual({
    "open/buyer": "-1900000",
    "open/seller": "1900000",
    "return/buyer": "1907600",
    "return/seller": "-1907600",
  });
  await house.settle("R1", "open");
  expect(await house.stateOf("R1")).toBe("outstanding");
  expect(await house.holdings()).toEqual({ "M001/P1201": "-1000", "M002/P1201": "1000" });

  await house.at(`${WED} 09:59`);
  expect(await house.legs("R1")).toMatchObject(both("return", "scheduled"));
  await house.at(`${WED} 10:00`);
  await house.settle("R1", "return");
  expect(await house.stateOf("R1")).toBe("settled");
  expect(await house.list("records.list", named("R1", { recordType: "B" }))).toHaveLength(4);
  await house.expectFinished();
});

test("a loan opens free of payment, and its premium goes back with the shares", async () => {
  const house = await openSettlement();
  await house.submit(loan("L1", { settlementDate: TUE, returnDate: WED }));
  expect(await house.legs("L1", "kind")).toEqual({
    "open/buyer": "receiveFree",
    "open/seller": "deliverFree",
    "return/buyer": "deliverWithPayment",
    "return/seller": "receiveWithPayment",
  });
  expect(await house.legs("L1", "cash")).toMatchObject({ "return/buyer": "-5000", "return/seller": "5000" });
  expect(await house.legs("L1")).toMatchObject(both("open", "scheduled"));
  for (const [day, leg] of [
    [TUE, "open"],
    [WED, "return"],
  ]) {
    await house.at(`${day} 08:00`);
    await house.settle("L1", leg);
  }
  await house.expectFinished();
});

test("a leg moves whole, and not before it has gone to the depository (4.4.3.21)", async () => {
  const house = await openSettlement();
  await house.submit(repo("R1"));
  for (const confirmation of [
    { instruction: "BVC/R1/open/seller", quantity: "999" },
    { instruction: "BVC/R1/open/buyer", leg: "cash", amount: "1" },
    { instruction: "BVC/R1/open/seller", quantity: "1001" },
    { instruction: "BVC/R1/return/buyer" },
  ]) {
    expect(await house.refusal("instruction.confirm", confirmation)).toMatchObject({
      code: "not-allowed",
      article: "4.4.3.21",
    });
  }
});

test("repos are accepted until 18:00, and loans until 19:00 (4.7.1.1)", async () => {
  const house = await openSettlement();
  await house.at(`${MON} 17:59`);
  expect(await house.submit(repo("R1"))).toEqual({ state: "accepted" });
  await house.at(`${MON} 18:00`);
  expect(await house.refused(repo("R2"))).toMatchObject({ code: "session-closed" });
  expect(await house.submit(loan("L1"))).toEqual({ state: "accepted" });
  await house.at(`${MON} 19:00`);
  expect(await house.refused(loan("L2"))).toMatchObject({ code: "session-closed" });
});

test("each product has its own shares, terms and accounts", async () => {
  const house = await openSettlement();
  await house.openAccount("M001", "O0101", { kind: "omnibus" });
  await house.openAccount("M001", "X0101", { kind: "omnibus", unknownForeign: true });
  for (const [terms, code, field] of [
    [repo("X", { instrument: "ENKA" }), "not-eligible", "instrument"],
    [loan("X", { instrument: "FABRICATO" }), "not-eligible", "instrument"],
    [loan("X", { returnDate: "2026-02-11" }), "not-eligible", "returnDate"],
    [loan("X", { returnDate: "2025-02-15" }), "not-eligible", "returnDate"],
    [loan("X", { returnDate: MON }), "not-eligible", "returnDate"],
    [repo("X", { settlementDate: "2025-02-07" }), "not-eligible", "settlementDate"],
    [repo("X", { returnCash: undefined }), "invalid", "returnCash"],
    [repo("X", { premium: "1" }), "invalid", "premium"],
    [repo("X", { cash: "1.001" }), "invalid", "cash"],
    [spot("X", { returnDate: WED }), "invalid", "returnDate"],
    [spot("X", { price: undefined }), "invalid", "price"],
    [repo("X", { buyer: "M001/P1301" }), "not-allowed", "buyer"],
    [repo("X", { buyer: "M001/G0001" }), "not-allowed", "buyer"],
    [repo("X", { buyer: "M001/X0101" }), "not-allowed", "buyer"],
    [loan("X", { buyer: "M001/O0101" }), "not-allowed", "buyer"],
  ]) {
    expect(await house.refused(terms), JSON.stringify(terms)).toMatchObject({ code, field });
  }
  const longest = loan("L1", { instrument: "ENKA", buyer: "M001/X0101", returnDate: "2026-02-10" });
  expect(await house.submit(longest)).toEqual({ state: "accepted" });
});

test("a resend gets the first answer, and other legs under the same name a conflict", async () => {
  const house = await withOpenRepo();
  await house.at(`${TUE} 09:00`);
  expect(await house.submit(repo("R1", { returnDate: WED }))).toEqual({ state: "accepted" });
  expect(await house.refused(repo("R1", { returnDate: WED, settlementDate: TUE }))).toMatchObject({
    code: "conflict",
    field: "settlementDate",
  });
  expect(await house.refused(repo("R1", { returnDate: THU }))).toMatchObject({
    code: "conflict",
    field: "returnDate",
  });
  expect(await house.refused(repo("R1", { returnDate: WED, cash: "1" }))).toMatchObject({
    code: "conflict",
    field: "cash",
  });
});

test("a repo changes account only by annulment and a corrected trade, until 16:30 (4.3.1.2, 4.3.1.8)", async () => {
  const house = await openSettlement();
  for (const tradeId of ["R1", "R2"]) await house.submit(repo(tradeId, { buyer: "M001/T0101" }));
  const part = named("R1", { side: "buyer", quantity: "1000" });
  expect(await house.refusal("trade.transfer", { ...part, from: "T0101", account: "T0102" })).toMatchObject({
    code: "not-allowed",
  });
  const giveUp = { ...part, giveUp: "G1", to: { member: "M003", account: "T0101" } };
  expect(await house.refusal("giveUp.request", giveUp)).toMatchObject({ code: "not-allowed" });

  for (const tradeId of ["R1", "R2"]) await house.ok("trade.annul", named(tradeId));
  expect(await house.legs("R1")).toEqual({ ...both("open", "cancelled"), ...both("return", "cancelled") });
  expect(await house.list("records.list", named("R1", { recordType: "X" }))).toHaveLength(4);
  await house.expectFinished();

  expect(await house.refused(repo("R3", { corrects: "R1", returnCash: "1907601" }))).toMatchObject({
    code: "not-allowed",
    field: "returnCash",
  });
  expect(await house.refused(spot("R3", { corrects: "R1" }))).toMatchObject({
    code: "not-allowed",
    field: "product",
  });
  await house.submit(repo("R3", { corrects: "R1", buyer: "M001/T0102" }));
  expect(await house.legs("R3", "account")).toMatchObject({ "open/buyer": "T0102", "return/buyer": "T0102" });
  await house.at(`${MON} 16:30`);
  expect(await house.refused(repo("R4", { corrects: "R2" }))).toMatchObject({ code: "session-closed" });
});

test("once its cash has moved a repo cannot be annulled, and an accepted loan is not corrected (4.3.1.5)", async () => {
  const house = await openSettlement();
  await house.submit(repo("R1"));
  await house.confirm("BVC/R1/open/buyer", { leg: "cash" });
  expect(await house.refusal("trade.annul", named("R1"))).toMatchObject({ code: "not-allowed" });

  await house.submit(loan("L1"));
  await house.ok("trade.annul", named("L1"));
  expect(await house.refused(loan("L2", { corrects: "L1", buyer: "M001/T0101" }))).toMatchObject({
    article: "4.3.1.5",
  });
});

test("the member that repays may hold a return leg back, and release it (4.4.3.6)", async () => {
  const house = await withOpenRepo();
  expect(await house.as("member", "M001").refusal("repo.exclude", named("R1"))).toMatchObject({
    code: "forbidden",
  });
  const seller = house.as("member", "M002");
  await seller.ok("repo.exclude", named("R1"));
  await house.at(`${WED} 11:00`);
  expect(await house.legs("R1")).toMatchObject(both("return", "excluded"));
  await seller.ok("repo.release", named("R1"));
  expect(await house.legs("R1")).toMatchObject(both("return", "pending"));
  expect(await seller.refusal("repo.exclude", named("R1"))).toMatchObject({
    code: "session-closed",
    article: "4.4.3.6",
  });
});

test("an exclusion needs a settled opening leg, and lapses at 15:00", async () => {
  const house = await withOpenRepo();
  await house.submit(repo("R2"));
  expect(await house.refusal("repo.exclude", named("R2"))).toMatchObject({ code: "not-allowed" });
  await house.at(`${WED} 09:59`);
  await house.ok("repo.exclude", named("R1"));
  await house.at(`${WED} 14:59`);
  expect(await house.legs("R1")).toMatchObject(both("return", "excluded"));
  await house.at(`${WED} 15:00`);
  expect(await house.legs("R1")).toMatchObject(both("return", "pending"));
});

const settleEarly = (house, member, tradeId, terms) =>
  house.as("member", member).ok("trade.settleEarly", named(tradeId, { member, ...terms }));

test.each([
  // One day of four: 1,900,000 + 7,600 / 4, and 5,000 / 4.
  { name: "repo", terms: repo, cash: "1901900", payer: "return/seller" },
  { name: "loan", terms: loan, cash: "1250", payer: "return/buyer" },
])("a $name returns early once both ask, for its days' share", async ({ terms, cash, payer }) => {
  const house = await openSettlement();
  await house.submit(terms("T1", { returnDate: FRI }));
  await house.settle("T1", "open");
  await house.at(`${TUE} 11:00`);
  expect(await settleEarly(house, "M001", "T1", { date: TUE })).toEqual({
    state: "requested",
    date: TUE,
    cash,
    awaiting: ["seller"],
  });
  expect(await settleEarly(house, "M002", "T1", { date: TUE })).toMatchObject({ state: "agreed" });
  expect(await house.instruction(`BVC/T1/${payer}`)).toMatchObject({
    settlementDate: TUE,
    cash: `-${cash}`,
    state: "pending",
  });
  await house.settle("T1", "return");
  await house.expectFinished();
});

test("early settlement needs the same terms from both, and an earlier business day", async () => {
  const house = await withOpenRepo();
  await settleEarly(house, "M001", "R1", { date: TUE, cash: "1901000" });
  expect(await settleEarly(house, "M002", "R1", { date: TUE })).toMatchObject({ awaiting: ["buyer"] });
  const asked = named("R1", { member: "M002", date: WED });
  expect(await house.refusal("trade.settleEarly", asked)).toMatchObject({
    code: "not-allowed",
    field: "date",
  });
  expect(
    await house.as("member", "M001").refusal("trade.settleEarly", { ...asked, date: TUE }),
  ).toMatchObject({ code: "forbidden" });
});

test("a spot trade settles early for the same cash (4.4.3.13)", async () => {
  const house = await openSettlement();
  await house.trade("T1");
  await house.at(`${MON} 12:00`);
  expect(await house.refusal("trade.settleEarly", named("T1", { member: "M001", date: MON }))).toMatchObject({
    field: "date",
  });
  for (const member of ["M001", "M002"]) await settleEarly(house, member, "T1", { date: TUE });
  await house.at(`${TUE} 12:00`);
  for (const [account, cash] of [
    ["M001/P1301", "-200000"],
    ["M002/P1301", "200000"],
  ]) {
    expect(await house.confirm(`${MON}/${TUE}/ECOPETROL/${account}`)).toMatchObject({
      cash,
      state: "settled",
    });
  }
  await house.expectFinished();
});

test("a spot trade cannot be brought to a day whose settlement session has ended", async () => {
  const house = await openSettlement();
  await house.trade("T1");
  await house.ok("session.extend", { session: "spotEarlySettlement", until: "18:00" });
  await house.at(`${MON} 17:30`);
  expect(await house.refusal("trade.settleEarly", named("T1", { member: "M001", date: MON }))).toMatchObject({
    code: "not-allowed",
    message: expect.stringContaining("have been netted"),
  });
});
