import { expect, onTestFinished, test, vi } from "vitest";
import WebSocket from "ws";
import { segment, times, trade } from "../support/frames.ts";
import { eventually, holdCommits } from "../support/journal.ts";
import { manualHeartbeats, openServer, openSocket } from "../support/server.ts";

const MIB = 2 ** 20;

/** The server's end of each connection that it has stopped reading. */
function pausedByServer() {
  const spy = vi.spyOn(WebSocket.prototype, "pause");
  onTestFinished(() => spy.mockRestore());
  return () => spy.mock.contexts.find((socket) => socket._isServer && socket.isPaused);
}

test("thirty thousand requests written at once are all answered, and applied in order", async () => {
  const { send, frames } = await (await openServer()).socket();
  const price = (n) => ({
    id: `p${n}`,
    type: "price.set",
    segment,
    instrument: "ENKA",
    kind: "last",
    price: `${n + 1}`,
  });
  const requests = times(30_000, (n) => (n % 10 === 0 ? trade(n) : price(n)));
  requests.forEach(send);
  await eventually(() => expect(frames.length).toBe(requests.length));
  expect(frames.every(({ id, seq }, n) => id === requests[n].id && seq > (frames[n - 1]?.seq ?? 0))).toBe(
    true,
  );
});

test("while the disk is slow, the sender is slowed and not refused", async () => {
  const { send, frames } = await (await openServer()).socket();
  const paused = pausedByServer();
  const { release } = holdCommits();
  for (let n = 0; n < 4_000; n++) send(trade(1, { id: `${n}` }));
  await eventually(() => expect(paused()).toBeDefined());
  release();
  await eventually(() => expect(frames.filter(({ ok }) => ok).length).toBe(4_000));
});

test("a client that stops reading costs bounded memory, holds up nobody, is dropped, and can resume", async () => {
  const beat = manualHeartbeats();
  const { url, token, operator } = await openServer();
  const paused = pausedByServer();
  const stalled = await openSocket(url, token());
  const { result } = await stalled.ask({ type: "subscribe", segment });
  stalled.socket.pause();
  for (let n = 0; n < 10_000; n++) stalled.send({ id: `${n}`, type: "parameters.list", segment });
  const serverEnd = await eventually(() => {
    expect(paused().bufferedAmount).toBeGreaterThan(MIB);
    return paused();
  });

  await operator.request(trade(1));
  expect(serverEnd.bufferedAmount).toBeLessThan(4 * MIB);
  await operator.close();
  await eventually(() => {
    beat();
    expect(serverEnd.readyState).toBe(WebSocket.CLOSED);
  });

  const resumed = await openSocket(url, token());
  await resumed.ask({ type: "subscribe", segment, from: result.from });
  await eventually(() => expect(resumed.pushes().at(-1)?.entity).toMatch(/T1$/));
});

test("a client that pings and never reads is no longer read from", async () => {
  const { socket } = await (await openServer()).socket();
  const paused = pausedByServer();
  socket.pause();
  await eventually(() => {
    for (let n = 0; n < 5_000; n++) socket.ping(Buffer.alloc(125));
    expect(paused()).toBeDefined();
  });
  expect(paused().bufferedAmount).toBeLessThan(4 * MIB);
});
