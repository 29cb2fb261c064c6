import { expect, test } from "vitest";
import { CATALOGUE } from "../../src/engine/admission.ts";
import { FUTURE, future, openDollars } from "../support/dollars.ts";
import { openFx } from "../support/fx.ts";
import { NO_LIMIT, party } from "../support/house.ts";
import { accountOf, FRI, MON, named, netted, openShares, spot, WED } from "../support/shares.ts";
import { ONE_MONTH, openSwaps } from "../support/swaps.ts";

const holder = { docType: "NIT", docNumber: "900373115", name: "A fund" };
const move = named("T1", { side: "buyer", account: "T0101", quantity: "1" });
const FORBIDDEN = { code: "forbidden" };
const EVERY_ROLE = "auditor venue member agent depository feed";
const MONTH = { month: "2025-02" };
const cash = { asset: "COP", amount: "1" };
const pledge = { ...party("M001/P1301"), purpose: "position" };
const account = party("M001/T0101");
const agentsLot = { agent: "A001", operation: "BVC/T3", side: "buyer", ...account };

/** Who may send each request besides an operator, when it is about BVC's or M001's own business. */
const PERMISSIONS = [
  ["member.admit", "", { member: "M009", kind: "individual", intradayLimit: NO_LIMIT }],
  ["member.amend", "", { member: "M001", intradayLimit: NO_LIMIT }],
  ["member.suspend", "", { member: "M001" }],
  ["member.reinstate", "", { member: "M001" }],
  ["member.close", "", { member: "M001" }],
  ["default.prevent", "", { member: "M001", reason: "Unpaid." }],
  ["default.lift", "", { member: "M001" }],
  ["default.declare", "", { member: "M001", reason: "Unpaid." }],
  ["default.port", "", { member: "M001", from: account, to: party("M002/T0101") }],
  ["default.closeOut", "", { member: "M001" }],
  ["default.absorb", "", { member: "M001" }],
  ["default.rehearse", "auditor", { member: "M001", scenario: "sharesDown" }],
  ["defaults.list", "auditor"],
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
  ["fees.list", "auditor member", { member: "M001", ...MONTH }],
  ["feeItems.list", "auditor member", { member: "M001", ...MONTH }],
  ["fee.charge", "", { member: "M001", concept: "accountChange", quantity: "1", reference: "C1" }],
  ["billing.configure", "", { member: "M001", servers: 1 }],
  ["trades.list", "auditor venue member"],
  ["records.list", "auditor venue member"],
  ["members.list", "auditor member"],
  ["accounts.list", "auditor member"],
  ["positions.list", "auditor member"],
  ["margins.list", "auditor member"],
  ["stress.list", "auditor member"],
  ["stress.get", "auditor member", { member: "M001" }],
  ["stressAccounts.list", "auditor member"],
  ["stressHistory.list", "auditor member"],
  ["stressScenarios.list", "auditor member"],
  ["fund.get", "auditor member"],
  ["fund.update", ""],
  ["fundUpdates.list", "auditor member"],
  ["margin.get", "auditor member", party("M001/P1301")],
  ["instructions.list", "auditor member agent depository"],
  ["fails.list", "auditor member depository"],
  ["financings.list", "auditor member"],
  ["instruction.split", "", { instruction: "I", parts: ["1"] }],
  ["instruction.cashSettle", "", { instruction: "I", reason: "None." }],
  ["buyIn.record", "", named("T1", { instruction: "I" })],
  ["trade.settleEarly", "member", named("T3", { member: "M001", date: MON })],
  ["repo.exclude", "member", named("R1")],
  ["repo.release", "member", named("R1")],
  ["client.add", "member", { ...account, client: "C0001", holder }],
  ["client.confirm", "member", { ...account, client: "C0001" }],
  ["client.identify", "member", { ...account, client: "C0001", holder }],
  ["clients.list", "auditor member depository"],
  ["clientInstruction.confirm", "depository", { clientInstruction: "I" }],
  ["clientInstructions.list", "auditor member depository"],
  ["agent.admit", "", { agent: "A002", custodian: true, payingAgent: true }],
  ["agents.list", "auditor member agent depository"],
  ["account.setAgents", "member", { ...account, custodian: "A001" }],
  ["agentLots.list", "auditor member agent", { agent: "A001" }],
  ["trade.admit", "venue agent", agentsLot],
  ["trade.return", "venue agent", agentsLot],
  ["dividend.claim", "depository", { dividend: "D1", instrument: "ISA", cashPerShare: "1" }],
  ["corporateEvent.schedule", "", { event: "E1", instrument: "ISA", factor: "2" }],
  ["corporateEvent.cancel", "", { event: "E1" }],
  ["corporateEvents.list", EVERY_ROLE],
  ["account.confirm", "member", account],
  ["holder.clear", "", { docNumber: "1", list: "L", reference: "1", reason: "None." }],
  ["screeningList.load", "feed", { list: "L", kind: "preventive", entries: [] }],
  ["screeningLists.list", "auditor member feed"],
  ["balance.get", "auditor"],
  ["alerts.list", "auditor"],
  ["sessions.list", EVERY_ROLE],
  ["parameters.list", EVERY_ROLE],
  ["price.get", EVERY_ROLE, { instrument: "ISA" }],
  ["closes.list", EVERY_ROLE, { instrument: "ISA" }],
  ["suspensions.list", EVERY_ROLE],
  ["clock.get", EVERY_ROLE],
  ["calendar.get", EVERY_ROLE, { date: MON }],
  ["fixings.list", EVERY_ROLE, { index: "TRM" }],
  ["instrument.list", "", { instrument: "TFIT1", product: "tes", duration: "1" }],
  ["instrument.estimate", "", { instrument: "ISA", price: "1" }],
  ["trade.reject", "", named("T1", { reason: "None." })],
  ["alert.dismiss", "", { alert: "missingClose/ISA" }],
  [
    "giveUp.request",
    "member",
    named("T3", { giveUp: "G1", side: "buyer", quantity: "1", to: party("M003/T0101") }),
  ],
  ["giveUp.accept", "member", { giveUp: "G1", member: "M001" }],
  ["giveUp.reject", "member", { giveUp: "G1", member: "M001" }],
  ["giveUp.cancel", "member", { giveUp: "G1" }],
  ["giveUps.list", "auditor member"],
  ["positionTransfer.request", "", { transfer: "Z1", from: account, to: account, cause: "clientRequest" }],
  ["positionTransfer.cancel", "", { transfer: "Z1" }],
  ["positionTransfers.list", "auditor member"],
  ["allocations.list", "auditor member", MONTH],
  ["transfers.list", "auditor member", MONTH],
  ["margin.simulate", "auditor member", account],
  ["limits.list", "auditor member"],
  ["marginCalls.list", "auditor member"],
  ["marginCall.withdraw", "", { marginCall: "C1", reason: "None." }],
  ["collateral.deposit", "depository", { ...pledge, ...cash }],
  ["collateral.release", "member", { ...pledge, ...cash }],
  ["collateral.substitute", "depository", { ...pledge, deposit: cash, release: cash }],
  ["collateral.transfer", "member", { from: pledge, to: { ...pledge, ...account }, ...cash }],
  ["collateral.list", "auditor member depository"],
  ["collateralMovements.list", "auditor member depository"],
  ["payments.list", "auditor member depository"],
  ["netPayments.list", "auditor member depository"],
  ["payment.confirm", "depository", { payment: `${WED}/M001/COP` }],
  ["approval.request", "", { request: "member.suspend", fields: { member: "M001" } }],
  ["approval.approve", "", { approval: "A1" }],
  ["approval.reject", "", { approval: "A1" }],
  ["approvals.list", "auditor"],
  ["overview.get", EVERY_ROLE],
  ["machines.list", EVERY_ROLE],
  ["entities.list", EVERY_ROLE, { machine: "session" }],
  ["entity.get", EVERY_ROLE, { machine: "session", entity: `${MON}/clearingDay` }],
  ["entity.history", EVERY_ROLE, { machine: "session", entity: `${MON}/clearingDay` }],
];

