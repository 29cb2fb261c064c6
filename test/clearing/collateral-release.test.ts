import { expect, test } from "vitest";
import { openDollars } from "../support/dollars.ts";
import { holding, pledger } from "../support/house.ts";
import { MON, named, TUE } from "../support/shares.ts";

const NOT_ALLOWED = { code: "not-allowed" };
const release = (house, ...what) => house.refusal("collateral.release", holding(...what));
const transfer = (from, to, amount = "1") => ({ from: pledger(from), to: pledger(to), asset: "COP", amount });

/** M001 needs 10 × 12,600,000 = 126,000,000 and has posted 130,000,000. */
async function covered() {
  const house = await openDollars();
  await house.trade("T1");
  await house.deposit("M001/P0101", "130000000");
  return house;
}

test("only the excess over the margin is released", async () => {
  const house = await covered();
  expect((await release(house, "M001/P0101", "4000000.01")).message).toContain("its excess is 4000000.00");
  expect(await release(house, "M001/P0101", "1", "USD")).toMatchObject(NOT_ALLOWED);
  expect(await house.release("M001/P0101", "4000000")).toMatchObject({ value: "126000000.00" });
});

test.each([
  ["M001", "250000000"],
  ["G001", "500000000"],
])("%s keeps an individual guarantee of %s (2.5.1.1)", async (member, minimum) => {
  const house = await openDollars();
  await house.deposit(`${member} individual`, `${minimum}.5`);
  expect(await release(house, `${member} individual`, "0.51")).toMatchObject(NOT_ALLOWED);
  await house.release(`${member} individual`, "0.5");
});

test("a suspended member keeps its minimum guarantee for as long as it has a position", async () => {
  const house = await covered();
  await house.deposit("M001 individual", "250000000");
  await house.ok("member.suspend", { member: "M001" });
  expect(await release(house, "M001 individual", "1")).toMatchObject(NOT_ALLOWED);
  await house.ok("trade.annul", named("T1"));
  await house.release("M001 individual", "250000000");
});

test("a guarantee that the limit is using is not released", async () => {
  const house = await covered();
  await house.deposit("M002 extraordinary", "126000001");
  await house.setLimit("M002", "0");
  expect(await release(house, "M002 extraordinary", "2")).toMatchObject({ code: "over-limit" });
  await house.release("M002 extraordinary", "1");
});

test("a guarantee that spared the member a margin call stays until the loss is paid", async () => {
  const house = await covered();
  await house.deposit("M001 individual", "400000000");
  // Risk: 130,000,000 − 10 × 50,000 × 3,300 × 6.3% − 10 × 50,000 × 700 = −323,950,000.
  await house.price("last", "3300");
  expect(await house.list("marginCalls.list", { member: "M001" })).toEqual([]);
  expect(await release(house, "M001 individual", "76050000.01")).toMatchObject(NOT_ALLOWED);
  await house.release("M001 individual", "76050000");
  expect(await release(house, "M001/P0101", "1")).toMatchObject(NOT_ALLOWED);

  await house.at(`${TUE} 07:30`);
  expect((await release(house, "M001 individual", "1")).message).toContain("a payment to make");
  await house.pay("M001");
  await house.release("M001 individual", "73950000");
});

test("a substitution is one step, and may lose only the excess", async () => {
  const house = await covered();
  await house.ok("fixing.set", { index: "TRM", date: MON, value: "4000" });
  const swap = (pesos) => ({
    ...pledger("M001/P0101"),
    deposit: { asset: "USD", amount: "10000" },
    release: { asset: "COP", amount: pesos },
  });
  // The dollars count for 10,000 × 4,000 × 93.7% = 37,480,000, and 4,000,000 is excess.
  expect(await house.refusal("collateral.substitute", swap("41480000.01"))).toMatchObject(NOT_ALLOWED);
  expect(await house.list("collateralMovements.list")).toHaveLength(1);
  expect(await house.ok("collateral.substitute", swap("41480000"))).toMatchObject({ value: "126000000.00" });
});

test("a transfer moves only excess, under one clearing member", async () => {
  const house = await covered();
  for (const request of [
    transfer("M001/P0101", "M001/T0101", "4000001"),
    transfer("M001/P0101", "M002/P0101"),
    transfer("M001/P0101", "M001/P0101"),
  ]) {
    expect(await house.refusal("collateral.transfer", request)).toMatchObject(NOT_ALLOWED);
  }
  expect(
    await house.ok("collateral.transfer", transfer("M001/P0101", "M001 individual", "4000000")),
  ).toMatchObject({ value: "4000000.00" });
});

test("what a client or a non-clearing member has posted never secures anyone else", async () => {
  const house = await openDollars();
  await house.openAccount("N001", "T0102");
  await house.openAccount("N001", "T0103", { holder: { docType: "CC", docNumber: "1", name: "Another" } });
  for (const name of ["N001/T0101", "N001/P0101"]) await house.deposit(name, "10");
  const clearer = house.as("member", "G001");
  for (const [from, to] of [
    ["N001/T0101", "N001/T0103"],
    ["N001/T0101", "N001/P0101"],
    ["N001/T0101", "G001 individual"],
    ["N001/P0101", "G001/P0101"],
    ["N001/P0101", "G001 individual"],
  ]) {
    expect(
      await clearer.refusal("collateral.transfer", transfer(from, to)),
      `${from} to ${to}`,
    ).toMatchObject(NOT_ALLOWED);
  }
  await clearer.ok("collateral.transfer", transfer("N001/T0101", "N001/T0102"));
  await clearer.ok("collateral.transfer", transfer("N001/P0101", "N001/T0103"));
});
