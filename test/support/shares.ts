import { openHouse, party } from "./house.ts";

// A week with no holiday. What is traded on the Monday settles on the Wednesday.
export const MON = "2025-02-10";
export const TUE = "2025-02-11";
export const WED = "2025-02-12";
export const THU = "2025-02-13";
export const FRI = "2025-02-14";

/**
 * Made-up closes that keep the arithmetic short. One share at risk costs:
 * ECOPETROL 2,000 × 14% = 280; ISA 20,000 × 15.5% = 3,100; ENKA 16.5 × 25% = 4.125.
 */
export const CLOSES = { ECOPETROL: "2000", ISA: "20000", ENKA: "16.5" };

/**
 * The equities segment at 09:00, with closes and three individual members. Each has a client account
 * T0101, and M001 has a second one, T0102, and a gross account, G0001.
 */
export async function openShares(day = MON) {
  const house = await openHouse("equities");
  await house.at(`${day} 09:00`);
  await Promise.all([
    ...["M001", "M002", "M003"].flatMap((member) => [
      house.admit(member),
      house.openAccount(member, "T0101"),
    ]),
    house.openAccount("M001", "T0102"),
    house.openAccount("M001", "G0001", { kind: "gross" }),
    ...Object.entries(CLOSES).map(([instrument, price]) =>
      house.ok("price.set", { instrument, kind: "close", price, date: "2024-01-02" }),
    ),
  ]);
  return Object.assign(house, {
    trade: (tradeId, terms) => house.ok("trade.submit", spot(tradeId, terms)),
    price: (kind, price, more) => house.ok("price.set", { instrument: "ECOPETROL", kind, price, ...more }),
    confirm: (instruction, more) => house.ok("instruction.confirm", { instruction, ...more }),
    stateOf: async (tradeId) => (await house.ok("trade.get", named(tradeId))).state,
    instruction: async (id) =>
      (await house.list("instructions.list")).find(({ instruction }) => instruction === id),
    /** As `{ "M001/P1301": "100" }`. */
    holdings: async (instrument = "ECOPETROL") =>
      Object.fromEntries(
        (await house.list("positions.list", { instrument })).map((held) => [accountOf(held), held.quantity]),
      ),
    /** One side's lots, as `{ "M001/P1301": [quantity, cash] }`. */
    lots: async (tradeId, side) =>
      Object.fromEntries(
        (await house.ok("trade.get", named(tradeId))).lots
          .filter((lot) => lot.side === side)
          .map((lot) => [accountOf(lot), [lot.quantity, lot.cash]]),
      ),
  });
}

export const accountOf = ({ member, account }) => `${member}/${account}`;

export const named = (tradeId, more) => ({ venue: "BVC", tradeId, ...more });

/** Unless `terms` say otherwise, M001 buys 100 ECOPETROL at 2,000 from M002, both on their own account. */
export function spot(tradeId, { buyer = "M001/P1301", seller = "M002/P1301", ...terms } = {}) {
  return named(tradeId, {
    product: "spot",
    instrument: "ECOPETROL",
    quantity: "100",
    price: "2000",
    buyer: party(buyer),
    seller: party(seller),
    ...terms,
  });
}

/** The instruction into which an account's Monday trades are netted. */
export const netted = (account, instrument = "ECOPETROL") => `${MON}/${WED}/${instrument}/${account}`;
