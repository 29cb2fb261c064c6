import { addDays, all, CLEARING } from "./market.mjs";

/** The model follows these share by share, so they are kept out of repos, loans and corporate events. */
export const PLAIN_SHARES = ["ECOPETROL", "ISA"];
export const EVENTFUL_SHARES = ["GEB", "CELSIA", "CNEC"];
export const SHARES = [...PLAIN_SHARES, ...EVENTFUL_SHARES];
export const BOND = "TES2030";

const OPENING = {
  ECOPETROL: 2_000,
  ISA: 18_000,
  GEB: 2_700,
  CELSIA: 3_600,
  CNEC: 3_000,
  USDCOP: 4_100,
  COLCAP: 1_500,
  [BOND]: 95,
  ELECTRICITY: 300,
  IBR: 0.09,
};

/** The prices that each segment is sent, besides those of its contracts. */
const QUOTED = {
  equities: [...SHARES, "USDCOP", BOND],
  derivatives: [...SHARES, "USDCOP", "COLCAP", BOND],
  fixedIncome: [BOND],
  fx: ["USDCOP", BOND],
  swaps: [BOND],
};

export async function openPrices(market) {
  market.prices = new Map(Object.entries(OPENING));
  const bond = { instrument: BOND, product: "tes", expiry: "2030-09-18", duration: "3.8" };
  await all(CLEARING, (segment) => market.must("operator", segment, "instrument.list", bond));
  await publishRates(market, 1);
  await quote(market, "last", 1);
}

/** Mostly small steps, and now and then one large enough for margin calls. */
export function movePrices({ prices, contracts, random, turbulence }) {
  for (const contract of contracts) contract.basis = 1 + random.next() / 200;
  for (const [asset, price] of prices) {
    const reach = random.chance(turbulence) ? 0.3 : 0.02;
    prices.set(asset, price * (1 + (random.next() - 0.5) * (asset === BOND ? reach / 4 : reach)));
  }
}

export function priceOf({ prices, contracts }, instrument) {
  const contract = contracts.find((listed) => listed.instrument === instrument);
  if (contract === undefined) return prices.get(instrument).toFixed(2);
  const spot = prices.get(contract.follows);
  if (contract.strike === undefined)
    return (spot * contract.basis).toFixed(contract.follows === "IBR" ? 5 : 2);
  const gain = (spot - contract.strike) * (contract.right === "call" ? 1 : -1);
  return (Math.max(gain, 0) + spot * 0.01).toFixed(2);
}

export function silenceAFeed(market) {
  const asset = market.random.pick(["ECOPETROL", "GEB", ...market.prices.keys()]);
  market.unpricedUntil.set(asset, market.in(market.random.between(1, 5)));
}

/** Sends each price with the given probability. */
export function quote(market, kind, probability) {
  const alive = market.contracts.filter(({ lastTradingDay }) => lastTradingDay >= market.today);
  return all(CLEARING, (segment) => {
    const contracts = segment === "derivatives" ? alive : [];
    const quoted = [...QUOTED[segment].map((instrument) => ({ instrument })), ...contracts].filter(
      ({ instrument, follows = instrument }) => !(market.unpricedUntil.get(follows) > market.today),
    );
    return all(quoted, (item) => market.random.chance(probability) && setPrice(market, segment, kind, item));
  });
}

export function setPrice(market, segment, kind, { instrument, strike }, date) {
  return market.send("feed", segment, "price.set", {
    instrument,
    kind,
    date,
    price: priceOf(market, instrument),
    ...(strike !== undefined && { volatility: "0.2" }),
    ...(kind === "close" && SHARES.includes(instrument) && { tradedValue: "5000000000" }),
  });
}

export function publishRates(market, probability, date = market.today) {
  const ibr = market.prices.get("IBR");
  const fixings = {
    TRM: market.prices.get("USDCOP").toFixed(2),
    IBR_ON: ibr.toFixed(5),
    IBR_1M: (ibr * 0.99).toFixed(5),
    SOFR: "0.043",
    USURY: "0.263",
    SMMLV: "1423500",
  };
  const curves = { IBR: ibr, SOFR: 0.043 };
  const publish = (type, fields) =>
    market.random.chance(probability) && market.must("feed", undefined, type, { date, ...fields });
  return Promise.all([
    ...Object.entries(fixings).map(([index, value]) => publish("fixing.set", { index, value })),
    ...Object.entries(curves).map(([curve, rate]) =>
      publish("curve.set", {
        curve,
        points: [1, 365].map((days) => ({ days, rate: (rate - days / 100_000).toFixed(5) })),
      }),
    ),
  ]);
}

/** The close of its last day, for each contract that is waiting for one. */
export async function sendFinalPrices(market) {
  const waiting = (await market.list("derivatives", "instruments.list")).filter(
    ({ expired, lastTradingDay }) => !expired && lastTradingDay < market.today,
  );
  await all(waiting, ({ instrument, strike, underlying, lastTradingDay }) => {
    const priced = { instrument: strike === undefined ? instrument : underlying };
    return setPrice(market, "derivatives", "close", priced, lastTradingDay);
  });
}

/** A feed that makes up for a day that it missed, or corrects one. */
export function publishLate(market) {
  const date = market.random.pick([market.in(-1), market.in(-2), addDays(market.today, -1)]);
  if (market.random.chance(0.5)) return publishRates(market, 0.5, date);
  return setPrice(market, "equities", "close", { instrument: market.random.pick(SHARES) }, date);
}
