import { expect, test } from "vitest";
import { ConnectionError } from "../../src/index.ts";
import { admission, POSITION, segment, times, trade } from "../support/frames.ts";
import { eventually } from "../support/journal.ts";
import { manualHeartbeats, openClient, openRelay, openServer } from "../support/server.ts";

async function throughRelay(options) {
  const server = await openServer();
  const relay = await openRelay(server.url);
  const statuses = [];
  const token = server.token();
  const client = await openClient({
    url: relay.url,
    token,
    onStatus: (status) => statuses.push(status),
    ...options,
  });
  return { server, relay, client, token, statuses };
}

test("a request whose reply was lost is sent again, and applies once", async () => {
  const { server, relay, client, statuses } = await throughRelay();
  relay.loseReplies();
  const reply = client.request(admission("M004"));
  await eventually(async () =>
    expect((await server.operator.request({ type: "members.list", segment })).result.items).toHaveLength(4),
  );
  relay.cut();
  expect((await reply).ok).toBe(true);
  expect(statuses).toEqual(["connected", "reconnecting", "connected"]);
});

test("across repeated cuts, requests keep their order and each transition comes once", async () => {
  const { server, relay, client } = await throughRelay();
  const [steady, broken] = [[], []];
  const from = { seq: 1 };
  await server.operator.subscribe({ segment, from }, (push) => steady.push(push));
  await client.subscribe({ segment, from }, (push) => broken.push(push) % 150 === 0 && relay.cut());
  const seqs = [];
  for (let round = 0; round < 6; round++) {
    const replies = await Promise.all(times(100, (n) => client.request(trade(round * 100 + n))));
    seqs.push(...replies.map(({ seq }) => seq));
  }
  expect(seqs).toEqual(times(600, (n) => seqs[0] + n));
  for (const pushes of [steady, broken])
    await eventually(() => expect(pushes.at(-1).entity).toMatch(/T599$/));
  expect(broken).toEqual(steady);
  expect((await client.request(POSITION)).result.items[0].quantity).toBe("600");
});

test("a subscription that has had no push yet misses nothing while it is away", async () => {
  const { server, relay, client } = await throughRelay();
  const pushes = [];
  await client.subscribe({ segment }, (push) => pushes.push(push));
  relay.loseReplies();
  const { seq } = await server.operator.request(trade(1));
  relay.cut();
  await eventually(() => expect(pushes[0]).toMatchObject({ seq, index: 0 }));
});

test("a connection that goes silent is replaced", async () => {
  const server = await openServer();
  const relay = await openRelay(server.url);
  const beat = manualHeartbeats();
  const client = await openClient({ url: relay.url, token: server.token() });
  relay.loseReplies();
  const reply = client.request(trade(1));
  times(3, beat);
  expect((await reply).ok).toBe(true);
});

test("a revoked token ends the client, and rejects what was waiting", async () => {
  const { server, client, token, statuses } = await throughRelay();
  server.credentials.revoke(token, "2025-02-10T10:00:00-05:00");
  await expect(client.request(trade(1))).rejects.toThrow("refused the token");
  await expect(client.request(trade(2))).rejects.toThrow(ConnectionError);
  expect(statuses.at(-1)).toBe("closed");
});

test("the client gives up after the time that it was given", async () => {
  const { server, client } = await throughRelay({ giveUpAfterMs: 100 });
  await server.close();
  await expect(client.request(trade(1))).rejects.toThrow("Could not reach");
});
