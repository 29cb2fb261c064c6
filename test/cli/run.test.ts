import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { contraparte, jsonLines, parseLines } from "../support/cli.ts";
import { admission, OPENING, POSITION, segment, trade } from "../support/frames.ts";
import { temporaryFolder } from "../support/house.ts";

const run = (requests, ...flags) =>
  contraparte(["run", "-", "--json", ...flags], { input: jsonLines(requests) });

test("replies go to standard output and the rest to standard error, and the temporary store is removed", async () => {
  const TMPDIR = temporaryFolder();
  const input = jsonLines([
    ...OPENING,
    trade(1, { expect: { result: { state: "accepted" } } }),
    { type: "nonsense" },
  ]);
  const { code, stdout, stderr } = await contraparte(["run", "-", "--json"], { input, env: { TMPDIR } });
  expect(code).toBe(0);
  expect(parseLines(stdout).slice(-2)).toMatchObject([
    { id: "trade-1", ok: true },
    { id: "line-7", error: { code: "invalid" } },
  ]);
  expect(stderr).toMatch(/^scope \w+\n7 requests, 1 refused, 0 not as expected\n$/);
  expect(readdirSync(TMPDIR)).toEqual([]);
});

test("a reply that is not as expected fails the run, by line and field, after the whole script", async () => {
  const { code, stdout, stderr } = await run([
    ...OPENING,
    trade(1, { expect: { result: { state: "held" } } }),
    trade(2),
  ]);
  expect(code).toBe(1);
  expect(stderr).toContain('line 6 (id "trade-1"): reply.result.state is "accepted", not "held"');
  expect(parseLines(stdout)).toHaveLength(7);
});

test("a broken line stops the script before anything is done", async () => {
  const folder = temporaryFolder();
  const result = await contraparte(["run", "-", "--data", folder], {
    input: `${jsonLines(OPENING)}{"type":`,
  });
  expect(result).toMatchObject({ code: 1, stdout: "", stderr: expect.stringContaining("Line 6") });
  expect(readdirSync(folder)).toEqual([]);
});

test("--resume finishes an interrupted script without repeating its start", async () => {
  const folder = temporaryFolder();
  const script = [...OPENING, trade(1), admission("M004"), trade(2), POSITION].map((frame) => ({
    ...frame,
    expect: { ok: true },
  }));
  const first = await run(script.slice(0, 7), "--data", folder);
  const resumed = await run(script, "--data", folder, "--resume", /scope (\w+)/.exec(first.stderr)[1]);
  expect(resumed.code).toBe(0);
  expect(resumed.stdout.startsWith(first.stdout)).toBe(true);
  expect(parseLines(resumed.stdout).at(-1).result.items[0].quantity).toBe("2");
});

test("a script saved on Windows, in UTF-16 with blank lines, plays the same", async () => {
  const file = join(temporaryFolder(), "script.jsonl");
  writeFileSync(file, `\ufeff${jsonLines(OPENING).replaceAll("\n", "\r\n\r\n")}`, "utf16le");
  const { code, stdout } = await contraparte(["run", file]);
  expect(code).toBe(0);
  expect(stdout).toMatch(/^ +9 +price\.set +ok$/m);
});

test("what import prints, run takes", async () => {
  const folder = temporaryFolder();
  await run(OPENING, "--data", folder);
  const imported = await contraparte(
    ["import", "prices", "-", "--segment", segment, "--instrument", "ENKA"],
    {
      input: "Date,Close\n2025-02-07,16.5\n2025-02-06,16.25\n",
    },
  );
  const { stderr } = await contraparte(["run", "-", "--data", folder], { input: imported.stdout });
  expect(stderr).toContain("2 requests, 0 refused");
});
