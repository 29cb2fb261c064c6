import { expect, test } from "vitest";
import { contraparte, createToken, launch, listening, MAIN, serve } from "../support/cli.ts";
import { OPENING, POSITION, segment, times, trade } from "../support/frames.ts";
import { temporaryFolder } from "../support/house.ts";
import { eventually } from "../support/journal.ts";
import { openClient, openSocket } from "../support/server.ts";

const TRADES = times(4_000, trade);

async function openMarket(url, token) {
  const client = await openClient({ url, token });
  for (const frame of OPENING) await client.request(frame);
  await client.close();
}

async function storedTrades(client) {
  const { result } = await client.request({ type: "trades.list", segment, limit: 10_000 });
  return new Set(result.items.map(({ tradeId }) => tradeId.replace("T", "trade-")));
}

/** Checks the store as it came back, then sends every trade again. */
async function expectExactlyOnce(url, token, acknowledged) {
  const client = await openClient({ url, token });
  const stored = await storedTrades(client);
  expect(acknowledged.filter(({ id }) => !stored.has(id))).toEqual([]);

  const replies = await Promise.all(TRADES.map((frame) => client.request(frame)));
  const byId = new Map(replies.map((reply) => [reply.id, reply]));
  expect(acknowledged.map(({ id }) => byId.get(id))).toEqual(acknowledged);
  expect((await storedTrades(client)).size).toBe(TRADES.length);
  expect((await client.request(POSITION)).result.items[0].quantity).toBe(`${TRADES.length}`);
}

async function expectCleanAudit(folder) {
  const { code, stdout } = await contraparte(["audit", "verify", "--data", folder]);
  expect(code, stdout).toBe(0);
}

test("killed twice during a flood, the server keeps every acknowledged trade exactly once", async () => {
  const folder = temporaryFolder();
  const token = await createToken(folder);
  let server = await serve(folder);
  await openMarket(server.url, token);

  const acknowledged = [];
  for (const killAt of [300, 1_500]) {
    const { socket, send, frames, closed } = await openSocket(server.url, token);
    socket.on("message", () => frames.length === killAt && server.stop("SIGKILL"));
    // The last is held back, so that the flood is unfinished however the processes are scheduled.
    TRADES.slice(0, -1).forEach(send);
    await Promise.all([closed, server.done]);
    expect(frames.every(({ ok }) => ok)).toBe(true);
    acknowledged.push(...frames);
    server = await serve(folder);
  }
  await expectExactlyOnce(server.url, token, acknowledged);
  await expectCleanAudit(folder);
});

test.skipIf(process.platform !== "linux")(
  "a server whose disk refuses a write stays up, and loses nothing",
  async () => {
    const folder = temporaryFolder();
    const token = await createToken(folder);
    const command = [
      process.execPath,
      MAIN,
      "serve",
      "--data",
      folder,
      "--port",
      "0",
      "--clock",
      "simulated",
    ];
    const limited = await listening(launch("sh", ["-c", 'ulimit -f 8000 && exec "$@"', "sh", ...command]));
    await openMarket(limited.url, token);

    const { send, frames } = await openSocket(limited.url, token);
    TRADES.forEach(send);
    await eventually(() => expect(frames.length).toBe(TRADES.length));
    expect(new Set(frames.filter(({ ok }) => !ok).map(({ error }) => error.code))).toEqual(
      new Set(["unavailable"]),
    );
    expect(await limited.stop()).toMatchObject({
      code: 0,
      stderr: expect.stringContaining("stopped taking work"),
    });

    await expectExactlyOnce(
      (await serve(folder)).url,
      token,
      frames.filter(({ ok }) => ok),
    );
    await expectCleanAudit(folder);
  },
);
