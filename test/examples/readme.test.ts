import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ROOT } from "../support/cli.ts";

test("the examples' README lists every example", () => {
  const readme = readFileSync(`${ROOT}examples/README.md`, "utf8");
  const unlisted = readdirSync(`${ROOT}examples`).filter((name) => !readme.includes(`\`${name}\``));
  expect(unlisted).toEqual(["README.md"]);
});
