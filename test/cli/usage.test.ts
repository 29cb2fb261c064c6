import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { contraparte, ROOT } from "../support/cli.ts";
import { temporaryFolder } from "../support/house.ts";

test("--version prints the package's version", async () => {
  const { version } = JSON.parse(readFileSync(`${ROOT}package.json`, "utf8"));
  expect(await contraparte(["--version"])).toEqual({ code: 0, stdout: `${version}\n`, stderr: "" });
});

test("--help lists every command, and each has its own", async () => {
  const { code, stdout } = await contraparte(["--help"]);
  expect(code).toBe(0);
  for (const name of [
    "demo",
    "serve",
    "token",
    "run",
    "send",
    "import",
    "audit",
    "backup",
    "restore",
    "report",
    "invoice",
  ])
    expect(stdout).toMatch(new RegExp(`^  ${name} `, "m"));
  expect(await contraparte(["audit", "query", "--help"])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("--at"),
  });
});

test.each([
  ["", "Usage:"],
  ["serv", "Did you mean serve"],
  ["serve --data EMPTY --port 70000", "from 0 to 65535"],
  ["serve --data FILE --port 0", "is not a folder"],
  ["serve --data GARBLED --port 0", "is damaged: its header"],
  ["serve --data EMPTY --port 0 --tls-cert FILE", "both --tls-cert and --tls-key"],
  ["serve --data EMPTY --port 0 --tls-cert FILE --tls-key FILE", "in PEM"],
  ["token create --data FILE --role operator", "is not a folder"],
  ["token create --data EMPTY --role venue", "--party"],
  ["token list --data EMPTY", "holds no tokens"],
  ["run FILE --data UNSET", "the path of a folder"],
  ["run EMPTY", "cannot be read"],
  ["run -", "no requests"],
  ["send FILE --url ws://127.0.0.1:0/v1", "CONTRAPARTE_TOKEN"],
  ["audit verify --data EMPTY", "holds no house journal"],
  ["audit verify --data GARBLED", "is damaged: its header"],
  ["audit query --data EMPTY --at 2025-02-10 {}", "with its offset"],
  ['audit query --data EMPTY --at 2025-02-10T10:00:00Z {"type":"clock.set"}', "not a query"],
])("`%s` fails on standard error, with no stack: %s", async (line, message) => {
  const paths = {
    UNSET: "",
    EMPTY: temporaryFolder(),
    GARBLED: temporaryFolder(),
    FILE: join(temporaryFolder(), "file"),
  };
  writeFileSync(paths.FILE, "{}");
  mkdirSync(join(paths.GARBLED, "house"));
  writeFileSync(join(paths.GARBLED, "house/data.mdb"), "not a store".repeat(2_000));
  const { code, stdout, stderr } = await contraparte(
    line
      .split(" ")
      .filter(Boolean)
      .map((word) => paths[word] ?? word),
  );
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect({ code, stdout }).toEqual({ code: 1, stdout: "" });
});
