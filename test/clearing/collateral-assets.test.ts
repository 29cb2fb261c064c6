import { expect, test } from "vitest";
import { openDollars } from "../support/dollars.ts";
import { holding, pledger } from "../support/house.ts";
import { MON, openShares, TUE } from "../support/shares.ts";

const worth = async (house, name) => (await house.list("collateral.list", pledger(name)))[0].value;

test("pesos count in full, and dollars at the market's price less 6.3%", async () => {
  const house = await openDollars();
  expect(await house.refusal("collateral.deposit", holding("M001/P0101", "1000", "USD"))).toMatchObject({
    code: "no-price",
  });
  await house.ok("fixing.set", { index: "TRM", date: MON, value: "4100" });
  await house.deposit("M001/P0101", "500.25");
  await house.deposit("M001/P0101", "1000", "USD");
  expect(await worth(house, "M001/P0101")).toBe("3842200.25"); // 500.25 + 1,000 × 4,100 × 93.7%
  await house.ok("price.set", { instrument: "USDCOP", kind: "last", price: "4000" });
  expect(await worth(house, "M001/P0101")).toBe("3748500.25"); // 500.25 + 1,000 × 4,000 × 93.7%
});

test("an old close of the dollar gives way to a newer TRM", async () => {
  const house = await openShares();
  await house.ok("price.set", { instrument: "USDCOP", kind: "close", price: "4000", date: "2025-02-07" });
  await house.ok("fixing.set", { index: "TRM", date: MON, value: "4100" });
  await house.ok("fixing.set", { index: "TRM", date: TUE, value: "3000" });
  expect((await house.deposit("M001/P1301", "1000", "USD")).value).toBe("3748000.00"); // Monday's TRM is Friday's trading
  await house.at(`${TUE} 09:00`);
  expect(await worth(house, "M001/P1301")).toBe("2811000.00"); // 1,000 × 3,000 × 93.7%
});

test.each([
  ["tes", "2.99", "COP", "932900.00"], // 1,000,000 × 95% × (1 − 1.8%)
  ["tda", "3", "COP", "922450.00"], // a bucket includes its lower bound: 2.9%
  ["tds", "0.5", "COP", "945250.00"], // 0.5%
  ["tes", "3", "UVR", "350531000.00"], // 922,450 × 380
])(
  "a %s of duration %s in %s counts at its price less its bucket's fluctuation",
  async (product, duration, currency, value) => {
    const house = await openShares();
    await house.ok("fixing.set", { index: "UVR", date: MON, value: "380" });
    await house.ok("instrument.list", { instrument: "BOND", product, duration, currency, expiry: MON });
    await house.ok("price.set", { instrument: "BOND", kind: "close", price: "95" });
    expect((await house.deposit("M001 individual", "1000000", "BOND")).value).toBe(value);
    await house.at(`${TUE} 09:00`);
    expect(await worth(house, "M001 individual")).toBe("0.00"); // it has matured
  },
);

test("GOLE takes the shares that 1.6.5.1 names, and the other guarantees take no shares", async () => {
  const house = await openShares();
  expect((await house.deposit("M001 gole", "100", "ECOPETROL")).value).toBe("150000.00"); // 100 × 2,000 × 75%
  for (const request of [
    holding("M001 gole", "1", "ISA"),
    holding("M001 individual", "1", "ECOPETROL"),
    holding("M001/P1301", "1", "EUR"),
  ]) {
    expect(await house.refusal("collateral.deposit", request)).toMatchObject({
      code: "not-eligible",
      article: "1.6.5.1",
    });
  }
});

test("a bond cannot be listed under the name of a share that is taken as collateral", async () => {
  const house = await openDollars();
  expect(
    await house.refusal("instrument.list", { instrument: "ICOLCAP", product: "tes", duration: "1" }),
  ).toMatchObject({ code: "conflict" });
});

test("a deposit needs a whole amount, the right holder and an open session", async () => {
  const house = await openDollars();
  for (const [code, request] of [
    ["invalid", holding("M001/P0101", "0.001")],
    ["invalid", holding("M001/P0101", "0.5", "ECOPETROL")],
    ["invalid", holding("M001", "1")],
    ["invalid", holding("M001/P0101 individual", "1")],
    ["not-found", holding("M001/T0999", "1")],
    ["not-allowed", holding("N001 individual", "1")],
  ]) {
    expect(await house.refusal("collateral.deposit", request)).toMatchObject({ code });
  }
  await house.at(`${MON} 18:00`);
  expect(await house.refusal("collateral.deposit", holding("M001/P0101", "1"))).toMatchObject({
    code: "session-closed",
  });
});
