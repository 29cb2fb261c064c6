import { expect, test } from "vitest";
import { openDollars } from "../support/dollars.ts";
import { party } from "../support/house.ts";
import { accountOf, netted, openShares, TUE, WED } from "../support/shares.ts";

const request = (from, to, cause = "clientRequest") => ({
  transfer: "Z1",
  from: party(from),
  to: party(to),
  cause,
});
const stateOf = async (house, name) =>
  (await house.list("accounts.list")).find((account) => accountOf(account) === name).state;
const OTHER = { holder: { docType: "CC", docNumber: "1", name: "An heir" } };

test("futures move at the previous close as the next day opens, with their collateral, and the account closes", async () => {
  const house = await openDollars();
  await house.trade("T1", { buyer: "M001/T0101" });
  await house.deposit("M001/T0101", "130000000");
  await house.ok("positionTransfer.request", request("M001/T0101", "N001/T0101"));
  await house.price("close", "4010");
  await house.at(`${TUE} 07:00`);
  expect(await house.list("records.list", { recordType: "Z" })).toMatchObject([
    { member: "M001", quantity: "-10", price: "4010" },
    { member: "N001", quantity: "10", price: "4010" },
  ]);
  expect(await house.list("collateral.list")).toMatchObject([{ member: "N001", value: "130000000.00" }]);
  expect(await stateOf(house, "M001/T0101")).toBe("closed");
  await house.price("close", "4030");
  await house.at(`${TUE} 22:00`);
  expect(await house.lines(TUE, "variation")).toMatchObject({ "M001/T0101": "5000000.00" }); // 500,000 × 10
  expect(await house.lines(WED, "variation")).toEqual({
    "N001/T0101": "10000000.00",
    "M002/P0101": "-10000000.00",
  });
});

test("shares move at their trade price, and settle in the new account (4.3.1.9)", async () => {
  const house = await openShares();
  await house.trade("T1", { buyer: "M001/T0101", price: "2010" });
  await house.ok("positionTransfer.request", request("M001/T0101", "M003/T0101"));
  await house.at(`${WED} 12:00`);
  expect(await house.list("records.list", { recordType: "Z" })).toMatchObject([
    { price: "2010" },
    { price: "2010" },
  ]);
  expect(await house.instruction(netted("M003/T0101"))).toMatchObject({ quantity: "100", cash: "-201000" });
  expect(await stateOf(house, "M001/T0101")).toBe("suspended"); // Monday's margin is still to be paid
});

test("only a succession changes the holder, and equities allow none", async () => {
  const [dollars, shares] = [await openDollars(), await openShares()];
  for (const house of [dollars, shares]) {
    await house.openAccount("M002", "T0200", OTHER);
    expect(
      await house.refusal("positionTransfer.request", request("M001/T0101", "M002/T0200")),
    ).toMatchObject({ code: "not-allowed" });
  }
  const succession = request("M001/T0101", "M002/T0200", "succession");
  await dollars.ok("positionTransfer.request", succession);
  expect(await shares.refusal("positionTransfer.request", succession)).toMatchObject({
    field: "cause",
    article: "4.3.1.9",
  });
});

test("a transfer that would break the receiver's limit fails whole, with an alert", async () => {
  const house = await openDollars();
  await house.trade("T1", { buyer: "M001/T0101" });
  await house.setLimit("G001", "0");
  await house.ok("positionTransfer.request", request("M001/T0101", "N001/T0101"));
  await house.at(`${TUE} 07:00`);
  expect(await house.list("positionTransfers.list")).toMatchObject([{ state: "failed" }]);
  expect(await house.list("alerts.list")).toContainEqual(expect.objectContaining({ kind: "transferFailed" }));
  expect(await house.holdings()).toMatchObject({ "M001/T0101": "10" });
});

test("collateral stays behind for the subaccounts that it secures", async () => {
  const house = await openDollars();
  await house.openAccount("M001", "P0102", { kind: "own", parent: "P0101" });
  await house.trade("T1", { buyer: "M001/P0102" });
  await house.deposit("M001/P0101", "126000000");
  await house.ok("positionTransfer.request", request("M001/P0101", "G001/P0101", "reorganisation"));
  await house.at(`${TUE} 07:00`);
  expect(await house.ok("margin.get", party("M001/P0101"))).toMatchObject({
    total: "126000000.00",
    shortfall: "0.00",
  });
});
