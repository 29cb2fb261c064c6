import { expect, test } from "vitest";
import { party } from "../../support/house.ts";
import { MON, named, netted, openShares, THU, TUE, WED } from "../../support/shares.ts";

// Article 4.5.2.12. One share at risk costs 280 in ECOPETROL, 3,100 in ISA and 4.125 in ENKA.

const sale = (seller, terms) => ({ buyer: "M003/P1301", seller, ...terms });
const stepsOf = (house, account) => house.ok("margin.get", party(account));

test("an account with no business owes nothing", async () => {
  expect(await stepsOf(await openShares(), "M001/P1301")).toMatchObject({ total: "0.00", instruments: [] });
});

test("the breakdown shows each block, the adjustment and where the fluctuation comes from", async () => {
  const house = await openShares();
  await house.trade("T1", { quantity: "1000", price: "2030" });
  await house.at(`${TUE} 10:00`);
  await house.trade("T2", sale("M001/P1301", { quantity: "400", price: "2010" }));
  expect(await stepsOf(house, "M001/P1301")).toMatchObject({
    article: "4.5.2.12",
    basis: "net",
    instruments: [
      {
        instrument: "ECOPETROL",
        price: "2000",
        fluctuation: { value: "0.14", source: "project default" },
        blocks: [
          { block: 1, bought: "1000", sold: "0", atRisk: "1000", margin: "280000", discount: "0" },
          { block: 2, bought: "0", sold: "400", atRisk: "400", margin: "112000", discount: "0" },
        ],
        tradeValue: "1226000", // 1,000 × 2,030 − 400 × 2,010
        marketValue: "1200000", // 600 × 2,000
        adjustment: "26000",
      },
    ],
    total: "418000.00",
  });
});

test("trades of two days offset once both are in block 1, before and after netting", async () => {
  const house = await openShares();
  await house.trade("T1");
  await house.at(`${TUE} 10:00`);
  await house.trade("T2", sale("M001/P1301", { quantity: "40" }));
  expect(await house.margin("M001", "P1301")).toBe("39200.00"); // (100 + 40) × 280
  for (const time of ["00:00", "12:00"]) {
    await house.at(`${WED} ${time}`);
    expect(await house.margin("M001", "P1301")).toBe("16800.00"); // (100 − 40) × 280
  }
});

test("block 1 reaches to the next business day, across a long weekend", async () => {
  const house = await openShares("2025-03-20"); // due on Tuesday the 25th, after Saint Joseph
  const blocks = async () => (await stepsOf(house, "M001/P1301")).instruments[0].blocks;
  await house.trade("T1");
  expect(await blocks()).toMatchObject([{ block: 2 }]);
  await house.at("2025-03-21 09:00");
  expect(await blocks()).toMatchObject([{ block: 1 }]);
});

test.each([
  ["M001/T0101", "net", "11200.00"], // (100 − 60) × 280
  ["M001/D0001", "larger", "28000.00"], // 100 × 280
  ["M001/G0001", "gross", "44800.00"], // (100 + 60) × 280
])("100 bought and 60 sold in %s count as %s, and cost %s (1.4.1.11)", async (account, basis, total) => {
  const house = await openShares();
  await house.trade("T1", { buyer: account });
  await house.trade("T2", sale(account, { quantity: "60" }));
  expect(await stepsOf(house, account)).toMatchObject({ basis, total });
});

test("the daily account counts only what is unallocated, block by block", async () => {
  const house = await openShares();
  await house.trade("T1", { buyer: "M001" });
  await house.trade("T2", sale("M001", { quantity: "60" }));
  await house.ok("trade.allocate", named("T1", { side: "buyer", account: "T0101", quantity: "70" }));
  expect(await house.margin("M001", "D0001")).toBe("16800.00"); // max(30, 60) × 280
  await house.at(`${TUE} 10:00`);
  await house.trade("T3", { buyer: "M001", quantity: "10" });
  expect(await house.margin("M001", "D0001")).toBe("19600.00"); // (60 + 10) × 280
});

test("a gross account stays gross after netting", async () => {
  const house = await openShares();
  await house.trade("T1", { buyer: "M001/G0001" });
  await house.trade("T2", sale("M001/G0001", { quantity: "60" }));
  await house.at(`${WED} 12:00`);
  expect(await house.margin("M001", "G0001")).toBe("44800.00");
});

