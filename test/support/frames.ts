import { NO_LIMIT } from "./house.ts";

export const segment = "equities";

export const clockSet = (time) => ({ type: "clock.set", at: `${time.replace(" ", "T")}:00-05:00` });

export const admission = (member) => ({
  type: "member.admit",
  segment,
  member,
  kind: "individual",
  intradayLimit: NO_LIMIT,
});

/** A Monday morning with three members and a price. */
export const OPENING = [
  clockSet("2025-02-10 10:00"),
  ...["M001", "M002", "M003"].map(admission),
  { type: "price.set", segment, instrument: "ECOPETROL", kind: "last", price: "2000" },
];

export function trade(number, fields) {
  return {
    id: `trade-${number}`,
    type: "trade.submit",
    segment,
    venue: "BVC",
    tradeId: `T${number}`,
    product: "spot",
    instrument: "ECOPETROL",
    quantity: "1",
    price: "2000",
    buyer: { member: "M001", account: "P1301" },
    seller: { member: "M002", account: "P1301" },
    ...fields,
  };
}

export const POSITION = { type: "positions.list", segment, member: "M001", account: "P1301" };

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
