import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { toleranceFor, valueWithYield } from "../support/haug.ts";

// Haug (1998), through QuantLib's tests.
const file = new URL("../../../shared/data/numerics/black_scholes_values_haug.csv", import.meta.url);
const [, ...rows] = readFileSync(file, "utf8").trim().split("\n");

test.each(rows)("the option %s has Haug's value", (row) => {
  const [right, ...figures] = row.split(",");
  const numbers = figures.map(Number);
  expect(Math.abs(valueWithYield(right, ...numbers) - numbers[6])).toBeLessThan(toleranceFor(...numbers));
});
