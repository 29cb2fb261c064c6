import { expect, test } from "vitest";
import { contraparte, parseLines, ROOT } from "../support/cli.ts";

test("a missed call in March 2020 ends with the loss borne and the house flat", async () => {
  const { code, stdout, stderr } = await contraparte(["run", `${ROOT}examples/default-2020.jsonl`, "--json"]);
  expect(code, stderr).toBe(0);
  const results = parseLines(stdout).map(({ result }) => result);
  const { loss, layers } = results.find(({ state }) => state === "covered").statement;
  expect(Number(loss)).toBe((5_000_000 * (403_466 - 358_458)) / 100);
  const mutualised = Number(loss) - 1_129_142_700 - 250_000_000 - 380_000_000 - 100_000_000;
  expect(layers.at(-1).bearers.map(({ member, used }) => [member, used])).toEqual([
    ["M002", ((mutualised * 380) / 1150).toFixed(2)],
    ["M003", ((mutualised * 770) / 1150).toFixed(2)],
  ]);
  // Nothing is left in the default account, or of the guarantees that the defaulter was asked for.
  expect(results.at(-1).houseAccounts.map(({ account }) => account)).toEqual([
    "dedicatedResources",
    "settlement",
  ]);
});
