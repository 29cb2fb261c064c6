import { expect, test } from "vitest";
import { reportOf, sheetsIn, tableOf } from "../support/reports.ts";
import { flat, NOTIONAL, openSwaps } from "../support/swaps.ts";

test("a past day's report has each of the member's swaps at that day's value", async () => {
  const house = await openSwaps();
  await house.submit();
  await house.at("2025-03-19 10:00");
  await house.curve("2025-03-19", "0.1");

  const order = { segment: "swaps", member: "M002", date: "2025-03-18" };
  const npv = -NOTIONAL * (flat(0.08, 2) - (1 + (0.09 * 32) / 360) * flat(0.08, 34));
  expect(await tableOf(house, "swaps", order)).toMatchObject([
    {
      Member: "M002",
      Operation: "OTC/T1",
      Quantity: "-10000000000",
      NPV: npv.toFixed(2),
      "Settled NPV": npv.toFixed(2),
    },
  ]);
  expect(Object.keys(await sheetsIn(await reportOf(house, order)))).toContain("Swaps");
});
