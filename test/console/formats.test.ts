import fc from "fast-check";
import { expect, test } from "vitest";
import { formatInstant, parseDate, parseInstant, parseTime } from "../../src/console/app/format/dates.ts";
import { decimalToEdit, formatDecimal, parseDecimal } from "../../src/console/app/format/numbers.ts";

test("figures keep every digit, in each language's marks", () => {
  expect(formatDecimal("-123456789012345678.123456789012", "es")).toBe(
    "-123.456.789.012.345.678,123456789012",
  );
  expect(formatDecimal("1234.50", "en")).toBe("1,234.50");
  expect(formatDecimal("999.995", "es", 2)).toBe("1.000,00");
  expect(formatDecimal("-0.001", "es", 2)).toBe("0,00");
});

test.each([
  ["es", "1.234.567,89", { decimal: "1234567.89" }],
  ["es", "1.234,5", { decimal: "1234.5" }],
  ["es", "1,234", { decimal: "1.234" }],
  ["es", " -1234.5 ", { decimal: "-1234.5" }],
  ["es", "0.125", { decimal: "0.125" }],
  ["es", "1.234", { problem: "ambiguous" }],
  ["es", "1234.567", { problem: "ambiguous" }],
  ["es", "1,234.5", { problem: "malformed" }],
  ["es", "12.34.567", { problem: "malformed" }],
  ["en", "1,234,567.89", { decimal: "1234567.89" }],
  ["en", "1.234", { decimal: "1.234" }],
  ["en", "1,234", { problem: "ambiguous" }],
  ["en", "1.234.567", { problem: "malformed" }],
  ["en", "1e6", { problem: "malformed" }],
])("in %s, %s is read as %o", (language, typed, reading) => {
  expect(parseDecimal(typed, language)).toEqual(reading);
});

test("a figure that is copied from a page is read as itself or refused, and a prefilled one always as itself", () => {
  const decimals = fc.stringMatching(/^-?[1-9]\d{0,8}(\.\d{1,4})?$/);
  fc.assert(
    fc.property(decimals, fc.constantFrom("es", "en"), (decimal, language) => {
      expect([{ decimal }, { problem: "ambiguous" }]).toContainEqual(
        parseDecimal(formatDecimal(decimal, language), language),
      );
      expect(parseDecimal(decimalToEdit(decimal, language), language)).toEqual({ decimal });
    }),
  );
});

test("dates are day first in Spanish and ISO in English, and times are Bogotá's", () => {
  expect(formatInstant("2025-02-11T02:30:00Z", "es")).toBe("10/02/2025 21:30");
  expect(formatInstant("2025-02-10T09:00:05-05:00", "en")).toBe("2025-02-10 09:00:05");
  expect(parseDate("1/2/2025", "es")).toBe("2025-02-01");
  expect([parseDate("1/2/2025", "en"), parseDate("30/02/2025", "es")]).toEqual([undefined, undefined]);
  expect(parseInstant("10/02/2025 9:30", "es")).toBe("2025-02-10T09:30:00-05:00");
  expect(parseInstant("2025-02-10 24:00", "en")).toBeUndefined();
  expect(["9:05", "16:45", ":30", "25:00"].map(parseTime)).toEqual(["09:05", "16:45", undefined, undefined]);
});
