import { all } from "./market.mjs";
import { CLEARING_MEMBERS, CODES, finalAccount } from "./members.mjs";
import { BOND } from "./prices.mjs";

const AMOUNTS = { COP: 10_000_000, USD: 2_500, [BOND]: 10_000_000, ECOPETROL: 5_000, GEB: 5_000 };

function anyHolding({ random }) {
  const asset = random.pick(["COP", "COP", ...Object.keys(AMOUNTS)]);
  return { asset, amount: `${AMOUNTS[asset] * random.between(1, 9)}` };
}

function anyPledge(market, segment, member = market.random.pick(CODES)) {
  const { random } = market;
  if (random.chance(0.6))
    return { member, account: finalAccount(market, segment, member).account, purpose: "position" };
  const purposes = ["individual", "extraordinary", "defaultFund", ...(segment === "fx" ? ["gole"] : [])];
  return { member: random.pick(CLEARING_MEMBERS), purpose: random.pick(purposes) };
}

export function deposit(market, segment) {
  return market.send("depository", segment, "collateral.deposit", {
    ...anyPledge(market, segment),
    ...anyHolding(market),
  });
}

/** Releases, substitutes or transfers part of something that is posted. */
export async function withdraw(market, segment) {
  const { random } = market;
  const posted = await market.list(segment, "collateral.list", { member: random.pick(CODES) });
  const { member, account, purpose, holdings } = random.pick(posted) ?? {};
  const holding = holdings && random.pick(holdings);
  if (holding === undefined) return;
  const from = { member, account, purpose };
  const part = {
    asset: holding.asset,
    amount: random.chance(0.3) ? holding.amount : `${Math.ceil(holding.amount / 10)}`,
  };
  const [who, type, fields] = random.pick([
    ["operator", "collateral.release", { ...from, ...part }],
    [`member ${member}`, "collateral.release", { ...from, ...part }],
    ["depository", "collateral.substitute", { ...from, release: part, deposit: anyHolding(market) }],
    [`member ${member}`, "collateral.transfer", { from, to: anyPledge(market, segment, member), ...part }],
  ]);
  await market.send(who, segment, type, fields);
}

export async function meetCalls(market, segment) {
  await all(
    await market.listIn(["open", "late"], segment, "marginCalls.list"),
    ({ marginCall, member, amount }) => {
      if (market.delinquent.has(member)) return undefined;
      if (market.random.chance(0.1))
        return market.send("operator", segment, "marginCall.withdraw", {
          marginCall,
          reason: "A wrong price.",
        });
      return market.send("depository", segment, "collateral.deposit", {
        member,
        purpose: "extraordinary",
        asset: "COP",
        amount,
      });
    },
  );
}
