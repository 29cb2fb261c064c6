import { expect } from "vitest";
import { openHouse, party } from "./house.ts";
import { accountOf, MON } from "./shares.ts";

export const LONG = "M001/P0101";
export const SHORT = "M002/P0101";

/** The derivatives segment at 09:00, with IBR at 9% and two individual members, each with a client T0101. */
export async function openContracts(day = MON) {
  const house = await openHouse("derivatives");
  await house.at(`${day} 09:00`);
  await house.ok("fixing.set", { index: "IBR_ON", date: day, value: "0.09" });
  await Promise.all(
    ["M001", "M002"].flatMap((member) => [house.admit(member), house.openAccount(member, "T0101")]),
  );
  const products = new Map();
  let trades = 0;
  const price = (kind) => (instrument, price, more) =>
    house.ok("price.set", { instrument, kind, price: `${price}`, ...more });

  /** M001's own account buys from M002's, or sells to it if the quantity is negative. */
  function terms(instrument, quantity, price, { account = LONG, against = SHORT } = {}) {
    const [buyer, seller] = (quantity > 0 ? [account, against] : [against, account]).map(party);
    return {
      venue: "BVC",
      tradeId: `T${++trades}`,
      product: products.get(instrument) ?? "trmFuture",
      instrument,
      quantity: `${Math.abs(quantity)}`,
      price: `${price}`,
      buyer,
      seller,
    };
  }
  const amounts = (rows, keyOf, figure) =>
    Object.fromEntries(rows.map((row) => [keyOf(row), Number(row[figure])]));

  return Object.assign(house, {
    last: price("last"),
    close: price("close"),
    terms,
    trade: (...given) => house.ok("trade.submit", terms(...given)),
    listing(instrument, product, listing) {
      products.set(instrument, product);
      return house.ok("instrument.list", { instrument, product, ...listing });
    },
    /** Lists a contract, prices it, and trades it at that price. */
    async hold(instrument, product, listing, quantity, price, parties) {
      await house.listing(instrument, product, listing);
      await house.last(instrument, price);
      await house.trade(instrument, quantity, price, parties);
    },
    set: (name, key, value) => house.ok("parameter.set", { name, key, value }),
    steps: (account = LONG) => house.ok("margin.get", party(account)),
    total: async (account = LONG) => Number((await house.steps(account)).total),
    /** What an account receives for its contracts, by concept. */
    async paid(valueDate, account = LONG) {
      const lines = await house.list("payments.list", { valueDate });
      const own = lines.filter(
        (line) => accountOf(line) === account && !/Margin|Guarantee/.test(line.concept),
      );
      return amounts(own, ({ concept }) => concept, "amount");
    },
    holdings: async (segment = "derivatives") =>
      amounts(await house.list("positions.list", { segment }), accountOf, "quantity"),
    calls: async () => amounts(await house.list("marginCalls.list"), ({ member }) => member, "amount"),
    alerts: async (kind, segment = "derivatives") =>
      (await house.list("alerts.list", { segment }))
        .filter((alert) => alert.kind === kind)
        .map(({ subject }) => subject),
    expectFlat: async (segment = "derivatives") =>
      expect((await house.ok("balance.get", { segment })).flat).toBe(true),
  });
}
