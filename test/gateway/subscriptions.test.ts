import { expect, onTestFinished, test, vi } from "vitest";
import { Store } from "../../persistence/store.ts";
import { clockSet, segment, times, trade } from "../support/frames.ts";
import { eventually } from "../support/journal.ts";
import { openServer } from "../support/server.ts";

async function follow(server, from, ...who) {
  const socket = await server.socket(...who);
  await socket.ask({ type: "subscribe", segment, from });
  return socket;
}

async function pushesThrough({ pushes }, tradeId) {
  await eventually(() => expect(pushes().at(-1)?.entity).toMatch(new RegExp(`/${tradeId}$`)));
  return pushes();
}

test("history runs into live with no gap and no repeat", async () => {
  const server = await openServer();
  const live = await follow(server, { seq: 0 });
  const submit = (from, count) => Promise.all(times(count, (n) => server.operator.request(trade(from + n))));
  await submit(0, 1_200);
  const [late] = await Promise.all([follow(server, { seq: 1 }), submit(1_200, 800)]);

  const pushes = await pushesThrough(late, "T1999");
  expect(pushes).toEqual(await pushesThrough(live, "T1999"));
  const accepted = pushes.filter(({ to }) => to === "accepted").map(({ entity }) => entity.split("/").at(-1));
  expect(accepted).toEqual(times(2_000, (n) => `T${n}`));
});

test("by default only new transitions come, each with the seq of its reply", async () => {
  const server = await openServer();
  const socket = await follow(server);
  const { seq } = await server.operator.request(trade(1));
  const pushes = await pushesThrough(socket, "T1");
  expect(pushes[0]).toMatchObject({
    push: "transition",
    segment,
    seq,
    index: 0,
    at: "2025-02-10T10:00:00-05:00",
    machine: "operation",
  });
  expect(pushes[0]).not.toHaveProperty("audience");
});

test("a subscription resumes in the middle of an entry", async () => {
  const server = await openServer();
  await server.operator.request(trade(1));
  const all = await pushesThrough(await follow(server, { seq: 1 }), "T1");
  const place = all.findIndex(({ index }) => index === 2);
  const resumed = await follow(server, { seq: all[place].seq, index: 2 });
  expect(await pushesThrough(resumed, "T1")).toEqual(all.slice(place));
});

test("each role is pushed only its own business", async () => {
  const server = await openServer();
  const { operator } = server;
  await operator.request(trade(1));
  await operator.request(trade(2, { venue: "OTHER", buyer: { member: "M003" } }));
  await operator.request(clockSet("2025-02-12 23:59"));
  const seen = async (...who) => {
    const { pushes } = await follow(server, { seq: 1 }, ...who);
    await operator.request(clockSet("2025-02-15 00:00"));
    await eventually(() => expect(pushes().at(-1)?.at).toMatch(/^2025-02-14/));
    const entities = pushes()
      .filter(({ machine }) => machine !== "session")
      .map(({ machine, entity }) => `${machine} ${entity}`);
    return [...new Set(entities)];
  };
  expect(await seen("venue", "OTHER")).toEqual([expect.stringMatching(/^operation .*T2$/)]);
  const member = await seen("member", "M001");
  expect(member.filter((entity) => !entity.includes("M001"))).toEqual([
    expect.stringMatching(/^operation .*T1$/),
  ]);
  expect(new Set((await seen("depository")).map((entity) => entity.split(" ")[0]))).toEqual(
    new Set(["instruction", "payment"]),
  );
  expect(await seen("feed")).toEqual([]);
});

test("unsubscribe stops the pushes", async () => {
  const server = await openServer();
  const { ask, pushes } = await follow(server);
  await ask({ type: "unsubscribe", segment });
  await ask(trade(1));
  await ask(trade(2));
  expect(pushes()).toEqual([]);
});

test("an entry that cannot be read closes the subscriber rather than leave a gap", async () => {
  const server = await openServer();
  const spy = vi.spyOn(Store.prototype, "entry").mockReturnValue(undefined);
  onTestFinished(() => spy.mockRestore());
  const { closed, pushes } = await follow(server, { seq: 1 });
  expect(await closed).toBe(1011);
  expect(pushes()).toEqual([]);
  expect((await server.operator.request(trade(1))).ok).toBe(true);
});
