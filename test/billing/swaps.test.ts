import { expect, test } from "vitest";
import { amountsOf } from "../support/fees.ts";
import { party } from "../support/house.ts";
import { openSwaps } from "../support/swaps.ts";

const MONTHS = [1, 3, 6, 9, 12, 18, 24, 36, 48, 60, 72, 84, 96, 108, 120, 132, 144, 156, 168, 180];
const SWAP = [
  2.8, 8.4, 16.8, 25, 33.4, 50, 64, 94, 122, 149, 175, 200, 224, 247, 269, 290, 311, 331, 351, 370,
];
const BASIS = [
  3.5, 9, 17, 25.5, 33.5, 50, 66, 98, 130, 160, 190, 220, 250, 280, 300, 330, 355, 380, 405, 430,
];
const rowsOf = (thousands) => MONTHS.map((months, row) => [months, thousands[row]]);

test.each([
  ["ois", {}, [...rowsOf(SWAP), [2, 8.4], [25, 94]]],
  ["irs", {}, [[12, 33.4]]],
  ["oisFormacion", {}, rowsOf(SWAP).filter(([months]) => [1, 3, 6, 12].includes(months))],
  ["ccbso", { dollarNotional: "500000" }, rowsOf(BASIS)],
])("%s pays by its term, for each thousand million", { timeout: 30_000 }, async (product, terms, rows) => {
  const house = await openSwaps();
  await house.curve("2025-03-18", "0.04", "SOFR");
  await house.fix("TRM", "2025-03-18", "4000");
  await house.fix("IBR_3M", "2025-03-18", "0.09");
  for (const [months, thousands] of rows) {
    const end = new Date(Date.UTC(2025, 2 + months, 20)).toISOString().slice(0, 10);
    await house.submit({ product, ...terms, tradeId: `T${months}`, quantity: "2000000000", end });
    const fees = await amountsOf(house, "clearing", { month: "2025-03", cause: `OTC/T${months}` });
    expect(fees, `${months} months`).toEqual([Math.round(2 * 1000 * thousands)]);
  }
});

test("an OIS that moves on a later day pays one and a half times its clearing fee", async () => {
  const house = await openSwaps();
  for (const member of ["M001", "M002"]) await house.openAccount(member, "T0101");
  await house.submit({ buyer: party("M001/T0101") });
  await house.ok("positionTransfer.request", {
    transfer: "Z1",
    from: party("M001/T0101"),
    to: party("M002/T0101"),
    cause: "reorganisation",
  });
  await house.at("2025-03-19 08:00");
  // Ten thousand million for one month, at 2,800 each.
  expect(await amountsOf(house, "lateManagement", { month: "2025-03" })).toEqual([1.5 * 10 * 2800]);
});
