import { expect, test } from "vitest";
import { FUTURE, future, openDollars } from "../support/dollars.ts";
import { party } from "../support/house.ts";
import { accountOf, named, netted, openShares, spot, WED } from "../support/shares.ts";

// Each request's row is in test/support/every-request.ts, and access.test.ts tries them all.

const holder = { docType: "NIT", docNumber: "900373115", name: "A fund" };
const move = named("T1", { side: "buyer", account: "T0101", quantity: "1" });
const FORBIDDEN = { code: "forbidden" };
const MONTH = { month: "2025-02" };
const cash = { asset: "COP", amount: "1" };
const account = party("M001/T0101");
const side = { member: "M001", side: "buyer", counterparty: "M002", quantity: "1", price: "4000" };

test("a member is told the article that leaves allocation and its correction to the venue", async () => {
  const member = (await openShares()).as("member", "M001");
  expect(await member.refusal("trade.allocate", move)).toMatchObject({ ...FORBIDDEN, article: "4.3.1.7" });
  expect(await member.refusal("trade.transfer", { ...move, from: "T0102" })).toMatchObject({
    ...FORBIDDEN,
    article: "4.3.1.8",
  });
});

test("a venue reaches only its own trades, even within an instruction that holds another's", async () => {
  const house = await openShares();
  await house.trade("T1", { buyer: "M001" });
  await house.trade("X1", { venue: "OTHER" });
  const other = house.as("venue", "OTHER");
  for (const [type, fields] of [
    ["trade.submit", spot("T2")],
    ["trade.get", named("T1")],
    ["trade.get", named("NONE")],
    ["trade.annul", named("T1")],
    ["trade.allocate", move],
    ["trade.transfer", { ...move, from: "T0102" }],
    ["records.list", named("T1")],
    ["records.list", { venue: "BVC" }],
  ]) {
    expect(await other.refusal(type, fields), type).toMatchObject(FORBIDDEN);
  }

  await house.at(`${WED} 13:00`);
  await house.confirm(netted("M002/P1301"));
  for (const [type, fields] of [
    ["trades.list"],
    ["records.list"],
    ["records.list", { instruction: netted("M002/P1301") }],
  ]) {
    expect(new Set((await other.list(type, fields)).map(({ tradeId }) => tradeId))).toEqual(new Set(["X1"]));
  }
  expect(await other.list("records.list", { venue: "OTHER", tradeId: "X1", recordType: "B" })).toEqual([]);
});

test("a member sees its side of a trade, and never who was on the other", async () => {
  const house = await openShares();
  await house.trade("T1");
  await house.at(`${WED} 13:00`);
  await house.confirm(netted("M002/P1301"), { leg: "cash" });
  const member = house.as("member", "M001");
  for (const [type, fields] of [
    ["trade.get", named("T1")],
    ["records.list", named("T1")],
    ["records.list", named("T1", { recordType: "instruction" })],
    ...["trades", "records", "members", "accounts", "positions", "margins", "instructions"].map((of) => [
      `${of}.list`,
    ]),
  ]) {
    const shown = JSON.stringify(await member.ok(type, fields));
    expect(shown, type).toContain("M001");
    expect(shown, type).not.toContain("M002");
  }
  for (const of of ["trades", "records", "accounts", "positions", "margins", "instructions"]) {
    expect(await member.list(`${of}.list`, { member: "M002" }), of).toEqual([]);
  }
  expect(await member.list("records.list", { instruction: netted("M002/P1301") })).toEqual([]);
});

test("a member is refused alike what is another's and what does not exist", async () => {
  const house = await openShares();
  await house.trade("T1");
  const stranger = house.as("member", "M003");
  for (const [type, fields] of [
    ["trade.get", named("T1")],
    ["trade.get", named("NONE")],
    ["records.list", named("T1")],
    ["margin.get", party("M001/P1301")],
    ["margin.get", party("M001/T0999")],
    ["margin.get", party("M009/P1301")],
    ["account.close", party("M001/T0101")],
    ["account.open", { member: "M001", account: "T0200", kind: "client", holder }],
    ["account.open", { member: "M001", account: "T0200", kind: "client", holder, clearingMember: "M003" }],
  ]) {
    expect(await stranger.refusal(type, fields), type).toMatchObject(FORBIDDEN);
  }
});

