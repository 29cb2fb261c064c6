import { expect, test } from "vitest";
import { contraparte, parseLines, ROOT } from "../support/cli.ts";

const PRICES = ["--prices", `${ROOT}examples/prices.csv`];

test("the example's accounts get the margins of the same positions in the margin case", async () => {
  const { stdout, stderr } = await contraparte([
    "margin",
    `${ROOT}examples/positions.csv`,
    ...PRICES,
    "--json",
  ]);
  expect(stderr).toBe("");
  expect(parseLines(stdout)).toMatchObject([
    { date: "2025-02-10", account: "T0101", total: "57787475.00" },
    { account: "T0102", total: "130684368.27" },
    { account: "T0103", total: "276926500.00" },
    { account: "T0104", total: "500106000.00" },
  ]);
});

// 500,000 dollars sold lose 4,165.5 × 6.3% = 262.4265 each when the price rises.
const input = "account,instrument,quantity\n=1+1,TRM-2503,-10\n";

test("the table gives the date and the total", async () => {
  const { stdout } = await contraparte(["margin", "-", ...PRICES], { input });
  expect(stdout).toContain("on 2025-02-10: 131,213,250.00 pesos");
});

test("in CSV an account's name stays text, and figures stay figures", async () => {
  const { stdout } = await contraparte(["margin", "-", ...PRICES, "--format", "csv"], { input });
  expect(stdout.split("\r\n")).toEqual([
    "Date,Account,Group,Step,Item,Units,Price,Each,Amount",
    "2025-02-10,'=1+1,USDCOP,worst scenario,11 of 11: price +6.3%,,,,",
    "2025-02-10,'=1+1,USDCOP,position,TRM-2503,-500000,4165.5,-262.4265,131213250",
    "2025-02-10,'=1+1,,total,,,,,131213250",
    "",
  ]);
});

test("one account that cannot be margined means that none is printed", async () => {
  expect(await contraparte(["margin", "-", ...PRICES], { input: `${input}B,TRM-2512,1\n` })).toEqual({
    code: 1,
    stdout: "",
    stderr: expect.stringContaining("standard input: Line 3: TRM-2512 has no product"),
  });
});
