import { all, CLEARING } from "./market.mjs";

const MEMBERS = {
  G001: { kind: "general" },
  G002: { kind: "general", investCash: true },
  M003: { kind: "individual" },
  M004: { kind: "individual" },
  M005: { kind: "individual" },
  N006: { kind: "nonClearing", clearingMember: "G001" },
  N007: { kind: "nonClearing", clearingMember: "G002" },
};

export const CODES = Object.keys(MEMBERS);
export const CLEARING_MEMBERS = CODES.filter((code) => MEMBERS[code].kind !== "nonClearing");
export const TREASURY = "M004";
export const AGENT = "A001";
export const clearerOf = (member) => MEMBERS[member].clearingMember ?? member;

/** Its limits are low enough for some of its trades to be held. */
const CRAMPED = "M005";
/** One client has the first at every member, and another has the other two. */
export const CLIENT_ACCOUNTS = ["T0101", "T0102", "T0103"];
const OMNIBUS_CLIENTS = ["C0001", "C0002"];

export function ownAccount(segment, product = "spot") {
  if (segment === "equities") return product === "spot" ? "P1301" : "P1201";
  return segment === "fixedIncome" ? "P1101" : "P0101";
}

/** An account of `member` that may hold `product`. */
export function finalAccount({ random }, segment, member, product = "spot") {
  const special = segment === "equities" && product === "spot" ? ["G0001", "O0001"] : [];
  if (segment === "derivatives" && member === "G002") special.push("P0102");
  const own = ownAccount(segment, product);
  const account = random.pick([own, own, "T0101", ...CLIENT_ACCOUNTS, ...special]);
  return { member, account, ...(account === "O0001" && { client: random.pick(OMNIBUS_CLIENTS) }) };
}

const holderOf = (docNumber) => ({ docType: "CC", docNumber, name: `Client ${docNumber}` });

export function admitMembers(market) {
  return all(CLEARING, async (segment) => {
    const operate = (type, fields) => market.must("operator", segment, type, fields);
    const admit = (member) =>
      operate("member.admit", {
        member,
        ...MEMBERS[member],
        ...(clearerOf(member) === member && {
          intradayLimit: member === CRAMPED ? "1000000" : "100000000000",
          ...(segment === "fx" && { lole: member === CRAMPED ? "1500000" : "100000000" }),
        }),
        ...(segment === "fixedIncome" && member === TREASURY && { treasury: true }),
      });
    await all(CLEARING_MEMBERS, admit);
    await all(
      CODES.filter((member) => !CLEARING_MEMBERS.includes(member)),
      admit,
    );
    await all(CODES, (member) =>
      all(CLIENT_ACCOUNTS, (account) =>
        operate("account.open", {
          member,
          account,
          kind: "client",
          holder: holderOf(account === "T0101" ? "1001" : "1002"),
        }),
      ),
    );
    if (segment === "derivatives")
      await operate("account.open", { member: "G002", account: "P0102", kind: "own", parent: "P0101" });
    if (segment === "equities") await all(CODES, (member) => openSpecialAccounts(operate, member));
    if (segment === "equities" || segment === "fixedIncome") {
      await operate("agent.admit", { agent: AGENT, custodian: true, payingAgent: true });
      await operate("account.setAgents", { member: "M003", account: "T0101", custodian: AGENT });
      await operate("account.setAgents", { member: "N006", account: "T0102", payingAgent: AGENT });
    }
  });
}

async function openSpecialAccounts(operate, member) {
  await operate("account.open", { member, account: "G0001", kind: "gross", holder: holderOf("1003") });
  await operate("account.open", { member, account: "O0001", kind: "omnibus", holder: holderOf("1004") });
  await all(OMNIBUS_CLIENTS, (client, nth) =>
    operate("client.add", { member, account: "O0001", client, holder: holderOf(`200${nth}`) }),
  );
}
