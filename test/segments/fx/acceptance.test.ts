import { expect, test } from "vitest";
import { dollars, FRI, MON, openFx, THU, TUE, WED } from "../../support/fx.ts";

test("a value date is T+0 to T+3, and one that is closed is refused with its currency", async () => {
  // Thursday 19 June 2025 is Juneteenth, and Monday the 23rd Corpus Christi.
  const house = await openFx({ day: "2025-06-18" });
  for (const day of ["18", "20", "24", "25"])
    expect(await house.trade(`T${day}`, { valueDate: `2025-06-${day}` })).toBe("accepted");
  for (const [day, problem] of [
    ["19", "closed for dollars"],
    ["21", "closed for pesos"],
    ["23", "closed for pesos"],
    ["17", "not from T+0 to T+3"],
    ["26", "2025-06-18 to 2025-06-25"],
  ]) {
    expect(await house.refusal("trade.submit", dollars("X", { valueDate: `2025-06-${day}` }))).toMatchObject({
      code: "not-eligible",
      field: "valueDate",
      message: expect.stringContaining(problem),
    });
  }
});

test("a malformed trade, another pair and a repeat with another value date are each refused by field", async () => {
  const house = await openFx();
  await house.trade("T1");
  const { valueDate: _valueDate, ...undated } = dollars("X");
  for (const [trade, code, field] of [
    [undated, "invalid", "valueDate"],
    [dollars("X", { quantity: "0.001" }), "invalid", "quantity"],
    [dollars("X", { instrument: "EURCOP" }), "not-eligible", "instrument"],
    [dollars("T1", { valueDate: WED }), "conflict", "valueDate"],
  ]) {
    expect(await house.refusal("trade.submit", trade)).toMatchObject({ code, field });
  }
});

test("same-day value is accepted until 13:00, corrections too, and later value until 16:00", async () => {
  const house = await openFx();
  await house.at(`${MON} 12:59`);
  expect(await house.trade("T1", { valueDate: MON })).toBe("accepted");
  await house.ok("trade.annul", { venue: "SETFX", tradeId: "T1" });
  await house.at(`${MON} 13:00`);
  for (const late of [dollars("T2", { valueDate: MON }), dollars("T2", { valueDate: MON, corrects: "T1" })])
    expect(await house.refusal("trade.submit", late)).toMatchObject({
      code: "session-closed",
      article: "6.7.1.1",
    });
  expect(await house.trade("T3", { valueDate: THU })).toBe("accepted");
  await house.at(`${MON} 16:00`);
  expect((await house.refusal("trade.submit", dollars("T4", { valueDate: FRI }))).code).toBe(
    "session-closed",
  );
});

test("a side is allocated from the daily account, and what is left goes to the residual one at the close", async () => {
  const house = await openFx();
  await house.trade("T1", { buyer: "M001" });
  const named = { venue: "SETFX", tradeId: "T1" };
  await house.ok("trade.allocate", { ...named, side: "buyer", account: "P0101", quantity: "400000" });
  await house.at(`${TUE} 09:00`);
  expect(await house.list("positions.list", { member: "M001" })).toMatchObject([
    { account: "P0101", quantity: "400000" },
    { account: "R0001", quantity: "600000" },
  ]);
  await house.at(`${TUE} 13:15`);
  expect((await house.refusal("trade.annul", named)).code).toBe("not-allowed");
});
