import { liveContract } from "./contracts.mjs";
import { addDays, all, VENUE } from "./market.mjs";
import { AGENT, CLIENT_ACCOUNTS, CODES, clearerOf, finalAccount, TREASURY } from "./members.mjs";
import { BOND, EVENTFUL_SHARES, priceOf, SHARES } from "./prices.mjs";

const SIDES = ["buyer", "seller"];

function financing(market, cash) {
  const { random } = market;
  const start = random.pick([0, 0, 1]);
  return {
    settlementDate: market.in(start),
    returnDate: market.in(start + random.between(1, 4)),
    ...(cash !== undefined && { cash: cash.toFixed(0), returnCash: (cash * 1.0007).toFixed(0) }),
  };
}

/** The terms of a new trade in each segment. */
const TERMS = {
  equities(market) {
    const { random, prices } = market;
    const product = random.weighted([
      [6, "spot"],
      [1, "repo"],
      [1, "lending"],
    ]);
    const instrument = random.pick(product === "spot" ? SHARES : EVENTFUL_SHARES);
    const quantity = random.pick([100, 1_000, random.between(1, 50_000)]);
    const terms = { product, instrument, quantity: `${quantity}` };
    const price = priceOf(market, instrument);
    if (product === "spot") return { ...terms, price };
    if (product === "repo")
      return { ...terms, ...financing(market, quantity * prices.get(instrument) * 0.8) };
    return {
      ...terms,
      ...financing(market),
      premium: `${quantity * 3}`,
      ...(random.chance(0.8) && { price }),
    };
  },

  derivatives(market) {
    const { product, instrument } = liveContract(market) ?? market.contracts[0];
    const size = product === "ndf" || product === "trmOtcOption" ? 10_000.01 : 1;
    const quantity = `${Number((market.random.between(1, 20) * size).toFixed(2))}`;
    return { product, instrument, quantity, price: priceOf(market, instrument) };
  },

  fixedIncome(market) {
    const face = market.random.between(1, 2_000) * 1_000_000;
    const terms = { instrument: BOND, quantity: `${face}` };
    if (market.random.chance(0.75))
      return {
        ...terms,
        product: "sellBuyBack",
        ...financing(market, (face * market.prices.get(BOND)) / 100),
      };
    const seller = { member: TREASURY, account: "P1401" };
    return { ...terms, product: "treasuryLending", returnDate: market.in(1), premium: "12345.67", seller };
  },

  fx: (market) => ({
    product: "spot",
    instrument: "USDCOP",
    quantity: market.random.pick(["250000", "1000000", "33333.33"]),
    price: priceOf(market, "USDCOP"),
    valueDate: market.in(market.random.between(0, 2)),
  }),

  swaps(market) {
    const { random } = market;
    const start = market.in(random.between(0, 2));
    const terms = { quantity: `${random.between(1, 20) * 500_000_000}`, price: "0.0885", start };
    const soon = market.in(random.between(3, 8));
    return random.pick([
      { ...terms, product: "ois", end: soon, paymentLag: random.between(0, 2) },
      {
        ...terms,
        product: "ois",
        end: addDays(start, 400),
        additionalPayment: { date: soon, amount: "1000.01", payer: "buyer" },
      },
      { ...terms, product: "irs", instrument: "IBR_1M", end: addDays(start, 35) },
      {
        ...terms,
        product: "ccbso",
        price: "0.001",
        end: soon,
        dollarNotional: "1000000",
        notionalExchange: "both",
        paymentLag: 1,
      },
    ]);
  },
};

function partyOf(market, segment, member, product) {
  const mayWait = segment !== "swaps" && market.random.chance(0.3);
  return mayWait ? { member } : finalAccount(market, segment, member, product);
}

export async function submit(market, segment, given) {
  const { random } = market;
  const terms = given ?? TERMS[segment](market);
  const [buyer, seller] = SIDES.map(() => partyOf(market, segment, random.pick(CODES), terms.product));
  const trade = { buyer, seller, ...terms, venue: VENUE, tradeId: market.name("T") };
  if ((await market.send("venue", segment, "trade.submit", trade)) === undefined) return undefined;
  market.trades[segment].push(trade);
  // A venue that lost its own state sends the trade again under a new id.
  if (random.chance(0.05)) await market.send("venue", segment, "trade.submit", trade);
  return trade;
}

