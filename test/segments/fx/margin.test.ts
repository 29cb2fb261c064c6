import { expect, test } from "vitest";
import { MON, openFx, TUE, WED } from "../../support/fx.ts";

test("value dates do not offset, and neither does one's gain another's loss", async () => {
  const house = await openFx();
  await house.trade("T1", { price: "4010" });
  await house.trade("T2", { buyer: "M002/P0101", seller: "M001/P0101", price: "4020", valueDate: WED });
  expect(await house.ok("margin.get", { member: "M001", account: "P0101" })).toMatchObject({
    total: "514630000.00",
    valueDates: [
      // 6.3% × 4,010,000,000 + 1,000,000 × (4,010 − 4,000)
      { term: "N1", owed: "4010000000", loss: "10000000", margin: "262630000" },
      // 6.3% × 1,000,000 × 4,000
      { term: "N2", owed: "4000000000", loss: "0", margin: "252000000" },
    ],
  });
});

test("dollars owed follow the latest rate, and the loss the opening price or the previous close", async () => {
  const house = await openFx();
  await house.trade("T1");
  await house.price("last", "4100");
  // 6.3% × 1,000,000 × 4,100
  expect(await house.margin("M002", "P0101")).toBe("258300000.00");
  await house.price("open", "4050");
  // plus 1,000,000 × 50
  expect(await house.margin("M002", "P0101")).toBe("308300000.00");
  await house.price("close", "4020");
  await house.at(`${MON} 22:00`);
  // 6.3% × 4,020,000,000 + 1,000,000 × 20, which is what the close demands
  expect(await house.list("payments.list", { member: "M002", concept: "positionMargin" })).toMatchObject([
    { concept: "positionMargin", amount: "-273260000.00" },
  ]);
  await house.at(`${TUE} 09:00`);
  expect(await house.margin("M002", "P0101")).toBe("273260000.00");
});

test("the daily account is margined on the larger of its purchases and its sales", async () => {
  const house = await openFx();
  await house.trade("T1", { buyer: "M001" });
  await house.trade("T2", { buyer: "M002/P0101", seller: "M001", quantity: "600000" });
  // 6.3% × 1,000,000 × 4,000, against 6.3% × 400,000 × 4,000 in a final account
  expect(await house.margin("M001", "D0001")).toBe("252000000.00");
  expect(await house.margin("M002", "P0101")).toBe("100800000.00");
});

test("a move of 3.81% calls the loss at that price, less the position collateral", async () => {
  const house = await openFx();
  await house.trade("T1");
  await house.deposit("M002/P0101", "100000000");
  await house.deposit("M002 individual", "250000000");
  await house.price("last", "4152.39");
  expect(await house.list("marginCalls.list")).toEqual([]);
  await house.price("last", "4152.40");
  // 1,000,000 × 152.40 − 100,000,000
  expect(await house.list("marginCalls.list")).toMatchObject([
    { member: "M002", amount: "52400000.00", dueAt: `${MON}T10:00:00-05:00`, state: "open" },
  ]);
  await house.deposit("M002 extraordinary", "52400000");
  expect(await house.list("marginCalls.list")).toEqual([]);
  await house.price("last", "4160");
  // 1,000,000 × 7.60 more
  expect(await house.list("marginCalls.list")).toMatchObject([{ member: "M002", amount: "7600000.00" }]);
});

test("the move is measured from the opening price, and a gain on another date does not lessen the call", async () => {
  const house = await openFx();
  await house.trade("T1");
  await house.trade("T2", { buyer: "M003/P0101", seller: "M001/P0101", valueDate: WED });
  await house.deposit("M003/P0101", "252000000");
  await house.price("open", "4100");
  // 3.90% below the opening price, though only 1.5% below the close
  await house.price("last", "3940");
  expect(await house.list("marginCalls.list")).toMatchObject([{ member: "M001", amount: "60000000.00" }]);
});
