import { expect, test } from "vitest";
import { accountOf } from "../support/shares.ts";
import { ACCOUNTS, forRandomWeeks } from "./equities-scripts.ts";

test("margins and instructions equal those of a separate model, at every stop of a random week", async () => {
  const met = new Set();
  await forRandomWeeks({ seed: 1, numRuns: 12 }, (house, model) => ({
    async atStop(at) {
      const margins = await house.list("margins.list");
      const owed = ACCOUNTS.map((account) => [account, model.margin(account)]).filter(
        ([, sum]) => sum !== "0.00",
      );
      expect(Object.fromEntries(margins.map((margin) => [accountOf(margin), margin.total])), at).toEqual(
        Object.fromEntries(owed),
      );

      const instructions = await house.list("instructions.list");
      instructions.sort((a, b) => (a.instruction < b.instruction ? -1 : 1));
      expect(instructions, at).toMatchObject(model.instructionViews());
      for (const { state, account } of instructions) met.add(state).add(account);
    },
  }));
  expect([...met]).toEqual(expect.arrayContaining(["pending", "late", "settled", "R0001", "G0001", "T0102"]));
});
