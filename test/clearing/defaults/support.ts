import { expect } from "vitest";

/** The operator's steps against one member. */
export function stepsFor(house, member = "M001") {
  const send = (step, fields) => house.ok(`default.${step}`, { member, ...fields });
  return {
    send,
    refusal: (step, fields) => house.refusal(`default.${step}`, { member, ...fields }),
    declare: () => send("declare", { reason: "Unpaid." }),
    closeOut: (subject, price, taker) => send("closeOut", { bids: [{ subject, price, member: taker }] }),
    /** Runs the whole waterfall, and checks that the defaulter holds nothing and that the house is flat. */
    async finish() {
      const { statement } = await send("absorb", { through: "continuity" });
      expect(await house.list("positions.list", { member })).toEqual([]);
      const { flat, houseAccounts } = await house.ok("balance.get");
      expect(flat).toBe(true);
      const left = houseAccounts.find(({ account }) => account === "default")?.balance ?? 0;
      expect(Number(left) + Number(statement.uncovered)).toBe(0);
      return statement;
    },
  };
}

/** As `{ positionCollateral: 100 }`. */
export const usedBy = ({ layers }) =>
  Object.fromEntries(layers.map(({ layer, used }) => [layer, Number(used)]));