const side = { member: "M001", side: "buyer", counterparty: "M002", quantity: "1", price: "4000" };

/** What only derivatives takes, or takes from other roles. */
const IN_DERIVATIVES = [
  ["trade.allocate", "venue member", move],
  ["trade.transfer", "member", { ...move, from: "T0101", account: "T0102" }],
  ["trade.register", "member", { reference: "R1", product: "ndf", instrument: "NDF", ...side }],
  ["registration.cancel", "member", { registration: "M001/R1" }],
  ["registrations.list", "auditor member"],
  [
    "giveUp.agree",
    "member",
    { reference: "R", origin: "M002", to: account, member: "M001", automatic: true },
  ],
  ["account.configure", "member", { ...account, sharesOnly: true }],
  ["instruments.list", EVERY_ROLE],
  ["dividend.set", "feed", { instrument: "ISA", date: FRI, amount: "1" }],
  ["dividends.list", EVERY_ROLE],
  ["marketMaker.certify", "", { member: "M001", ...MONTH, product: "indexFuture", rank: 1 }],
];

const IN_SWAPS = [
  ["curve.set", "feed", { curve: "IBR", date: MON, points: [{ days: 1, rate: "0.09" }] }],
  ["curve.bootstrap", "feed", { curve: "IBR", date: MON, quotes: [{ tenor: "1M", rate: "0.09" }] }],
  ["curves.list", EVERY_ROLE, { curve: "IBR" }],
  ["valuation.get", "auditor venue member", named("T1")],
  ["cashflows.list", "auditor venue member", named("T1")],
  ["swaps.list", "auditor member"],
  ["swap.simulate", "auditor member", { ...party("M001/P0101"), side: "buyer", ...ONE_MONTH }],
  ["trade.terminate", "venue member", named("T1")],
];

