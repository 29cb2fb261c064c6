import { expect, test } from "vitest";
import { contraparte, parseLines, ROOT } from "../support/cli.ts";

test("March 2020 plays as its script expects, with three calls made and met", async () => {
  const { code, stdout, stderr } = await contraparte(["run", `${ROOT}examples/march-2020.jsonl`, "--json"]);
  expect(code, stderr).toBe(0);
  const met = parseLines(stdout)
    .flatMap(({ result }) => result.items ?? [])
    .filter(({ state }) => state === "met");
  // Margin − collateral − variation − the individual guarantee, as in the examples' README.
  expect(met.map(({ called }) => Number(called))).toEqual([
    1_198_134_000 - 1_129_142_700 + 1_095_100_000 - 250_000_000,
    1_270_917_900 - 1_208_072_250 + 997_550_000 - 250_000_000,
    1_291_477_950 - 1_270_917_900 + 790_050_000 - 250_000_000,
  ]);
});
