import { expect, test } from "vitest";
import { contraparte, ROOT } from "../support/cli.ts";

test("the foreign exchange example gets every reply that it expects", async () => {
  const { code, stderr } = await contraparte(["run", `${ROOT}examples/fx-day.jsonl`]);
  expect(code, stderr).toBe(0);
  expect(stderr).toContain("0 refused");
});
