import { openHouse, party } from "./house.ts";
import { ALLOTMENT, investor, offering, openOffering, REGISTRATION } from "./offering.ts";
import { FRI, MON, named, THU, TUE, WED } from "./shares.ts";

/** Whose business it is. M002 is only ever the other side of M001's trades, and M003 takes its give-ups. */
export const OWNERS = {
  venue: "BVC",
  member: "M001",
  agent: "A001",
  placingAgent: "002",
  placingAdmin: "002",
  custodian: "101",
  issuer: "PEI",
};

/** Admitted, where that is needed, but with no business. */
export const STRANGERS = {
  venue: "OTHER",
  member: "X009",
  agent: "A009",
  placingAgent: "007",
  placingAdmin: "007",
  custodian: "102",
  issuer: "OTHER",
};

const LEGS = { cash: "190000", returnDate: FRI, returnCash: "190100" };

export const TERMS = {
  equities: { product: "spot", instrument: "ISA", quantity: "10", price: "20000" },
  derivatives: { product: "trmFuture", instrument: "TRM-2506", quantity: "10", price: "4000" },
  fixedIncome: { product: "sellBuyBack", instrument: "TFIT1", quantity: "200000", ...LEGS },
  fx: { product: "spot", instrument: "USDCOP", quantity: "1000", price: "4000", valueDate: TUE },
  swaps: { product: "ois", quantity: "1000000000", price: "0.09", start: WED, end: "2025-03-12" },
};

export const LISTINGS = {
  derivatives: { product: "trmFuture", expiry: "2025-06-12" },
  fixedIncome: { product: "tes", expiry: "2030-02-27", duration: "2.9" },
};

export const instrument = (segment) => ({ instrument: TERMS[segment].instrument ?? "ISA" });

export function tradeIn(segment, tradeId, buyer = "M001", seller = "M002/T0101") {
  return named(tradeId, { ...TERMS[segment], buyer: party(buyer), seller: party(seller) });
}

export function registrationIn(segment, reference) {
  const terms = segment === "swaps" ? TERMS.swaps : { ...TERMS[segment], product: "ndf", instrument: "NDF" };
  return { reference, member: "M001", side: "buyer", counterparty: "M003", ...terms };
}

async function openMarket(segment) {
  const house = await openHouse(segment);
  await house.at(`${MON} 09:00`);
  for (const member of ["M001", "M002", "M003", STRANGERS.member]) {
    await house.admit(member, segment === "fx" && { lole: "500000000" });
    for (const account of ["T0101", "T0102"]) await house.openAccount(member, account);
  }
  for (const [index, value] of Object.entries({
    IBR_ON: "0.09",
    TRM: "4000",
    USURY: "0.25",
    SMMLV: "1423500",
  }))
    await house.ok("fixing.set", { index, date: MON, value });
  await house.ok("curve.set", { curve: "IBR", date: MON, points: [{ days: 365, rate: "0.09" }] });
  if (segment in LISTINGS)
    await house.ok("instrument.list", { ...instrument(segment), ...LISTINGS[segment] });
  const price = TERMS[segment].price ?? "95";
  if (segment !== "swaps")
    await house.ok("price.set", { ...instrument(segment), kind: "close", price, date: "2025-02-07" });
  return house;
}

async function addSecurities(house, segment) {
  for (const agent of [OWNERS.agent, STRANGERS.agent])
    await house.ok("agent.admit", { agent, custodian: true, payingAgent: false });
  await house.ok("account.setAgents", { ...party("M001/T0101"), custodian: OWNERS.agent });
  if (segment === "fixedIncome")
    return house.ok("trade.submit", tradeIn(segment, "R1", "M002/T0101", "M001/T0101"));

  const { price: _price, ...repo } = tradeIn(segment, "R1", "M002/P1201", "M001/P1201");
  await house.ok("trade.submit", { ...repo, product: "repo", ...LEGS });
  const client = { ...party("M001/O0101"), client: "C0001" };
  await house.openAccount("M001", "O0101", { kind: "omnibus" });
  await house.ok("client.add", { ...client, holder: { docType: "CC", docNumber: "1", name: "A client" } });
  return house.ok("trade.submit", { ...tradeIn(segment, "T5"), buyer: client });
}

async function openClearing(segment) {
  const house = await openMarket(segment);
  if (segment === "equities" || segment === "fixedIncome") await addSecurities(house, segment);
  for (const [tradeId, buyer] of Object.entries({
    T1: segment === "swaps" ? "M001/P0101" : "M001",
    T3: "M001/T0101",
    T4: "M003/T0101",
  }))
    await house.ok("trade.submit", tradeIn(segment, tradeId, buyer));
  await house.deposit("M001/T0101", "1000");
  const giveUp = (id, tradeId, to) =>
    named(tradeId, { giveUp: id, side: "buyer", quantity: "1", to: party(to) });
  const lot = named("T1", { side: "buyer", quantity: "2" });
  // Not every segment allows each of these.
  for (const [type, fields] of [
    ["giveUp.request", giveUp("G0", "T4", "M001/T0101")],
    ["giveUp.request", giveUp("G1", "T3", "M003/T0101")],
    ["trade.allocate", { ...lot, account: "T0101" }],
    ["trade.transfer", { ...lot, from: "T0101", account: "T0102" }],
    [
      "positionTransfer.request",
      { transfer: "Z1", from: party("M001/T0102"), to: party("M003/T0102"), cause: "clientRequest" },
    ],
    ["instrument.list", { instrument: "NDF", product: "ndf", expiry: "2025-06-12" }],
    ["trade.register", registrationIn(segment, "R1")],
    ["contingency.authorise", { member: "M001", through: "M003" }],
    ["session.extend", { session: "spotAcceptance", until: "17:00", member: "M001" }],
    ["approval.request", { request: "member.suspend", fields: { member: "M001" } }],
  ])
    await house.send(type, fields);

  /** Nobody pays or delivers, the price halves, and M001 defaults. */
  async function turnSour() {
    await house.at(`${THU} 10:00`);
    await house.send("price.set", {
      ...instrument(segment),
      kind: "last",
      price: segment === "fixedIncome" ? "50" : "2000",
    });
    await house.ok("fund.update");
    await house.ok("default.declare", { member: "M001", reason: "Unpaid." });
  }
  return Object.assign(house, { stages: [async () => {}, turnSour] });
}

async function openPlacement() {
  const house = await openOffering();
  await house.ok("rights.assign", {
    offering,
    agent: "002",
    from: investor(0),
    to: investor(1),
    rights: "50",
  });
  // A file of packages needs thirty.
  await Promise.all(Array.from({ length: 30 }, () => house.order(0, 1)));
  async function allot() {
    await house.at(`${ALLOTMENT} 09:00`);
    const made = await house.ok("package.create", { offering, agent: "002", custodian: "101", forms: [1] });
    await house.ok("package.transfer", { package: made.package });
    await house.ok("package.accept", { package: made.package });
    await house.ok("agentBalance.confirm", { offering, agent: "002" });
  }
  return Object.assign(house, { stages: [async () => {}, allot, () => house.at(`${REGISTRATION} 11:00`)] });
}

/** A segment with business of every kind that it has. Each of its `stages` takes that business further. */
export const openBusyHouse = (segment) => (segment === "offering" ? openPlacement() : openClearing(segment));
