import { openHouse, party } from "./house.ts";

// A week of July 2025 with no holiday in either currency, and the Monday after it.
export const [MON, TUE, WED, THU, FRI, NEXT_MON] = ["07", "08", "09", "10", "11", "14"].map(
  (day) => `2025-07-${day}`,
);

export const instructionOf = (member, date = TUE) => `${date}/USDCOP/${member}`;

/** By default M001 buys a million dollars from M002 at 4,000, for Tuesday. */
export function dollars(tradeId, { buyer = "M001/P0101", seller = "M002/P0101", ...terms } = {}) {
  return {
    venue: "SETFX",
    tradeId,
    product: "spot",
    instrument: "USDCOP",
    quantity: "1000000",
    price: "4000",
    valueDate: TUE,
    buyer: party(buyer),
    seller: party(seller),
    ...terms,
  };
}

/**
 * Monday at 09:00, after a close and a TRM of 4,000. M001 is a general member that clears for N001.
 * No individual guarantee is asked for, so that no daily payment gets in the way.
 */
export async function openFx({ lole = "500000000", day = MON } = {}) {
  const house = await openHouse("fx");
  await house.at(`${day} 09:00`);
  await house.ok("price.set", { instrument: "USDCOP", kind: "close", price: "4000", date: "2025-06-13" });
  await house.ok("fixing.set", { index: "TRM", date: day, value: "4000" });
  for (const key of ["individual", "general"])
    await house.ok("parameter.set", { name: "minimumIndividualGuarantee", key, value: "0" });
  await house.admit("M001", { kind: "general", lole });
  for (const member of ["M002", "M003"]) await house.admit(member, { lole: "500000000" });
  await house.ok("member.admit", { member: "N001", kind: "nonClearing", clearingMember: "M001" });

  const statesOf = async (type, key, fields) =>
    Object.fromEntries((await house.list(type, fields)).map((item) => [key(item), item.state]));
  return Object.assign(house, {
    trade: async (tradeId, terms) => (await house.ok("trade.submit", dollars(tradeId, terms))).state,
    stateOf: async (tradeId) => (await house.ok("trade.get", { venue: "SETFX", tradeId })).state,
    price: (kind, price) => house.ok("price.set", { instrument: "USDCOP", kind, price }),
    confirm: async (member, leg, date = TUE) =>
      (
        await house.ok("instruction.confirm", {
          instruction: instructionOf(member, date),
          ...(leg && { leg }),
        })
      ).state,
    /** States by `MEMBER CURRENCY`. */
    transfers: (valueDate = TUE) =>
      statesOf("fundsTransfers.list", ({ member, currency }) => `${member} ${currency}`, { valueDate }),
    instructions: (settlementDate = TUE) =>
      statesOf("instructions.list", ({ member }) => member, { settlementDate }),
    alerts: async (kind) =>
      (await house.list("alerts.list")).filter((alert) => alert.kind === kind).map(({ subject }) => subject),
    /** Amounts by `PURPOSE ASSET`. */
    posted: async (member) =>
      Object.fromEntries(
        (await house.list("collateral.list", { member })).flatMap(({ purpose, holdings }) =>
          holdings.map(({ asset, amount }) => [`${purpose} ${asset}`, amount]),
        ),
      ),
  });
}
