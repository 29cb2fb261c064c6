import { expect, test } from "vitest";
import { calculate } from "./calculate.ts";

const FUTURE = "F,1,trmFuture,2025-03-13,,";
const OPTION = "C,-1,trmOption,2025-03-13,4200,call";
const [PRICE, PREMIUM, SPOT, RATE] = ["F,4100,,", "C,58,0.14,", "USDCOP,4150,,", "IBR_ON,8.95%,,"];

test.each([
  [
    "a missing price",
    [FUTURE],
    [SPOT],
    /^positions.csv: Line 2: F has no price for 2025-02-10 in prices.csv. Add a row/,
  ],
  ["an empty price", [FUTURE], [SPOT, "F,-,,2025-02-10"], /Line 2: F has no price .* Fill it in on line 3/],
  ["a stale price", [FUTURE], ["F,4100,,2025-02-07", "X,1,,2025-02-10"], /Its latest is of 2025-02-07/],
  ["two prices", [FUTURE], [PRICE, "F,4101,,"], /^prices.csv: Line 3: .* conflicts with line 2/],
  [
    "a missing volatility",
    [OPTION],
    ["C,58,,", SPOT, RATE],
    /Line 2: C has no volatility. Give one on line 2 of prices.csv/,
  ],
  ["a missing spot", [OPTION], [PREMIUM, RATE], /Line 2: USDCOP, the underlying of C, has no price/],
  ["a missing rate", [OPTION], [PREMIUM, SPOT], /Line 2: .*IBR_ON.*--rate/],
  ["a missing strike", [FUTURE, "C,1,trmOption,2025-03-13,,call"], [PRICE], /Line 3: C has no strike/],
  ["a missing product", ["TRM-2503,1,,,,"], [PRICE], /Line 2: TRM-2503 has no product.*trmFuture/],
  [
    "an unknown product",
    ["F,1,swap,2025-03-13,,"],
    [PRICE],
    /Line 2: "swap" is not a known product.*trmFuture/,
  ],
  [
    "an expired contract",
    ["F,1,trmFuture,2025-01-16,,"],
    [PRICE],
    /Line 2: .*stopped trading on 2025-01-16.*--date/,
  ],
  [
    "two expiries",
    [FUTURE, "F,1,,2025-06-12,,"],
    [PRICE],
    /Line 3: The expiry of F .* line 2 of positions.csv/,
  ],
  ["half a future", ["F,0.5,trmFuture,2025-03-13,,"], [PRICE], /Line 2: 0.5 of F is not a whole number/],
  [
    "a share among contracts",
    [FUTURE, "ISA,1,,,,"],
    [PRICE],
    /Line 3: ISA is cleared in equities.*--segment/,
  ],
  [
    "a share that is not eligible",
    ["ISA,1,,,,", "X,1,spot,,,"],
    ["ISA,1,,", "X,1,,"],
    /Line 3: X is not eligible/,
  ],
  ["a Sunday", [FUTURE], ["F,4100,,2025-02-09"], /not a business day.*--date 2025-02-07/],
])("%s is an error that says where and what to do", async (_, positions, prices, message) => {
  await expect(
    calculate(
      ["instrument,quantity,product,expiry,strike,right", ...positions],
      ["instrument,price,volatility,date", ...prices],
    ),
  ).rejects.toThrow(message);
});

test("shares that should have settled are refused rather than put in the wrong block", async () => {
  await expect(
    calculate(["instrument,quantity,settlement date", "ISA,1,2025-02-07"], ["instrument,price", "ISA,18000"]),
  ).rejects.toThrow(/Line 2: ISA was to settle on 2025-02-07/);
});
