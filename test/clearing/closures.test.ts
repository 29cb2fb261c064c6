import { expect, test } from "vitest";
import { FRI, MON, named, openShares, spot, THU, TUE, WED } from "../support/shares.ts";

test("a closed day takes no trades, and does not count towards settlement", async () => {
  const house = await openShares();
  await house.ok("calendar.close", { date: TUE });
  expect(await house.ok("calendar.get", { date: TUE })).toMatchObject({ businessDay: false, next: WED });
  await house.trade("T1");
  expect(await house.ok("trade.get", named("T1"))).toMatchObject({ dueDate: THU });
  await house.restart();
  await house.at(`${TUE} 10:00`);
  expect(await house.refusal("trade.submit", spot("T2"))).toMatchObject({ code: "session-closed" });
});

test("what was due on a closed day is managed, netted and settled on the next", async () => {
  const house = await openShares();
  await house.trade("T1", { buyer: "M001" });
  await house.ok("calendar.close", { date: WED });
  await house.at(`${TUE} 09:00`);
  await house.trade("T2");
  await house.at(`${THU} 11:00`);
  expect(await house.list("instructions.list")).toEqual([]);
  await house.ok("trade.allocate", named("T1", { side: "buyer", account: "T0101", quantity: "60" }));

  await house.at(`${THU} 12:00`);
  expect(await house.list("instructions.list")).toMatchObject(
    ["M001/R0001", "M001/T0101", "M002/P1301"].map((account) => ({
      instruction: `${MON}/${THU}/ECOPETROL/${account}`,
      settlementDate: THU,
      state: "pending",
    })),
  );
  expect(await house.ok("trade.get", named("T2"))).toMatchObject({ state: "accepted", dueDate: FRI });
});

test("only a future business day can be closed", async () => {
  const house = await openShares();
  for (const date of ["2025-02-07", MON, "2025-02-15", "2025-03-24"]) {
    expect(await house.refusal("calendar.close", { date })).toMatchObject({
      code: "not-allowed",
      field: "date",
    });
  }
});

test("closing the dollar's calendar leaves shares alone", async () => {
  const house = await openShares();
  await house.ok("calendar.close", { date: TUE, calendar: "USD" });
  await house.trade("T1");
  expect(await house.ok("trade.get", named("T1"))).toMatchObject({ dueDate: WED });
});
