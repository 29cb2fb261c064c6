import { expect, test } from "vitest";
import { accountOf } from "../support/shares.ts";
import { everything, forRandomWeeks } from "./equities-scripts.ts";

/** Sums of whole shares or pesos by key, without those that come to zero. */
function sums(rows, keyOf, figure) {
  const totals = new Map();
  for (const row of rows) totals.set(keyOf(row), (totals.get(keyOf(row)) ?? 0n) + BigInt(row[figure]));
  return Object.fromEntries([...totals].filter(([, total]) => total !== 0n));
}

const share = ({ instrument }) => instrument;
const holding = (row) => `${accountOf(row)}/${row.instrument}`;
const batch = ({ tradeDate, instrument }) => `${tradeDate}/${instrument}`;
const moved = (whole, pending) => BigInt(whole) + (whole.startsWith("-") ? 1n : -1n) * BigInt(pending);

test("the house stays flat through a random week, by its positions, instructions and records", () =>
  forRandomWeeks({ seed: 2, numRuns: 6 }, (house) => ({
    async atStop(at) {
      const views = await everything(house);
      const [positions, instructions, records] = ["positions", "instructions", "records"].map(
        (of) => views[`${of}.list`].items,
      );
      const received = instructions.map(({ instrument, quantity, pending, cash, pendingCash }) => ({
        instrument,
        quantity: moved(quantity, pending),
        cash: moved(cash, pendingCash),
      }));

      // What members are still to receive and what they have received cancel out.
      expect(sums([...positions, ...received], share, "quantity"), at).toEqual({});
      for (const figure of ["quantity", "cash"]) {
        expect(sums([...records, ...received], share, figure), at).toEqual({});
        expect(sums(instructions, batch, figure), at).toEqual({});
      }
      expect(sums(records, holding, "quantity"), at).toEqual(sums(positions, holding, "quantity"));
      expect(views["balance.get"].flat, at).toBe(true);
    },
  })));
