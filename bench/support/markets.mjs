// The markets that the benchmarks trade in: 20 members, whose client accounts trade with each other at random.

const MEMBERS = 20;
export const ACCOUNTS = 10_000;
export const FIRST_DAY = "2025-02-10";

const SHARES = [
  ...["ECOPETROL", "PFBCOLOM", "BCOLOMBIA", "ISA", "GEB"],
  ...["CEMARGOS", "GRUPOARGOS", "GRUPOSURA", "PFAVAL", "CELSIA"],
];
const EXPIRIES = ["2025-06-12", "2025-07-10", "2025-08-14", "2025-09-11"];

const MARKETS = {
  equities: { segment: "equities", product: "spot", instruments: SHARES, listings: [] },
  futures: {
    segment: "derivatives",
    product: "trmFuture",
    instruments: EXPIRIES.map((expiry) => `TRM-${expiry}`),
    listings: EXPIRIES.map((expiry) => ({ instrument: `TRM-${expiry}`, underlying: "USDCOP", expiry })),
  },
};

const memberOf = (n) => `M${String(1 + (n % MEMBERS)).padStart(3, "0")}`;
const accountOf = (n) => ({
  member: memberOf(n),
  account: `T${String(Math.floor(n / MEMBERS)).padStart(4, "0")}`,
});

export const clockAt = (date, time) => ({ type: "clock.set", at: `${date}T${time}:00-05:00` });

export function marketOf(name, accounts = ACCOUNTS) {
  const { segment, product, instruments, listings } = MARKETS[name];
  let [seed, traded] = [1, 0];
  const below = (limit) => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed % limit;
  };
  const prices = (kind) =>
    instruments.map((instrument) => ({ type: "price.set", segment, instrument, kind, price: "4000" }));

  return {
    segment,
    prices,

    async open(client) {
      await client.ask(clockAt(FIRST_DAY, "10:00"));
      const admission = {
        type: "member.admit",
        segment,
        kind: "individual",
        intradayLimit: "1000000000000000",
      };
      await client.flood(MEMBERS, (n) => ({ ...admission, member: memberOf(n) }));
      await client.flood(accounts, (n) => ({
        type: "account.open",
        segment,
        ...accountOf(n),
        kind: "client",
        holder: { docType: "CC", docNumber: `${10_000_000 + n}`, name: `Client ${n}` },
      }));
      const deposit = { type: "collateral.deposit", segment, asset: "COP" };
      await client.flood(MEMBERS, (n) => ({
        ...deposit,
        member: memberOf(n),
        purpose: "individual",
        amount: "5000000000",
      }));
      await client.flood(accounts, (n) => ({
        ...deposit,
        ...accountOf(n),
        purpose: "position",
        amount: "5000000",
      }));
      for (const listing of listings)
        await client.ask({ type: "instrument.list", segment, product, ...listing });
      for (const price of prices("last")) await client.ask(price);
    },

    trade() {
      const buyer = below(accounts);
      return {
        type: "trade.submit",
        segment,
        venue: "BVC",
        tradeId: String(++traded).padStart(9, "0"),
        product,
        instrument: instruments[below(instruments.length)],
        quantity: `${1 + below(name === "equities" ? 5_000 : 20)}`,
        price: `${3_950 + below(100)}`,
        buyer: accountOf(buyer),
        seller: accountOf((buyer + 1 + below(accounts - 1)) % accounts),
      };
    },
  };
}
