import { expect, test } from "vitest";
import { MON, named, openShares, TUE, WED } from "../support/shares.ts";

async function pagesOf(sender, type, fields, limit) {
  const pages = [];
  let cursor = "";
  do {
    const { items, next } = await sender.ok(type, { ...fields, limit, ...(cursor && { cursor }) });
    pages.push(items);
    cursor = next;
  } while (cursor && pages.length < 1000);
  return pages;
}

test("every list gives the same items in pages of any size, with no empty page at the end", async () => {
  const house = await openShares();
  for (const day of [MON, TUE]) {
    await house.at(`${day} 10:00`);
    await house.trade(`${day}-1`, { buyer: "M001" });
    await house.trade(`${day}-2`, { instrument: "ISA", price: "20000", buyer: "M003/T0101" });
    await house.trade(`${day}-3`, { buyer: "M001/G0001", seller: "M003/P1301" });
  }
  await house.at(`${WED} 13:00`);

  for (const [sender, type, fields] of [
    [house, "members.list"],
    [house, "accounts.list"],
    [house, "accounts.list", { member: "M002" }],
    [house, "trades.list"],
    [house, "trades.list", { tradeDate: TUE }],
    [house, "records.list"],
    [house, "records.list", named(`${MON}-1`)],
    [house, "positions.list"],
    [house, "margins.list"],
    [house, "instructions.list", { settlementDate: WED }],
    [house, "sessions.list"],
    [house, "parameters.list", { name: "fluctuation" }],
    [house, "closes.list", { instrument: "ISA" }],
    [house, "alerts.list"],
    [house.as("member", "M003"), "records.list"],
    [house.as("member", "M003"), "positions.list"],
  ]) {
    const whole = await sender.list(type, fields);
    expect(whole.length, type).toBeGreaterThan(1);
    for (const limit of [1, 2, whole.length]) {
      const pages = await pagesOf(sender, type, fields, limit);
      expect(pages.flat(), type).toEqual(whole);
      expect(pages, type).toHaveLength(Math.ceil(whole.length / limit));
    }
  }
});

test("a page holds 1,000 items unless more are asked for", async () => {
  const house = await openShares();
  await Promise.all(Array.from({ length: 501 }, (_, n) => house.trade(`T${n}`)));
  const { items, next } = await house.ok("records.list");
  expect(items).toHaveLength(1000);
  expect(await house.list("records.list", { cursor: next })).toHaveLength(2);
  expect(await house.list("records.list", { limit: 10_000 })).toHaveLength(1002);
});

test("a cursor outlives a restart and the row that it points at", async () => {
  const house = await openShares();
  await house.trade("T1", { seller: "M003/P1301" });
  await house.trade("T2", { buyer: "M002/P1301", seller: "M003/P1301" });
  const { next } = await house.ok("positions.list", { limit: 1 });
  await house.ok("trade.annul", named("T1"));
  await house.restart();
  expect(await house.list("positions.list", { cursor: next })).toMatchObject([
    { member: "M002" },
    { member: "M003" },
  ]);
});

test("a limit out of range, or a cursor that the house did not give, is refused", async () => {
  const house = await openShares();
  for (const paging of [{ limit: 0 }, { limit: 10_001 }, { limit: 1.5 }, { cursor: "page2" }]) {
    expect(await house.refusal("accounts.list", paging)).toMatchObject({
      code: "invalid",
      field: Object.keys(paging)[0],
    });
  }
});
