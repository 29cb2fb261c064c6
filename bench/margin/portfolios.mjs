// A derivatives book in which every account holds 20 contracts in four groups, and posts pesos.
import { inBatches } from "./harness.mjs";

export const SPOT = 4100;
export const MEMBERS = Array.from({ length: 10 }, (_, n) => `M${101 + n}`);

const EXPIRIES = ["2025-03-21", "2025-06-20", "2025-09-19", "2025-12-19"];
const [TODAY, ...CLOSED] = ["2025-02-12", "2025-02-11", "2025-02-10"];

export const CONTRACTS = [
  ...EXPIRIES.map((expiry, n) => ({ product: "trmFuture", expiry, price: 4120.5 + 45 * n })),
  ...Array.from({ length: 10 }, (_, n) => ({
    product: "trmOption",
    expiry: EXPIRIES[n % 4],
    strike: `${3900 + 50 * n}`,
    right: n % 3 === 0 ? "put" : "call",
    price: 60.25 + 7 * n,
    volatility: "0.14",
  })),
  ...EXPIRIES.slice(0, 2).flatMap((expiry, n) => [
    { product: "tesFuture", expiry, underlying: "TES29", duration: "4", price: 91.125 + n },
    { product: "tesFuture", expiry, underlying: "TES33", duration: "6", price: 99.375 + n },
    { product: "indexFuture", expiry, price: 1610.5 + 20 * n },
  ]),
].map((contract, n) => ({ instrument: `${contract.product}-${n}`.toUpperCase(), ...contract }));

/** From 1 to 40 contracts, bought or sold, scattered so that accounts differ. */
export function quantityOf(pair, contract) {
  const scattered = Math.imul(pair * CONTRACTS.length + contract + 1, 0x9e3779b1) >>> 8;
  const mixed = Math.imul(scattered ^ (scattered >>> 11), 0x85ebca6b) >>> 8;
  return (1 + (mixed % 40)) * (mixed & 0x1000 ? 1 : -1);
}

export function accountsOf(count) {
  return Array.from({ length: count }, (_, n) => ({
    member: MEMBERS[n % MEMBERS.length],
    account: `T${(10_000 + Math.floor(n / MEMBERS.length)).toString().slice(1)}`,
  }));
}

export async function openPortfolios(send, accounts) {
  await send("clock.set", { at: `${TODAY}T09:00:00-05:00` });
  await send("fixing.set", { index: "IBR_ON", date: TODAY, value: "0.09" });
  for (const member of MEMBERS)
    await send("member.admit", { member, kind: "individual", intradayLimit: "1000000000000000" });

  for (const { price, volatility, ...listing } of CONTRACTS) await send("instrument.list", listing);
  // With two closes, each option's gain enters the margin too.
  for (const { instrument, price, volatility } of [...CONTRACTS, { instrument: "USDCOP", price: SPOT }]) {
    for (const [ago, date] of CLOSED.entries()) {
      const close = { instrument, kind: "close", date, price: `${price - ago / 2}` };
      await send("price.set", { ...close, ...(volatility && { volatility }) });
    }
  }

  const holder = { docType: "NIT", docNumber: "900373115", name: "A fund" };
  await inBatches(accounts, (account) => send("account.open", { ...account, kind: "client", holder }));
  await inBatches(accounts, (account) =>
    send("collateral.deposit", { ...account, purpose: "position", asset: "COP", amount: "1500000000" }),
  );
  const trades = Array.from({ length: (accounts.length / 2) * CONTRACTS.length }, (_, n) => n);
  await inBatches(trades, (n) => {
    const [pair, contract] = [Math.floor(n / CONTRACTS.length), n % CONTRACTS.length];
    const { instrument, product, price } = CONTRACTS[contract];
    const quantity = quantityOf(pair, contract);
    const sides = accounts.slice(2 * pair, 2 * pair + 2);
    const [buyer, seller] = quantity > 0 ? sides : sides.toReversed();
    const terms = { product, instrument, quantity: `${Math.abs(quantity)}`, price: `${price}` };
    return send("trade.submit", { venue: "BVC", tradeId: `T${n}`, ...terms, buyer, seller });
  });
}
