import { expect, test } from "vitest";
import { contraparte, parseLines, ROOT } from "../support/cli.ts";

test("the swap plays as its script expects, and pays the difference between its coupons", async () => {
  const { code, stdout, stderr } = await contraparte(["run", `${ROOT}examples/swaps.jsonl`, "--json"]);
  expect(code, stderr).toBe(0);
  const growth = (1 + 0.09 / 360) * (1 + (0.09 * 4) / 360) * (1 + 0.0936 / 360) ** 2;
  const [buyer] = parseLines(stdout).at(-1).result.items;
  expect(Number(buyer.amount)).toBeCloseTo(10_000_000_000 * (growth - 1 - (0.09 * 7) / 360), 1);
});
