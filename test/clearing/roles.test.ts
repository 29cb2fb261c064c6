import { expect, test } from "vitest";
import { NO_LIMIT, party } from "../support/house.ts";
import { accountOf, FRI, MON, named, netted, openShares, spot, WED } from "../support/shares.ts";

const holder = { docType: "NIT", docNumber: "900373115", name: "A fund" };
const move = named("T1", { side: "buyer", account: "T0101", quantity: "1" });
const FORBIDDEN = { code: "forbidden" };
const EVERY_ROLE = "auditor venue member depository feed";

/** Who may send each request besides an operator, when it is about BVC's or M001's own business. */
const PERMISSIONS = [
  ["member.admit", "", { member: "M009", kind: "individual", intradayLimit: NO_LIMIT }],
  ["member.amend", "", { member: "M001", intradayLimit: NO_LIMIT }],
  ["member.suspend", "", { member: "M001" }],
  ["member.reinstate", "", { member: "M001" }],
  ["member.close", "", { member: "M001" }],
  ["account.suspend", "", party("M001/T0101")],
  ["account.reinstate", "", party("M001/T0101")],
  ["instrument.suspend", "", { instrument: "ISA" }],
  ["instrument.resume", "", { instrument: "ISA" }],
  ["parameter.set", "", { name: "fluctuation", value: "0" }],
  ["session.extend", "", { session: "spotAcceptance", until: "17:00" }],
  ["calendar.close", "", { date: FRI }],
  ["clock.set", "", { at: `${MON}T10:00:00-05:00` }],
  ["account.open", "member", { member: "M001", account: "T0200", kind: "client", holder }],
  ["account.close", "member", party("M001/T0102")],
  ["price.set", "feed", { instrument: "ISA", kind: "last", price: "1" }],
  ["fixing.set", "feed", { index: "TRM", date: MON, value: "4100" }],
  ["trade.submit", "venue", spot("T2")],
  ["trade.allocate", "venue", move],
  ["trade.transfer", "venue", { ...move, from: "T0101", account: "G0001" }],
  ["trade.annul", "venue", named("T1")],
  ["instruction.confirm", "depository", { instruction: netted("M001/P1301") }],
  ["trade.get", "auditor venue member", named("T1")],
  ["trades.list", "auditor venue member"],
  ["records.list", "auditor venue member"],
  ["members.list", "auditor member"],
  ["accounts.list", "auditor member"],
  ["positions.list", "auditor member"],
  ["margins.list", "auditor member"],
  ["margin.get", "auditor member", party("M001/P1301")],
  ["instructions.list", "auditor member depository"],
  ["balance.get", "auditor"],
  ["alerts.list", "auditor"],
  ["sessions.list", EVERY_ROLE],
  ["parameters.list", EVERY_ROLE],
  ["price.get", EVERY_ROLE, { instrument: "ISA" }],
];

test("each role may send its own requests and no others", async () => {
  const house = await openShares();
  await house.trade("T1", { buyer: "M001" });
  for (const [type, allowed, fields] of PERMISSIONS) {
    const letIn = [];
    for (const role of EVERY_ROLE.split(" ")) {
      const { error } = await house.as(role, { venue: "BVC", member: "M001" }[role]).send(type, fields);
      if (error?.code !== "forbidden") letIn.push(role);
    }
    expect(letIn.join(" "), type).toBe(allowed);
  }
});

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
