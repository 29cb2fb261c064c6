import { expect, test } from "vitest";
import { FUTURE, openDollars } from "../../support/dollars.ts";
import { party } from "../../support/house.ts";
import { openSettlement } from "../../support/settlement.ts";
import { named, netted, spot, TUE, WED } from "../../support/shares.ts";
import { stepsFor, usedBy } from "./support.ts";

const NOT_ALLOWED = { code: "not-allowed", article: "1.7" };
const move = (from, to) => ({ from: party(from), to: party(to) });
const OMNIBUS = move("M001/O0101", "M003/O0101");

const addClient = (house, account, client, docNumber) =>
  house.ok("client.add", { ...account, client, holder: { docType: "CC", docNumber, name: "A client" } });

/** In M001's omnibus account, María buys 100 at 2,000 and Pedro sells 30. M003 has one with María in it. */
async function openOmnibus() {
  const house = await openSettlement();
  for (const { member, account } of Object.values(OMNIBUS)) {
    await house.openAccount(member, account, { kind: "omnibus" });
    await addClient(house, { member, account }, "MARIA", "1");
  }
  await addClient(house, OMNIBUS.from, "PEDRO", "2");
  await house.submit({ ...spot("T1"), buyer: { ...OMNIBUS.from, client: "MARIA" } });
  await house.submit({
    ...spot("T2", { buyer: "M002/P1301", quantity: "30" }),
    seller: { ...OMNIBUS.from, client: "PEDRO" },
  });
  await house.deposit("M001/O0101", "50000");
  return house;
}

test("an omnibus account moves only to one where each of its clients is the same person", async () => {
  const house = await openOmnibus();
  const steps = stepsFor(house);
  await steps.declare();
  expect(await steps.refusal("port", OMNIBUS)).toMatchObject({ code: "not-found", field: "to" });
  await addClient(house, OMNIBUS.to, "PEDRO", "99");
  expect(await steps.refusal("port", OMNIBUS)).toMatchObject({ ...NOT_ALLOWED, field: "to" });
});

async function portOmnibusAt(time) {
  const house = await openOmnibus();
  const steps = stepsFor(house);
  await addClient(house, OMNIBUS.to, "PEDRO", "2");
  await house.at(time);
  await steps.declare();
  await steps.send("port", OMNIBUS);
  expect(await house.list("collateral.list", OMNIBUS.to)).toMatchObject([{ value: "50000.00" }]);
  await steps.send("closeOut");
  expect(await steps.finish()).toMatchObject({ loss: "0.00" });
  await house.at(`${WED} 15:00`);
  return house;
}

test("an omnibus account that moves before netting is netted for its clients at the new member", async () => {
  const house = await portOmnibusAt(`${TUE} 06:00`);
  expect(await house.list("clientInstructions.list")).toMatchObject([
    { ...OMNIBUS.to, client: "MARIA", quantity: "100", cash: "-200000" },
    { ...OMNIBUS.to, client: "PEDRO", quantity: "-30", cash: "60000" },
  ]);
});

test("one that moves after netting takes its instruction with it", async () => {
  const house = await portOmnibusAt(`${WED} 12:30`);
  expect(await house.instruction(netted("M001/O0101"))).toMatchObject({ ...OMNIBUS.to, quantity: "70" });
  for (const account of ["M001/O0101", "M002/P1301"]) await house.confirm(netted(account));
  expect((await house.ok("trade.get", named("T1"))).state).toBe("settled");
  await house.expectFlat();
});

test("a non-clearing member's subaccount moves with its parent, and so does what it has not paid", async () => {
  const house = await openDollars();
  const steps = stepsFor(house, "G001");
  await house.admit("G002", { kind: "general" });
  await house.openAccount("N001", "P0102", { kind: "own", parent: "P0101" });
  await house.openAccount("N001", "P0201", { kind: "own", clearingMember: "G002" });
  await house.trade("T1", { buyer: "N001/P0102" });
  await house.trade("T2", { buyer: "M002/P0101", seller: "N001/P0101", quantity: "4" });
  await house.price("close", "3990");
  await house.at(`${TUE} 06:00`);
  await steps.declare();
  expect(await steps.refusal("port", move("N001/P0102", "N001/P0201"))).toMatchObject(NOT_ALLOWED);
  await steps.send("port", move("N001/P0101", "N001/P0201"));
  expect(await house.holdings()).toEqual({ "M002/P0101": "-6", "N001/P0201": "6" });
  expect((await house.ok("trade.get", named("T1"))).lots).toContainEqual(
    expect.objectContaining({ account: "P0201", clearingMember: "G002" }),
  );
  expect(await house.lines(WED, "portedBalance")).toEqual({ "N001/P0201": (6 * 50_000 * -10).toFixed(2) });
  await steps.send("closeOut");
  expect(await steps.finish()).toMatchObject({ loss: "0.00" });
});

test("a subaccount's loss is set against its parent's gain and collateral", async () => {
  const house = await openDollars();
  const steps = stepsFor(house);
  await house.openAccount("M001", "P0102", { kind: "own", parent: "P0101" });
  await house.trade("T1", { buyer: "M001/P0102" });
  await house.trade("T2", { buyer: "M002/P0101", seller: "M001/P0101", quantity: "4" });
  await house.deposit("M001/P0101", "90000000");
  await steps.declare();
  await steps.closeOut(FUTURE, "3900", "G001");
  expect(usedBy(await steps.finish())).toEqual({ positionCollateral: 6 * 50_000 * 100 });
});
