import { openHouse, party } from "./house.ts";
import { accountOf, MON, named } from "./shares.ts";

export const FUTURE = "TRM-2506";

/**
 * The derivatives segment on Monday at 09:00, with one dollar future that closed at 4,000. A contract
 * is 50,000 dollars, so it costs 50,000 × 4,000 × 6.3% = 12,600,000 in margin, and a peso moves 50,000.
 * M001 and M002 clear for themselves, and G001 clears for N001. All but G001 have a client account T0101,
 * and M001 has T0102 too.
 */
export async function openDollars() {
  const house = await openHouse("derivatives");
  await house.at(`${MON} 09:00`);
  await Promise.all([
    house.admit("M001"),
    house.admit("M002"),
    house.admit("G001", { kind: "general" }),
    house.ok("member.admit", { member: "N001", kind: "nonClearing", clearingMember: "G001" }),
    ...["M001", "M002", "N001"].map((member) => house.openAccount(member, "T0101")),
    house.openAccount("M001", "T0102"),
    house.ok("instrument.list", { instrument: FUTURE, product: "trmFuture", expiry: "2025-06-12" }),
    house.ok("price.set", { instrument: FUTURE, kind: "close", price: "4000", date: "2025-02-07" }),
  ]);
  return Object.assign(house, {
    trade: async (tradeId, terms) => (await house.ok("trade.submit", future(tradeId, terms))).state,
    price: (kind, price) => house.ok("price.set", { instrument: FUTURE, kind, price }),
    stateOf: async (tradeId) => (await house.ok("trade.get", named(tradeId))).state,
    setLimit: (member, intradayLimit) => house.ok("member.amend", { member, intradayLimit }),
    /** As `{ "M001/P0101": "10" }`. */
    holdings: async () =>
      Object.fromEntries(
        (await house.list("positions.list")).map((held) => [accountOf(held), held.quantity]),
      ),
    /** One concept's lines, as `{ "M001/P0101": "-500000.00" }`. */
    lines: async (valueDate, concept) =>
      Object.fromEntries(
        (await house.list("payments.list", { valueDate, concept })).map((line) => [
          line.account ? accountOf(line) : line.member,
          line.amount,
        ]),
      ),
  });
}

/** Unless `terms` say otherwise, M001 buys 10 contracts at 4,000 from M002, both on their own account. */
export function future(tradeId, { buyer = "M001/P0101", seller = "M002/P0101", ...terms } = {}) {
  return named(tradeId, {
    product: "trmFuture",
    instrument: FUTURE,
    quantity: "10",
    price: "4000",
    buyer: party(buyer),
    seller: party(seller),
    ...terms,
  });
}