test("a gain in one share lowers the margin on another, down to zero (part D)", async () => {
  const house = await openShares();
  await house.trade("T1", { price: "1500" }); // 28,000 − 50,000
  expect(await stepsOf(house, "M001/P1301")).toMatchObject({ sum: "-22000", total: "0.00" });
  await house.trade("T2", { instrument: "ISA", quantity: "10", price: "20000" }); // + 31,000
  expect(await house.margin("M001", "P1301")).toBe("9000.00");
});

test("margin is rounded once, on the total, from unrounded trade values", async () => {
  const house = await openShares();
  await house.price("last", "16.5", { instrument: "ETB" });
  await house.trade("T1", { instrument: "ENKA", quantity: "1", price: "16.5" });
  expect(await house.margin("M001", "P1301")).toBe("4.13"); // 4.125, though the cash is 17
  await house.trade("T2", { instrument: "ETB", quantity: "1", price: "16.5" });
  expect(await house.margin("M001", "P1301")).toBe("8.25"); // not 4.13 + 4.13
  await house.at(`${WED} 12:00`);
  expect(await house.margin("M001", "P1301")).toBe("8.25");
});

test.each([
  // 10^12 shares at 280 each, which is more hundred-thousandths than a float counts.
  { quantity: "1000000000001", price: "2000", margin: "280000000000280.00" },
  // 280, and a loss of 0.004999 or 0.005 against the close.
  { quantity: "1", price: "2000.004999", margin: "280.00" },
  { quantity: "1", price: "2000.005", margin: "280.01" },
])("$quantity shares at $price need exactly $margin", async ({ margin, ...terms }) => {
  const house = await openShares();
  await house.trade("T1", terms);
  expect(await house.margin("M001", "P1301")).toBe(margin);
});

test("a partial delivery leaves the margin and the adjustment on the pending shares", async () => {
  const house = await openShares();
  await house.trade("T1", { price: "1990" });
  await house.at(`${WED} 13:00`);
  expect(await house.margin("M002", "P1301")).toBe("29000.00"); // 100 × (280 + 10)
  await house.confirm(netted("M002/P1301"), { leg: "securities", quantity: "75" });
  expect(await house.margin("M002", "P1301")).toBe("7250.00"); // 25 × (280 + 10)
});

test("a loss that is locked in is margined until it is paid", async () => {
  const house = await openShares();
  await house.trade("T1", { price: "2030" });
  await house.trade("T2", sale("M001/P1301", { price: "2010" }));
  for (const time of [`${MON} 10:00`, `${WED} 13:00`]) {
    await house.at(time);
    expect(await house.margin("M001", "P1301")).toBe("2000.00"); // 100 × (2,030 − 2,010)
  }
  await house.confirm(netted("M001/P1301"));
  expect(await house.margin("M001", "P1301")).toBe("0.00");
});

test("a late position is block 3: it offsets block 2, and is still marked to the price", async () => {
  const house = await openShares();
  await house.trade("T1");
  await house.at(`${WED} 14:00`);
  await house.confirm(netted("M001/P1301"), { leg: "cash" });
  await house.at(`${THU} 10:00`);
  await house.trade("T2", { buyer: "M002/P1301", seller: "M001/P1301", quantity: "30" });

  // M002 is late with 100 and has bought 30: both blocks get 30 × 280.
  expect(await stepsOf(house, "M002/P1301")).toMatchObject({
    instruments: [
      {
        blocks: [
          { block: 2, margin: "8400", discount: "8400" },
          { block: 3, margin: "28000", discount: "8400" },
        ],
      },
    ],
    total: "19600.00",
  });
  // M001 waits for 100 and has sold 30: only block 2 does.
  expect(await house.margin("M001", "P1301")).toBe("28000.00");

  await house.price("last", "2100");
  expect(await house.margin("M002", "P1301")).toBe("27580.00"); // 70 × (2,100 × 14% + 100)
  await house.ok("parameter.set", { name: "blockCredit", value: "0.5" });
  expect(await house.margin("M002", "P1301")).toBe("36400.00"); // (130 − 30) × 294 + 70 × 100
});
