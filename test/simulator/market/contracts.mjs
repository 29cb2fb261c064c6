import { all } from "./market.mjs";
import { BOND, setPrice } from "./prices.mjs";

/** The product, the price that it follows, and what else its listing needs. */
const KINDS = [
  ["trmFuture", "USDCOP"],
  ["trmMiniFuture", "USDCOP"],
  ["ndf", "USDCOP"],
  ["trmOption", "USDCOP"],
  ["trmOtcOption", "USDCOP"],
  ["shareFuture", "ISA", { underlying: "ISA" }],
  ["shareFuture", "CELSIA", { underlying: "CELSIA" }],
  ["tesFuture", BOND, { underlying: BOND }],
  ["electricityMiniFuture", "ELECTRICITY"],
  ["oisFuture", "IBR"],
];

/** These expire by a printed rule, in the quarter's last month. */
const QUARTERLY = [
  ["deliverableShareFuture", "ECOPETROL", { underlying: "ECOPETROL" }],
  ["deliverableShareFuture", "GEB", { underlying: "GEB" }],
  ["indexFuture", "COLCAP"],
  ["shareOption", "ECOPETROL", { underlying: "ECOPETROL" }],
];

async function list(market, [product, follows, terms], when) {
  const { random, prices } = market;
  const option = product.endsWith("Option") && {
    right: random.pick(["call", "put"]),
    strike: `${Math.round(prices.get(follows) * (0.97 + random.next() * 0.06))}`,
  };
  const listing = { instrument: market.name("K"), product, ...terms, ...option, ...when };
  const listed = await market.send("operator", "derivatives", "instrument.list", listing);
  if (listed === undefined) return;
  const contract = { ...listed, follows, basis: 1 };
  market.contracts.push(contract);
  await setPrice(market, "derivatives", "last", contract);
}

export function listContract(market, kind = market.random.pick(KINDS)) {
  return list(market, kind, { expiry: market.in(market.random.between(1, 9)) });
}

export async function listFirstContracts(market, month) {
  await all(QUARTERLY, (kind) => list(market, kind, { month }));
  await all(KINDS.slice(0, 4), (kind) => listContract(market, kind));
}

/** The deliverable futures come up more often, since only they cross to another segment. */
export function liveContract({ contracts, today, random }) {
  const alive = contracts.filter(({ lastTradingDay }) => lastTradingDay >= today);
  const deliverable = alive.filter(({ product }) => product === "deliverableShareFuture");
  return random.pick([...alive, ...deliverable, ...deliverable]);
}