test("a general member sees the accounts that it clears, and not those that another clears", async () => {
  const house = await openShares();
  for (const general of ["G001", "G002"]) await house.admit(general, { kind: "general" });
  await house.ok("member.admit", { member: "N001", kind: "nonClearing", clearingMember: "G001" });
  await house.openAccount("N001", "T0102", { clearingMember: "G002" });
  await house.trade("T1", { buyer: "N001/P1301", seller: "G001/P1301" });
  await house.trade("T2", { buyer: "N001/T0102" });
  await house.at(`${WED} 13:00`);

  for (const [member, accounts] of [
    ["G001", ["G001/P1301", "N001/P1301"]],
    ["G002", ["N001/T0102"]],
    ["N001", ["N001/P1301", "N001/T0102"]],
  ]) {
    for (const type of ["positions.list", "margins.list", "instructions.list", "records.list"]) {
      const seen = await house.as("member", member).list(type);
      expect(new Set(seen.map(accountOf)), `${member} ${type}`).toEqual(new Set(accounts));
    }
  }
  expect(await house.as("member", "G001").refusal("margin.get", party("N001/T0102"))).toMatchObject(
    FORBIDDEN,
  );
  expect(await house.as("member", "G001").refusal("trade.get", named("T2"))).toMatchObject(FORBIDDEN);
});

test("a member opens client accounts, but neither own accounts nor one with a new clearing member", async () => {
  const house = await openShares();
  for (const general of ["G001", "G002"]) await house.admit(general, { kind: "general" });
  await house.ok("member.admit", { member: "N001", kind: "nonClearing", clearingMember: "G001" });
  const member = house.as("member", "N001");
  const opening = { member: "N001", account: "T0200", kind: "client", holder };
  for (const more of [{ kind: "own" }, { clearingMember: "G002" }]) {
    expect(await member.refusal("account.open", { ...opening, ...more })).toMatchObject({
      ...FORBIDDEN,
      article: "1.4.1.5",
    });
  }
  expect(await member.ok("account.open", opening)).toMatchObject({ clearingMember: "G001" });
});

test("a member sees nothing of the others' collateral, payments, calls and moves, and can touch none", async () => {
  const house = await openDollars();
  const own = { ...party("M001/T0101"), purpose: "position" };
  const giveUp = named("T1", { giveUp: "G1", side: "buyer", quantity: "1", to: party("M002/T0101") });
  await house.trade("T1", { buyer: "M001" });
  await house.ok("trade.allocate", { ...move, quantity: "10" });
  await house.ok("trade.transfer", { ...move, from: "T0101", account: "T0102" });
  await house.ok("giveUp.request", { ...giveUp, from: account });
  await house.ok("instrument.list", { instrument: "NDF", product: "ndf", expiry: "2025-06-12" });
  await house.ok("trade.register", { reference: "R1", product: "ndf", instrument: "NDF", ...side });
  await house.ok("positionTransfer.request", {
    transfer: "Z1",
    from: party("M001/T0102"),
    to: party("M002/T0101"),
    cause: "clientRequest",
  });
  await house.deposit("M001/T0101", "1000");
  await house.ok("price.set", { instrument: FUTURE, kind: "last", price: "3800" });
  await house.at(`${WED} 09:00`);

  const stranger = house.as("member", "N001");
  for (const of of "collateral collateralMovements payments netPayments marginCalls limits giveUps positionTransfers registrations allocations transfers".split(
    " ",
  )) {
    const fields = ["allocations", "transfers"].includes(of) ? MONTH : {};
    expect(JSON.stringify(await house.list(`${of}.list`, fields)), of).toContain("M001");
    expect(await stranger.list(`${of}.list`, fields), of).toEqual([]);
  }
  const theirs = { ...party("N001/T0101"), purpose: "position" };
  for (const [type, fields] of [
    ["collateral.release", { ...own, ...cash }],
    ["collateral.release", { member: "G001", purpose: "individual", ...cash }],
    ["collateral.transfer", { from: own, to: theirs, ...cash }],
    ["margin.simulate", account],
    ["account.configure", { ...account, sharesOnly: true }],
    ["trade.transfer", { ...move, from: "T0101", account: "T0102" }],
    ["giveUp.request", { ...giveUp, giveUp: "G2", to: party("N001/T0101") }],
    ["giveUp.accept", { giveUp: "G1", member: "M002" }],
    ["giveUp.reject", { giveUp: "G1", member: "N001" }],
    ["giveUp.cancel", { giveUp: "G1" }],
    ["giveUp.agree", { reference: "R", origin: "M002", to: account, member: "N001", automatic: true }],
    ["trade.register", { reference: "R2", product: "ndf", instrument: "NDF", ...side }],
    ["registration.cancel", { registration: "M001/R1" }],
  ]) {
    expect(await stranger.refusal(type, fields), type).toMatchObject(FORBIDDEN);
  }
});

test("a member cannot move the other side of its own trade", async () => {
  const house = await openDollars();
  await house.ok("trade.submit", future("T1", { buyer: "M001" }));
  const seller = house.as("member", "M002");
  for (const [type, fields] of [
    ["trade.allocate", move],
    ["trade.allocate", { ...move, member: "M001" }],
    ["giveUp.request", named("T1", { giveUp: "G1", side: "buyer", quantity: "1", to: party("N001/T0101") })],
  ]) {
    expect(await seller.refusal(type, fields), type).toMatchObject(FORBIDDEN);
  }
});