const IN_FX = [
  ["fundsTransfers.list", "auditor member depository"],
  ["fundsTransfer.reject", "depository", { fundsTransfer: "NONE", reason: "Closed account." }],
  ["fundsTransfer.retry", "", { fundsTransfer: "NONE" }],
  ["deliveryLimits.list", "auditor member"],
  ["contingency.authorise", "", { member: "M001", through: "M002" }],
  ["contingency.end", "", { member: "M001" }],
  ["contingencies.list", "auditor member depository"],
];

async function expectPermissions(house, permissions) {
  for (const [type, allowed, fields] of permissions) {
    const letIn = [];
    for (const role of EVERY_ROLE.split(" ")) {
      const { error } = await house
        .as(role, { venue: "BVC", member: "M001", agent: "A001" }[role])
        .send(type, fields);
      if (error?.code !== "forbidden") letIn.push(role);
    }
    expect(letIn.join(" "), type).toBe(allowed);
  }
}

test("each role may send its own requests and no others, in equities", async () => {
  const house = await openShares();
  await house.trade("T1", { buyer: "M001" });
  await house.trade("T3", { buyer: "M001/T0101" });
  await house.ok("agent.admit", { agent: "A001", custodian: true, payingAgent: false });
  await house.ok("fixing.set", { index: "IBR_ON", date: MON, value: "0.09" });
  await house.trade("R1", {
    product: "repo",
    buyer: "M002/P1201",
    seller: "M001/P1201",
    cash: "9",
    returnDate: FRI,
    returnCash: "10",
  });
  await expectPermissions(house, PERMISSIONS);
});

test("each role may send its own requests and no others, in derivatives", async () => {
  const house = await openDollars();
  await house.trade("T1", { buyer: "M001" });
  await expectPermissions(house, IN_DERIVATIVES);
});

test("each role may send its own requests and no others, in swaps", async () => {
  const house = await openSwaps();
  await house.submit(named("T1"));
  await expectPermissions(house, IN_SWAPS);
});

test("each role may send its own requests and no others, in foreign exchange", async () => {
  await expectPermissions(await openFx(), IN_FX);
});

test("every request that the house or a segment answers has a row in those tables", () => {
  // Those of offerings alone have their table in test/segments/offering/roles.test.ts.
  const answered = [...CATALOGUE]
    .filter(([, targets]) => targets.size > 1 || !targets.has("offering"))
    .filter(([, targets]) => [...targets.values()].some(({ kind }) => kind === "command" || kind === "query"))
    .map(([type]) => type);
  const rows = new Set([...PERMISSIONS, ...IN_DERIVATIVES, ...IN_SWAPS, ...IN_FX].map(([type]) => type));
  expect(answered.filter((type) => !rows.has(type))).toEqual([]);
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
