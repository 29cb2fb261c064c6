import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { launch, ROOT } from "../support/cli.ts";

const FOLDER = `${ROOT}test/simulator/`;

const simulate = (...flags) => launch(process.execPath, [`${FOLDER}main.mjs`, ...flags]).done;

test("three days of crashes and lost connections break no promise, and their seed repeats them exactly", async () => {
  const [first, second] = await Promise.all(
    [1, 2].map(() => simulate("--seed", "2", "--days", "3", "--coverage")),
  );
  expect(first.code, first.stdout + first.stderr).toBe(0);
  for (const fault of ["crashes", "lostCommits", "duplicates", "reconnections"])
    expect(first.stdout).toMatch(new RegExp(` ${fault}=[1-9]`));
  for (const segment of ["equities", "derivatives", "fixedIncome", "fx", "swaps"])
    expect(first.stdout).toContain(`${segment} trade.submit ok`);
  expect(first.stdout).toContain("offering order.submit ok");
  expect(second.stdout).toBe(first.stdout);
}, 300_000);

test.each([
  ["reply-before-flush", /was answered before entry \d+ was on disk/],
  ["forgotten-receipts", /got two answers|was applied twice/],
  ["lost-message", /the position of \S+ in (ECOPETROL|K\d+) is/],
  ["unbalanced-cash", /In derivatives, the net payment of/],
  ["throwing-rule", /A planted fault/],
])("it catches the planted bug %s, and says how to repeat the run", async (plant, complaint) => {
  const { code, stdout } = await simulate("--seed", "2", "--days", "2", "--plant", plant);
  expect(code).toBe(1);
  expect(stdout).toMatch(complaint);
  expect(stdout).toContain(`npm run simulate -- --seed 2 --days 2 --clock simulated --plant ${plant}`);
});

test("the model shares no code with the product", () => {
  const sources = readdirSync(`${FOLDER}model`).map((name) => readFileSync(`${FOLDER}model/${name}`, "utf8"));
  const imported = new Set(sources.flatMap((source) => source.match(/(?<=from ")[^"]+/g) ?? []));
  expect([...imported].filter((name) => !name.startsWith("./")).sort()).toEqual(["decimal.js", "node:util"]);
});
