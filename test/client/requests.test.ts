import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { WebSocketServer } from "ws";
import { ConnectionError, connect } from "../../src/index.ts";
import { segment, trade } from "../support/frames.ts";
import { eventually } from "../support/journal.ts";
import { openClient, openServer } from "../support/server.ts";

test("two requests under one id each get their own reply", async () => {
  const { operator } = await openServer();
  const replies = await Promise.all(
    [trade(1), trade(1, { price: "1" }), trade(1)].map((frame) => operator.request(frame)),
  );
  expect(replies.map(({ error }) => error?.code)).toEqual([undefined, "conflict", undefined]);
});

test("a request that the server could not pair with a reply is refused, not left waiting", async () => {
  const { operator } = await openServer();
  for (const fields of [{ id: 7 }, { id: "" }, { venue: "x".repeat(2 ** 20) }]) {
    expect((await operator.request(trade(1, fields))).error.code).toBe("invalid");
  }
  expect((await operator.request(trade(1))).ok).toBe(true);
});

test("a segment is followed once at a time, and can be followed again after closing", async () => {
  const { operator } = await openServer();
  const [first, second] = [[], []];
  const subscription = await operator.subscribe({ segment }, (push) => first.push(push));
  await expect(operator.subscribe({ segment }, () => {})).rejects.toThrow("already follows");
  await expect(operator.subscribe({ segment: "bonds" }, () => {})).rejects.toThrow("segment: expected");
  await Promise.all([subscription.close(), operator.subscribe({ segment }, (push) => second.push(push))]);
  await operator.request(trade(1));
  await eventually(() => expect(second).not.toEqual([]));
  expect(first).toEqual([]);
});

test("closing rejects what is waiting", async () => {
  const { operator } = await openServer();
  await Promise.all([expect(operator.request(trade(1))).rejects.toThrow("was closed"), operator.close()]);
});

test("whatever stops the first connection is a ConnectionError", async () => {
  const { url, token, close } = await openServer();
  const good = token();
  for (const options of [
    { token: "wrong" },
    { token: "two\nlines" },
    { url: "nowhere" },
    { url: `${url}x` },
  ]) {
    await expect(connect({ url, token: good, ...options })).rejects.toThrow(ConnectionError);
  }
  await close();
  await expect(connect({ url, token: good })).rejects.toThrow(ConnectionError);
});

test("a WebSocket server that is no gateway ends the client, and not its process", async () => {
  const other = new WebSocketServer({ host: "127.0.0.1", port: 0 });
  onTestFinished(() => other.close());
  other.on("connection", (socket) => socket.on("message", () => socket.send("hello")));
  await once(other, "listening");
  const client = await openClient({ url: `ws://127.0.0.1:${other.address().port}`, token: "any" });
  await expect(client.request(trade(1))).rejects.toThrow("not a contraparte gateway");
});
