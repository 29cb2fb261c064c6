import { expect, test } from "vitest";
import { admission, POSITION, trade } from "../support/frames.ts";
import { openMarket } from "../support/journal.ts";

const FIXING = { type: "fixing.set", index: "TRM", date: "2025-02-10", value: "4100" };

test("a resend gets the first reply: at once, later, and after a restart", async () => {
  const { house, send } = await openMarket();
  const frame = { id: "a", ...admission("M004") };
  const [first, together] = await Promise.all([send(frame), send(frame)]);
  expect(first.ok).toBe(true);
  expect(together).toEqual(first);
  await house.at("2025-02-18 10:00");
  await house.restart();
  expect(await send(Object.fromEntries(Object.entries(frame).reverse()))).toEqual(first);
});

test("a refusal is remembered, even once its cause has gone", async () => {
  const { house, send } = await openMarket();
  const frame = trade(1, { seller: { member: "M004" } });
  const first = await send(frame);
  expect(first.error.code).toBe("not-found");
  await house.admit("M004");
  expect(await send(frame)).toEqual(first);
  expect((await send({ ...frame, id: "again" })).ok).toBe(true);
});

test("another body under the same id is a conflict that names what differs, and changes nothing", async () => {
  const { send } = await openMarket();
  await send(trade(1));
  const before = await send({ ...POSITION, id: "q" });
  const { error } = await send(trade(1, { tradeId: "T2" }));
  expect(error).toMatchObject({ code: "conflict", field: "id", message: expect.stringContaining("tradeId") });
  expect(await send({ ...POSITION, id: "q" })).toEqual(before);
});

test("an id names one command across journals, whether the first is under way or stored", async () => {
  const { house, send } = await openMarket();
  const [first, second] = await Promise.all([send(trade(1)), send({ id: "trade-1", ...FIXING })]);
  expect([first.ok, second.error.code]).toEqual([true, "conflict"]);
  await send({ id: "f", ...FIXING });
  await house.restart();
  expect((await send(trade(2, { id: "f" }))).error.code).toBe("conflict");
});

test("each sender has its own ids", async () => {
  const { house, send } = await openMarket();
  await send(trade(1));
  expect((await house.as("venue", "BVC").send("trade.submit", trade(2, { id: "trade-1" }))).ok).toBe(true);
});

test("the same trade under a new id gets its first seq and result", async () => {
  const { send } = await openMarket();
  const first = await send(trade(1));
  expect(await send(trade(1, { id: "b" }))).toEqual({ ...first, id: "b" });
});

test("neither a query nor an invalid request uses up its id", async () => {
  const { send } = await openMarket();
  await send({ ...POSITION, id: "trade-1" });
  expect((await send(trade(1, { quantity: 1 }))).error).toMatchObject({ code: "invalid", field: "quantity" });
  expect((await send(trade(1))).ok).toBe(true);
});

test("ids that differ only in characters awkward to store are kept apart", async () => {
  const { house, send } = await openMarket();
  const frames = ["\u0000", "\u0001", "\ud800", "\ud801", "😀", "\uffff"].map((id, number) =>
    trade(number, { id }),
  );
  const replies = await Promise.all(frames.map(send));
  expect(replies.every(({ ok }) => ok)).toBe(true);
  await house.restart();
  expect(await Promise.all(frames.map(send))).toEqual(replies);
});
