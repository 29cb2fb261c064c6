import { expect, test } from "vitest";
import { MON, named, netted, openShares, WED } from "../support/shares.ts";

const T1 = { machine: "operation", entity: "BVC/T1" };

/** Every entity that the sender can find, with all that it is told of each, and the cursors on the way. */
async function everythingSeenBy(sender) {
  const seen = [await sender.ok("overview.get")];
  for (const { machine } of await sender.list("machines.list")) {
    let cursor = "";
    do {
      const { items, next } = await sender.ok("entities.list", {
        machine,
        limit: 1,
        ...(cursor && { cursor }),
      });
      for (const { entity } of machine === "session" ? [] : items) {
        seen.push(
          await sender.ok("entity.get", { machine, entity }),
          await sender.list("entity.history", { machine, entity }),
        );
      }
      cursor = next;
      seen.push(Buffer.from(next ?? "", "base64url").toString());
    } while (cursor);
  }
  return JSON.stringify(seen);
}

test("a trade leads to its instruction and back, and its history says who did what", async () => {
  const house = await openShares();
  await house.trade("T1", { buyer: "M001" });
  await house
    .as("venue", "BVC")
    .ok("trade.allocate", named("T1", { side: "buyer", account: "T0101", quantity: "100" }));
  expect((await house.ok("entity.get", T1)).actions).toContainEqual({
    event: "annul",
    request: "trade.annul",
    fields: named("T1"),
  });
  await house.at(`${WED} 13:00`);
  const instruction = { machine: "instruction", entity: netted("M001/T0101") };
  expect((await house.ok("entity.get", T1)).relatives).toContainEqual({ ...instruction, state: "pending" });
  expect((await house.ok("entity.get", instruction)).relatives).toContainEqual({ ...T1, state: "netted" });

  const steps = await house.list("entity.history", T1);
  expect(steps.slice(0, 2)).toMatchObject([
    { event: "accept", principal: "operator", data: { lots: [{ account: "D0001" }, {}] } },
    { event: "allocate", principal: "venue:BVC" },
  ]);
  expect(steps.at(-1)).toMatchObject({ to: "netted", role: "system" });
  expect(await house.list("entities.list", { machine: "operation", search: " t1" })).toEqual([
    { ...T1, state: "netted" },
  ]);
});

test("nothing that a member can inspect names another member, nor do the cursors", async () => {
  const house = await openShares();
  await house.trade("T1");
  await house.trade("T2", { buyer: "M003/P1301", instrument: "ISA", price: "20000" });
  await house.trade("T3", { instrument: "ISA", price: "20000" });
  await house.ok("member.amend", { member: "M002", intradayLimit: "0" });
  await house.trade("T4");
  await house.ok("trade.reject", named("T4", { reason: "M002 will not post more." }));
  await house.at(`${WED} 13:00`);

  const seen = await everythingSeenBy(house.as("member", "M001"));
  for (const own of ["BVC/T1", "BVC/T4", netted("M001/P1301")]) expect(seen).toContain(own);
  expect(seen.match(/.{0,60}(M002|M003|BVC\/T2|"principal")/g)).toBeNull();
  expect(await everythingSeenBy(house.as("feed"))).not.toMatch(/M00\d/);
  expect(await everythingSeenBy(house.as("venue", "OTHER"))).not.toMatch(/M00\d/);
});

test("a member is refused alike another's entity and one that does not exist", async () => {
  const house = await openShares();
  await house.trade("T1");
  for (const type of ["entity.get", "entity.history"]) {
    for (const entity of ["BVC/T1", "BVC/NONE"]) {
      expect(await house.as("member", "M003").refusal(type, { ...T1, entity })).toMatchObject({
        code: "forbidden",
      });
    }
    expect(await house.refusal(type, { ...T1, entity: "BVC/NONE" })).toMatchObject({ code: "not-found" });
    expect(await house.refusal(type, { ...T1, machine: "outbox" })).toMatchObject({ code: "invalid" });
  }
});

test("the overview counts the sender's own trades of the day, as they change", async () => {
  const house = await openShares();
  const trades = async (sender) =>
    (await sender.ok("overview.get")).counts
      .filter(({ machine }) => machine === "operation")
      .map(({ count, state }) => `${count} ${state}`);
  await house.trade("T1");
  expect(await trades(house)).toEqual(["1 accepted"]);
  await house.trade("T2", { buyer: "M003/P1301" });
  await house.ok("trade.annul", named("T1"));
  expect(await trades(house)).toEqual(["1 accepted", "1 annulled"]);
  expect(await trades(house.as("member", "M001"))).toEqual(["1 annulled"]);
  await house.at(`${WED} 09:00`);
  expect(await trades(house)).toEqual([]);
});

test("only a held trade can be rejected, and it stays rejected when there is room again", async () => {
  const house = await openShares(MON);
  await house.trade("T1");
  await house.ok("member.amend", { member: "M001", intradayLimit: "0" });
  await house.trade("T2");
  const reason = "No collateral is coming.";
  expect(await house.refusal("trade.reject", named("T1", { reason }))).toMatchObject({ code: "not-allowed" });
  await house.ok("trade.reject", named("T2", { reason }));
  await house.ok("member.amend", { member: "M001", intradayLimit: "1000000" });
  expect(await house.as("member", "M001").ok("trade.get", named("T2"))).toMatchObject({
    state: "rejected",
    reason,
  });
  expect(await house.holdings()).toEqual({ "M001/P1301": "100", "M002/P1301": "-100" });
});
