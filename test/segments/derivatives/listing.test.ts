import { expect, test } from "vitest";
import { openContracts } from "../../support/contracts.ts";

const SHARE = { underlying: "ECOPETROL" };
const OPTION = { ...SHARE, strike: "2000", right: "call" };

test.each([
  // 21 March 2008 was Good Friday, between Holy Thursday and a Monday holiday.
  ["indexFuture", {}, "2008-03", "2008-03-19", "2008-03-19"],
  ["shareOption", OPTION, "2008-03", "2008-03-25", "2008-03-25"],
  ["deliverableShareFuture", SHARE, "2018-12", "2018-12-26", "2018-12-21"],
  ["deliverableShareFuture", SHARE, "2025-06", "2025-06-24", "2025-06-19"],
])(
  "%s takes its days from its article, around holidays",
  async (product, terms, month, expiry, lastTradingDay) => {
    const house = await openContracts(`${month}-03`);
    expect(await house.listing("X", product, { ...terms, month })).toMatchObject({ expiry, lastTradingDay });
  },
);

test("a listing that breaks a rule is refused by its field", async () => {
  const house = await openContracts();
  const expiry = "2025-03-13";
  await house.listing("TRM", "trmFuture", { expiry });
  for (const [product, terms, code, field] of [
    ["trmFuture", { expiry, instrument: "TRM" }, "conflict", "instrument"],
    ["trmFuture", { expiry: "2025-02-07" }, "not-eligible", "expiry"],
    ["trmFuture", { expiry, underlying: "EURCOP" }, "invalid", "underlying"],
    ["trmFuture", { expiry, strike: "4000" }, "invalid", "strike"],
    ["trmOption", { expiry, strike: "4000" }, "invalid", "right"],
    ["tesFuture", { expiry, underlying: "BOND" }, "invalid", "duration"],
    ["tesFuture", { expiry, underlying: "BOND", duration: "20.1" }, "not-eligible", "duration"],
    ["indexFuture", { month: "2025-04" }, "invalid", "month"],
    ["indexFuture", { expiry }, "invalid", "expiry"],
    ["indexFuture", { month: "2026-03" }, "not-eligible", "expiry"],
    ["shareFuture", { expiry, underlying: "ENKA" }, "not-eligible", "instrument"],
    ["electricityDayFuture", { expiry }, "invalid", "size"],
    ["electricityDayFuture", { expiry: "2027-03-05", size: "1" }, "not-eligible", "expiry"],
    ["electricityFuture", { expiry, underlying: "USDCOP" }, "invalid", "underlying"],
    ["oisFuture", { expiry, underlying: "TRM" }, "invalid", "underlying"],
  ]) {
    const error = await house.refusal("instrument.list", { instrument: "X", product, ...terms });
    expect(error, error.message).toMatchObject({ code, field });
  }
});

test("another share is listed once it is eligible and has a fluctuation", async () => {
  const house = await openContracts();
  const terms = { underlying: "ENKA", expiry: "2025-03-13" };
  await house.set("eligibility", "shareFuture:ENKA", "active");
  const error = await house.refusal("instrument.list", { instrument: "X", product: "shareFuture", ...terms });
  expect(error).toMatchObject({ code: "not-eligible", article: "2.5.1.4" });
  await house.set("fluctuation", "ENKA", "0.3");
  await house.hold("X", "shareFuture", terms, 2, 16);
  expect(await house.total()).toBe(9_600); // 2 × 1,000 × 16 × 30%
});

test("a bond's bucket includes its lower bound, and follows its duration", async () => {
  const house = await openContracts();
  await house.hold("X", "tesFuture", { underlying: "BOND", duration: "3", expiry: "2025-03-07" }, 1, 100);
  expect(await house.total()).toBe(7_250_000); // H4: 250,000,000 × 2.9%
  await house.set("duration", "BOND", "2.99");
  expect(await house.total()).toBe(4_500_000); // H3: 1.8%
});

test("electricity moves to a wider band as its month comes nearer", async () => {
  const house = await openContracts();
  await house.hold("X", "electricityMiniFuture", { expiry: "2025-06-11" }, 1, 300);
  expect(await house.total()).toBe(450_000); // the fifth expiry: 3,000,000 × 15%
  await house.at("2025-02-12 09:00");
  expect(await house.total()).toBe(702_000); // the fourth: 23.4%
});
