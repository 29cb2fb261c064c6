import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { contraparte, createToken, jsonLines, listening, parseLines, serve, start } from "../support/cli.ts";
import { clockSet, OPENING, POSITION, trade } from "../support/frames.ts";
import { temporaryFolder } from "../support/house.ts";
import { tamper } from "../support/journal.ts";
import { loopbackCertificate, openSocket } from "../support/server.ts";

const send = ({ url }, token, requests, ...flags) =>
  contraparte(["send", "-", "--json", "--url", url, ...flags], {
    input: jsonLines(requests),
    env: { CONTRAPARTE_TOKEN: token },
  });

test.each(["SIGINT", "SIGTERM"])(
  "serve prints one line, logs JSON to standard error, and exits cleanly on %s",
  async (signal) => {
    const server = await listening(
      start(["serve", "--data", join(temporaryFolder(), "new/data"), "--port", "0"]),
    );
    expect(await (await fetch(`http://127.0.0.1:${server.port}/health`)).json()).toMatchObject({
      ok: true,
      clock: "wall",
    });
    const { code, stdout, stderr } = await server.stop(signal);
    expect({ code, stdout }).toEqual({ code: 0, stdout: `listening on ws://127.0.0.1:${server.port}/v1\n` });
    expect(parseLines(stderr).at(-1).msg).toBe("shutting down");
  },
);

test("a folder or a port in use is refused in one line", async () => {
  const folder = temporaryFolder();
  const { port } = await serve(folder);
  const refusals = [
    [await contraparte(["serve", "--data", folder, "--port", "0", "--clock", "simulated"]), "another writer"],
    [await contraparte(["run", "-", "--data", folder], { input: jsonLines(OPENING) }), "another writer"],
    [await contraparte(["serve", "--data", temporaryFolder(), "--port", port]), "another --port"],
  ];
  for (const [result, cause] of refusals) {
    expect(result).toEqual({
      code: 1,
      stdout: "",
      stderr: expect.stringMatching(`^contraparte: .*${cause}.*\n$`),
    });
  }
});

test("tokens are created, listed and revoked beside a running server, and never logged", async () => {
  const folder = temporaryFolder();
  const server = await serve(folder);
  const created = await contraparte([
    "token",
    "create",
    "--data",
    folder,
    "--role",
    "venue",
    "--party",
    "BVC",
  ]);
  expect(created).toEqual({ code: 0, stdout: expect.stringMatching(/^cpt_\S+\n$/), stderr: "" });
  const token = created.stdout.trim();
  const { closed } = await openSocket(server.url, token);

  const [listed] = parseLines((await contraparte(["token", "list", "--data", folder])).stdout);
  expect(listed).toMatchObject({ principal: "venue:BVC", role: "venue", party: "BVC" });
  expect((await contraparte(["token", "revoke", "--data", folder, listed.id])).code).toBe(0);
  expect(await closed).toBe(1008);
  expect(await send(server, token, [trade(1)])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("refused the token"),
  });
  expect((await server.stop()).stderr).not.toContain(token);
});

test("send plays a script over TLS, and checks what it expects", async () => {
  const folder = temporaryFolder();
  const [cert, key] = ["cert.pem", "key.pem"].map((name) => join(folder, name));
  const pair = await loopbackCertificate();
  writeFileSync(cert, pair.cert);
  writeFileSync(key, pair.key);
  const token = await createToken(folder);
  const server = await serve(folder, "--tls-cert", cert, "--tls-key", key);
  expect(
    (await send(server, token, [...OPENING, trade(1, { expect: { ok: true } })], "--ca", cert)).code,
  ).toBe(0);
  const unexpected = await send(server, token, [trade(2, { expect: { ok: false } })], "--ca", cert);
  expect(unexpected).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("reply.ok is true, not false"),
  });
});

test("the audit reads history beside a running server, and fails once an entry is missing", async () => {
  const folder = temporaryFolder();
  const token = await createToken(folder);
  const server = await serve(folder);
  const sent = await send(server, token, [
    ...OPENING,
    trade(1),
    POSITION,
    clockSet("2025-02-10 11:00"),
    trade(2),
    POSITION,
  ]);
  const [early, late] = parseLines(sent.stdout)
    .filter(({ result }) => result.items)
    .map(({ result }) => result);
  const query = (at, request) =>
    contraparte(["audit", "query", "--data", folder, "--at", at, JSON.stringify(request)]);
  expect(early).not.toEqual(late);
  expect(JSON.parse((await query("2025-02-10T15:59:59Z", POSITION)).stdout).result).toEqual(early);
  expect(JSON.parse((await query("2025-02-10T11:00:00-05:00", POSITION)).stdout).result).toEqual(late);
  const unborn = await query("2025-02-09T11:00:00-05:00", { ...POSITION, type: "margin.get" });
  expect([unborn.code, JSON.parse(unborn.stdout).error.code]).toEqual([1, "not-found"]);

  const verify = () => contraparte(["audit", "verify", "--data", folder]);
  expect(await verify()).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^equities: ok, \d+ entries/m),
  });
  await server.stop();
  await tamper(folder, ({ journal }) => journal.removeSync(2));
  expect(await verify()).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("equities: FAILED, entry 2 is missing"),
  });
  expect(await query("2025-02-10T15:59:59Z", POSITION)).toMatchObject({ code: 1, stdout: "" });
});
