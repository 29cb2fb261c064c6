import { expect, test } from "vitest";
import { future, openDollars } from "../support/dollars.ts";
import { holding, party } from "../support/house.ts";
import { MON, openShares, TUE } from "../support/shares.ts";

const sub = (more) => ({ member: "M001", account: "P0103", kind: "own", parent: "P0101", ...more });

async function withSubaccount() {
  const house = await openDollars();
  await house.ok("account.open", sub({ account: "P0102" }));
  return house;
}

test("a subaccount keeps its own positions and variation, and is margined with its parent (1.4.1.5)", async () => {
  const house = await withSubaccount();
  await house.trade("T1");
  await house.trade("T2", { buyer: "M002/P0101", seller: "M001/P0102", quantity: "4" });
  expect(await house.ok("margin.get", party("M001/P0102"))).toMatchObject({
    account: "P0101",
    total: "75600000.00",
  }); // 6 × 12,600,000
  expect(await house.refusal("collateral.deposit", holding("M001/P0102", "1"))).toMatchObject({
    article: "1.4.1.5",
  });
  await house.price("close", "4010");
  await house.at(`${MON} 22:00`);
  expect(await house.lines(TUE, "variation")).toMatchObject({
    "M001/P0101": "5000000.00",
    "M001/P0102": "-2000000.00",
  });
  expect(Object.keys(await house.lines(TUE, "positionMargin"))).toEqual(["M001/P0101", "M002/P0101"]);
});

test("a subaccount stops with its parent, which closes only after it", async () => {
  const house = await withSubaccount();
  await house.ok("account.suspend", party("M001/P0101"));
  expect(await house.refusal("trade.submit", future("T1", { buyer: "M001/P0102" }))).toMatchObject({
    code: "not-allowed",
  });
  expect((await house.refusal("account.close", party("M001/P0101"))).message).toContain("subaccounts");
});

test("only an own account in derivatives has subaccounts, one level deep", async () => {
  const house = await withSubaccount();
  const refused = { code: "not-allowed", article: "1.4.1.5" };
  for (const parent of ["T0101", "P0102"])
    expect(await house.refusal("account.open", sub({ parent }))).toMatchObject(refused);
  expect(await (await openShares()).refusal("account.open", sub({ parent: "P1301" }))).toMatchObject(refused);
});
