import { expect, test } from "vitest";
import { accountOf, MON, named, openShares, WED } from "../support/shares.ts";

const to = (account, quantity, more) => named("T1", { side: "buyer", account, quantity, ...more });

async function recordsOf(house, recordType) {
  const records = await house.list("records.list", named("T1", { recordType }));
  return records.map((record) => [accountOf(record), record.quantity, record.cash]);
}

test("a side without an account waits in the daily account, and is allocated in parts (D)", async () => {
  const house = await openShares();
  await house.trade("T1", { buyer: "M001", seller: "M002" });
  await house.ok("trade.allocate", to("T0101", "30"));
  expect(await house.holdings()).toEqual({ "M001/D0001": "70", "M001/T0101": "30", "M002/D0001": "-100" });
  expect(await recordsOf(house, "D")).toEqual([
    ["M001/D0001", "-30", "60000"],
    ["M001/T0101", "30", "-60000"],
  ]);

  await house.ok("trade.allocate", to("T0102", "70"));
  await house.ok("trade.allocate", to("T0101", "100", { side: "seller" }));
  expect(await house.holdings()).toEqual({ "M001/T0101": "30", "M001/T0102": "70", "M002/T0101": "-100" });
});

test("a split moves the rounded value of the part and leaves the rest", async () => {
  const house = await openShares();
  await house.trade("T1", { buyer: "M001", instrument: "ENKA", quantity: "3", price: "16.5" }); // 49.5 → 50
  await house.ok("trade.allocate", to("T0101", "1")); // 16.5 → 17
  expect(await house.lots("T1", "buyer")).toEqual({ "M001/D0001": ["2", "33"], "M001/T0101": ["1", "17"] });
  await house.ok("trade.allocate", to("T0101", "1"));
  await house.ok("trade.allocate", to("T0102", "1")); // the last part takes what is left: 50 − 17 − 17
  expect(await house.lots("T1", "buyer")).toEqual({ "M001/T0101": ["2", "34"], "M001/T0102": ["1", "16"] });

  await house.at(`${WED} 12:00`);
  expect((await house.list("instructions.list")).map(({ cash }) => cash)).toEqual(["-34", "-16", "50"]);
});

test("an allocation needs whole shares that are still in the daily account, and a final account", async () => {
  const house = await openShares();
  await house.trade("T1", { buyer: "M001" });
  await house.ok("trade.allocate", to("T0101", "30"));
  for (const [code, field, request] of [
    ["invalid", "quantity", to("T0101", "0")],
    ["invalid", "quantity", to("T0101", "0.5")],
    ["not-allowed", "quantity", to("T0101", "71")],
    ["not-allowed", "quantity", to("T0101", "1", { side: "seller" })],
    ["not-allowed", "quantity", to("T0101", "1", { member: "M003" })],
    ["not-allowed", "account", to("D0001", "1")],
    ["not-allowed", "account", to("R0001", "1")],
    ["not-allowed", "account", to("P1201", "1")],
    ["not-found", "account", to("T0999", "1")],
  ]) {
    expect(await house.refusal("trade.allocate", request)).toMatchObject({ code, field });
  }
});

test("one member may be on both sides, and each side is allocated by itself", async () => {
  const house = await openShares();
  await house.trade("T1", { buyer: "M001", seller: "M001" });
  await house.ok("trade.allocate", to("T0101", "100"));
  await house.ok("trade.allocate", to("T0102", "40", { side: "seller" }));
  expect(await house.holdings()).toEqual({ "M001/D0001": "-60", "M001/T0101": "100", "M001/T0102": "-40" });
});

test("a correction of the allocation (T) moves part of a side at the trade's price", async () => {
  const house = await openShares();
  await house.trade("T1", { buyer: "M001/T0101", instrument: "ENKA", quantity: "10", price: "16.7" }); // 167
  await house.ok("trade.transfer", to("T0102", "5", { from: "T0101" })); // 83.5 → 84
  expect(await house.lots("T1", "buyer")).toEqual({ "M001/T0101": ["5", "83"], "M001/T0102": ["5", "84"] });
  expect(await recordsOf(house, "T")).toEqual([
    ["M001/T0101", "-5", "84"],
    ["M001/T0102", "5", "-84"],
  ]);
  // Margin ignores the rounding: 5 × 4.125 + 5 × (16.7 − 16.5) = 21.625
  expect([await house.margin("M001", "T0101"), await house.margin("M001", "T0102")]).toEqual([
    "21.63",
    "21.63",
  ]);
});

test("a correction runs from a final account to another of a client, for no more than the first holds", async () => {
  const house = await openShares();
  await house.trade("T1", { buyer: "M001" });
  await house.ok("trade.allocate", to("T0101", "30"));
  for (const [field, request] of [
    ["from", to("T0102", "1", { from: "D0001" })],
    ["account", to("T0101", "1", { from: "T0101" })],
    ["account", to("D0001", "1", { from: "T0101" })],
    ["account", to("P1301", "1", { from: "T0101" })],
    ["quantity", to("T0102", "31", { from: "T0101" })],
  ]) {
    expect(await house.refusal("trade.transfer", request)).toMatchObject({
      code: "not-allowed",
      field,
      article: "4.3.1.6",
    });
  }
});

test.each([
  [`${MON} 18:04`, `${MON} 18:05`],
  [`${WED} 11:54`, `${WED} 11:55`],
])("a Monday trade is allocated and corrected at %s but not at %s (4.7.1.1)", async (open, closed) => {
  const house = await openShares();
  await house.trade("T1", { buyer: "M001" });
  const moves = [
    ["trade.allocate", to("T0101", "10")],
    ["trade.transfer", to("T0102", "1", { from: "T0101" })],
  ];
  await house.at(open);
  for (const move of moves) await house.ok(...move);
  await house.at(closed);
  for (const move of moves) {
    expect(await house.refusal(...move)).toMatchObject({ code: "session-closed", article: "4.7.1.1" });
  }
});
