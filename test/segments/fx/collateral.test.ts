import { expect, test } from "vitest";
import { MON, openFx, TUE } from "../../support/fx.ts";
import { holding } from "../../support/house.ts";

/** Lists a bond at par with no haircut, and posts it for M001. */
async function postBond(house, amount) {
  await house.ok("instrument.list", {
    instrument: "TES30",
    product: "tes",
    duration: "4",
    expiry: "2030-09-18",
  });
  await house.ok("price.set", { instrument: "TES30", kind: "last", price: "100" });
  await house.ok("parameter.set", { name: "haircut", key: "TES30", value: "0" });
  await house.deposit("M001/P0101", amount, "TES30");
}

async function payInToday(house) {
  await house.at(`${MON} 13:15`);
  await house.confirm("M001", "cash", MON);
  await house.confirm("M002", "securities", MON);
}

test("cash goes back after the last pay-in, but for what later dates need", async () => {
  const house = await openFx({ lole: "1250000" });
  await house.deposit("M001/P0101", "400000000");
  // (1,500,000 − 1,250,000) × 4,000
  await house.deposit("M001 gole", "1000000000");
  await house.deposit("M002/P0101", "110000", "USD");
  await house.trade("T1", { valueDate: MON });
  expect(await house.trade("T2", { valueDate: TUE, quantity: "500000" })).toBe("accepted");
  await house.at(`${MON} 13:15`);
  await house.confirm("M001", "cash", MON);
  expect(await house.posted("M001")).toEqual({ "gole COP": "1000000000", "position COP": "400000000" });

  await house.confirm("M002", "securities", MON);
  // 6.3% × 500,000 × 4,000; in dollars, that ÷ (4,000 × 93.7%) = 33,617.929…
  expect(await house.posted("M001")).toEqual({ "position COP": "126000000" });
  expect(await house.posted("M002")).toEqual({ "position USD": "33617.93" });
  expect(await house.list("collateralMovements.list", { member: "M002" })).toContainEqual(
    expect.objectContaining({ cause: "automaticRelease", amount: "-76382.07" }),
  );
});

test("bonds, pesos that earn interest and the collateral of a member with no trade that day all stay", async () => {
  const house = await openFx();
  await house.ok("member.amend", { member: "M001", investCash: true });
  await postBond(house, "1000");
  await house.deposit("M001/P0101", "300000000");
  await house.deposit("M001/P0101", "500", "USD");
  await house.deposit("M003/P0101", "7");
  await house.trade("T1", { valueDate: MON });
  await payInToday(house);
  expect(await house.posted("M001")).toEqual({ "position COP": "300000000", "position TES30": "1000" });
  expect(await house.posted("M003")).toEqual({ "position COP": "7" });
});

test("nothing goes back to a member with a margin call to meet", async () => {
  const house = await openFx();
  await house.deposit("M002/P0101", "1000");
  await house.trade("T1", { valueDate: MON });
  await house.price("last", "4200");
  await payInToday(house);
  expect(await house.posted("M002")).toEqual({ "position COP": "1000" });
});

test("a bond secures later value dates but not today's, and is released whole", async () => {
  const house = await openFx();
  await postBond(house, "900000000");
  const shortfall = async () =>
    (await house.ok("margin.get", { member: "M001", account: "P0101" })).shortfall;
  await house.trade("T1");
  expect(await shortfall()).toBe("0.00");
  expect(await house.refusal("collateral.release", holding("M001/P0101", "1000", "TES30"))).toMatchObject({
    code: "not-allowed",
    article: "6.6.2.4",
  });
  await house.trade("T2", { valueDate: MON, quantity: "500000" });
  // 6.3% × 500,000 × 4,000
  expect(await shortfall()).toBe("126000000.00");
  await house.deposit("M001/P0101", "378000000");
  expect(await shortfall()).toBe("0.00");
  await house.release("M001/P0101", "900000000", "TES30");
  expect(await house.posted("M001")).toEqual({ "position COP": "378000000" });
});

test("dollars are not deposited on a Federal Reserve holiday, and shares only as GOLE", async () => {
  const house = await openFx({ day: "2025-06-19" });
  await house.ok("price.set", { instrument: "ECOPETROL", kind: "last", price: "2000" });
  expect(await house.refusal("collateral.deposit", holding("M001/P0101", "1", "USD"))).toMatchObject({
    code: "not-eligible",
    article: "6.6.2.3",
  });
  expect((await house.refusal("collateral.deposit", holding("M001/P0101", "10", "ECOPETROL"))).code).toBe(
    "not-eligible",
  );
  // 10 × 2,000 × 75%
  expect((await house.deposit("M001 gole", "10", "ECOPETROL")).value).toBe("15000.00");
});
