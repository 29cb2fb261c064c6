import { expect, test } from "vitest";
import { holding, party } from "../../support/house.ts";
import { loan, openSettlement } from "../../support/settlement.ts";

async function counted(house, account) {
  const [{ holdings }] = await house.list("collateral.list", party(account));
  return Number(holdings[0].counted);
}

test("a share that is not fit for repos does not secure a loan, even of itself (4.8.1.2, item 5)", async () => {
  const house = await openSettlement();
  await house.submit(loan("L1", { instrument: "ENKA", price: "16.5" }));
  await house.settle("L1", "open");
  const deposit = holding("M001/P1201", "1000", "ENKA");
  expect(await house.refusal("collateral.deposit", deposit)).toMatchObject({ code: "not-allowed" });

  await house.ok("parameter.set", { name: "repoEligibility", key: "ENKA", value: "active" });
  expect((await house.send("collateral.deposit", deposit)).ok).toBe(true);
});

test("loans and spot trades each have their own cap, and an account with both fits under both", async () => {
  const house = await openSettlement();
  // January's average is 40,000,000, and that of three months or more 20,000,000. 30% of each is 600 and 300 ISA.
  for (const [date, tradedValue] of [
    ["2024-12-02", "10000000"],
    ["2024-12-03", "10000000"],
    ["2025-01-15", "40000000"],
  ]) {
    await house.ok("price.set", { instrument: "ISA", kind: "close", price: "20000", date, tradedValue });
  }
  await house.submit(loan("L1"));
  await house.trade("T1");
  for (const account of ["M001/P1201", "M001/P1301"]) await house.deposit(account, "1000", "ISA");
  expect(await counted(house, "M001/P1201")).toBe(600);
  expect(await counted(house, "M001/P1301")).toBe(300);

  await house.submit(loan("L2", { buyer: "M001/T0101" }));
  await house.trade("T2", { buyer: "M001/T0101" });
  await house.deposit("M001/T0101", "1000", "ISA");
  expect(await counted(house, "M001/P1201")).toBe(600 / 2);
  expect(await counted(house, "M001/T0101")).toBe(300 / 2);
});
