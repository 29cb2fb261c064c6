import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { verify } from "../../src/engine/audit.ts";
import { clockSet, POSITION, segment, trade } from "../support/frames.ts";
import {
  entriesOf,
  eventually,
  failCommits,
  holdCommits,
  interceptCommits,
  openMarket,
} from "../support/journal.ts";

const held = async (send) => (await send(POSITION)).result.items[0]?.quantity;

test("no reply, query result or push leaves before its commit", async () => {
  const { house, send } = await openMarket();
  const { reached, release } = holdCommits();
  const left = [];
  house.engine.feed(segment).listen(() => left.push("push"));
  const replies = [trade(1), trade(1), POSITION].map((frame) => send(frame).then(() => left.push("reply")));
  await reached;
  await sleep(50);
  expect(left).toEqual([]);
  release();
  await Promise.all(replies);
  expect(left).toContain("push");
});

test("a failed commit is unavailable and not remembered, and the segment resumes from what is stored", async () => {
  const { house, send } = await openMarket();
  await send(trade(1));
  const mend = failCommits();
  const replies = await Promise.all([trade(2), POSITION].map(send));
  for (const { error } of replies)
    expect(error).toMatchObject({ code: "unavailable", message: expect.stringContaining("disk is full") });
  expect(house.engine.health()).toMatchObject({
    ok: false,
    journals: { house: { ok: true }, equities: { ok: false } },
  });

  mend();
  await eventually(async () => expect(await held(send)).toBe("1"));
  expect((await send(trade(2, { quantity: "5" }))).ok).toBe(true);
  expect(await held(send)).toBe("6");
  expect(house.engine.health().ok).toBe(true);
  await house.engine.close();
  expect((await verify(house.folder)).filter(({ problem }) => problem)).toEqual([]);
});

test("a commit that reports failure but reached the disk counts once, and is still pushed", async () => {
  const { house, send } = await openMarket();
  const mend = interceptCommits(segment, (proceed) =>
    proceed().then(() => Promise.reject(new Error("No flush."))),
  );
  expect((await send(trade(1))).error.code).toBe("unavailable");
  mend();
  await eventually(async () => expect((await send(trade(1))).ok).toBe(true));
  expect(await held(send)).toBe("1");
  expect(entriesOf(house.engine).at(-1).request.id).toBe("trade-1");
});

test("what the house stored reaches a segment that was down, without being asked again", async () => {
  const { house, send } = await openMarket();
  const mend = failCommits();
  expect((await send(clockSet("2025-02-11 10:00"))).error.code).toBe("unavailable");
  mend();
  await eventually(() => expect(entriesOf(house.engine).at(-1).at).toBe("2025-02-11T10:00:00-05:00"));
});

test("a stop between the house's entry and its copy is made good, once, at start-up", async () => {
  const { house, send } = await openMarket();
  const frame = { id: "f", type: "fixing.set", index: "TRM", date: "2025-02-10", value: "4100" };
  const copies = () =>
    entriesOf(house.engine).filter(({ request }) => request.fields.message?.kind === "fixing");
  const mend = failCommits();
  expect((await send(frame)).error.code).toBe("unavailable");
  await house.engine.close();
  mend();
  await house.restart();
  expect(copies()).toHaveLength(1);
  expect((await send(frame)).ok).toBe(true);
  expect(copies()).toHaveLength(1);
});