/** Calls `act` with a recent trade, as it now stands, and one of its lots. */
const onTrade = (act) => async (market, segment) => {
  const submitted = market.random.pick(market.trades[segment].slice(market.random.chance(0.7) ? -8 : -40));
  if (submitted === undefined) return;
  const name = { venue: VENUE, tradeId: submitted.tradeId };
  const { lots } = await market.must("venue", segment, "trade.get", name);
  const lot = market.random.pick(lots);
  if (lot === undefined) return;
  const part = market.random.chance(0.5) ? lot.quantity : `${Math.ceil(lot.quantity * market.random.next())}`;
  await act({ market, segment, submitted, name, lot, part });
};

/** Allocates a lot that is in the daily account, and transfers any other. */
export const move = onTrade(({ market, segment, submitted, name, lot, part }) => {
  const { side, member, account: from, client: fromClient } = lot;
  const fields = {
    ...name,
    side,
    quantity: part,
    ...finalAccount(market, segment, member, submitted.product),
  };
  const who = segment === "equities" ? "venue" : `member ${member}`;
  return from === "D0001"
    ? market.send(who, segment, "trade.allocate", fields)
    : market.send(who, segment, "trade.transfer", { ...fields, from, fromClient });
});

export const giveUp = onTrade(async ({ market, segment, name, lot: { side, member, account }, part }) => {
  const { random } = market;
  const to = { member: random.pick(CODES), account: random.pick(CLIENT_ACCOUNTS) };
  const id = { giveUp: market.name("U") };
  const offer = { ...id, ...name, side, quantity: part, from: { member, account }, to };
  if ((await market.send(`member ${member}`, segment, "giveUp.request", offer)) === undefined) return;
  if (random.chance(0.1)) await market.send(`member ${member}`, segment, "giveUp.cancel", id);
  await all([...new Set([to.member, clearerOf(to.member)])], (taker) => {
    const answer = random.weighted([
      [8, "giveUp.accept"],
      [1, "giveUp.reject"],
      [1, undefined],
    ]);
    return answer && market.send(`member ${taker}`, segment, answer, { ...id, member: taker });
  });
});

export const annul = onTrade(async ({ market, segment, submitted, name }) => {
  const annulled = await market.send("venue", segment, "trade.annul", name);
  if (annulled === undefined || market.random.chance(0.6)) return;
  const [buyer, seller] = SIDES.map((side) =>
    finalAccount(market, segment, submitted[side].member, submitted.product),
  );
  await submit(market, segment, { ...submitted, buyer, seller, corrects: name.tradeId });
});

/** The opposite trade, which leaves instructions with no shares, or no cash, and positions of zero. */
export const reverse = onTrade(({ market, segment, submitted }) => {
  const { buyer: seller, seller: buyer, corrects: _, ...terms } = submitted;
  const price =
    terms.price && market.random.chance(0.5) ? `${Math.ceil(terms.price * 101) / 100}` : terms.price;
  return submit(market, segment, { ...terms, price, buyer, seller });
});

export async function rejectHeld(market, segment) {
  const { venue, tradeId } =
    market.random.pick(await market.list(segment, "trades.list", { state: "held" })) ?? {};
  if (tradeId) await market.send("operator", segment, "trade.reject", { venue, tradeId, reason: "No room." });
}

export const settleEarly = onTrade(({ market, segment, submitted, name }) => {
  const date = market.in(market.random.between(0, 1));
  return all(SIDES, (side) => {
    const { member } = submitted[side];
    return market.send(`member ${member}`, segment, "trade.settleEarly", { ...name, member, date });
  });
});

export const holdBackRepo = onTrade(({ market, segment, submitted, name }) => {
  const type = market.random.pick(["repo.exclude", "repo.exclude", "repo.release"]);
  return market.send(`member ${submitted.seller.member}`, segment, type, name);
});

export const terminate = onTrade(({ market, segment, name }) =>
  market.send("venue", segment, "trade.terminate", name),
);

export async function answerAsAgent(market, segment) {
  const awaited = await market.list(segment, "agentLots.list", { agent: AGENT, answer: "awaited" });
  await all(awaited, ({ operation, side, member, account }) => {
    const type = market.random.chance(0.8) ? "trade.admit" : "trade.return";
    return market.send(`agent ${AGENT}`, segment, type, { agent: AGENT, operation, side, member, account });
  });
}
