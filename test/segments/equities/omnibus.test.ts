import { expect, test } from "vitest";
import { openSettlement } from "../../support/settlement.ts";
import { named, netted, spot, WED } from "../../support/shares.ts";

const OMNIBUS = { member: "M001", account: "O0101" };
const INSTRUCTION = netted("M001/O0101");
const holder = (docNumber) => ({ docType: "CC", docNumber, name: "A client" });

/** María buys 100 at 2,000 and 50 at 2,010, and Pedro sells 30 at 2,020. It is noon on Wednesday. */
async function withNettedClients() {
  const house = await openSettlement();
  await house.openAccount("M001", "O0101", { kind: "omnibus" });
  for (const [client, document] of [
    ["MARIA", "1"],
    ["PEDRO", "2"],
  ])
    await house.ok("client.add", { ...OMNIBUS, client, holder: holder(document) });
  await house.submit({ ...spot("T1"), buyer: { ...OMNIBUS, client: "MARIA" } });
  await house.trade("T2", { buyer: "M001", quantity: "50", price: "2010" });
  await house.ok(
    "trade.allocate",
    named("T2", { side: "buyer", account: "O0101", client: "MARIA", quantity: "50" }),
  );
  await house.submit({
    ...spot("T3", { buyer: "M002/P1301", quantity: "30", price: "2020" }),
    seller: { ...OMNIBUS, client: "PEDRO" },
  });
  await house.at(`${WED} 12:00`);
  return house;
}

test("each client's trades become a record 3, and those the account's one instruction (4.4.3.20)", async () => {
  const house = await withNettedClients();
  expect(await house.list("records.list", { recordType: "3" })).toMatchObject([
    { client: "MARIA", quantity: "150", cash: "-300500" },
    { client: "PEDRO", quantity: "-30", cash: "60600" },
  ]);
  expect(await house.instruction(INSTRUCTION)).toMatchObject({ quantity: "120", cash: "-239900" });
  expect(await house.as("member", "M001").list("clientInstructions.list")).toHaveLength(2);
  expect(await house.as("member", "M002").list("clientInstructions.list")).toEqual([]);
  expect(await house.as("member", "M002").list("clients.list")).toEqual([]);
  await house.expectFlat();
});

test("a client's instruction takes no more than is pending, and a repeat counts once", async () => {
  const house = await withNettedClients();
  const part = { clientInstruction: `${INSTRUCTION}/client/MARIA`, quantity: "100", reference: "D-1" };
  for (const _time of [1, 2])
    expect(await house.ok("clientInstruction.confirm", part)).toMatchObject({ pending: "50" });
  for (const [change, code] of [
    [{ quantity: "1" }, "conflict"],
    [{ quantity: "51", reference: "D-2" }, "not-allowed"],
    [{ quantity: "0.5", reference: "D-2" }, "invalid"],
  ]) {
    expect(await house.refusal("clientInstruction.confirm", { ...part, ...change })).toMatchObject({ code });
  }
  expect(
    await house.ok("clientInstruction.confirm", { clientInstruction: part.clientInstruction }),
  ).toMatchObject({ state: "settled" });
});

test("a split of the share also converts its clients' instructions", async () => {
  const house = await withNettedClients();
  await house.ok("corporateEvent.schedule", { event: "SPLIT", instrument: "ECOPETROL", factor: "2" });
  expect(await house.list("clientInstructions.list")).toMatchObject([
    { quantity: "300", pending: "300", cash: "-300500" },
    { quantity: "-60", pending: "60" },
  ]);
});

test("a foreign client may trade before it is known, and be identified once after settling (4.3.1.4)", async () => {
  const house = await openSettlement();
  await house.openAccount("M001", "O0101", { kind: "omnibus", unknownForeign: true });
  const client = { ...OMNIBUS, client: "X0001" };
  const identified = { ...client, holder: holder("3") };
  expect(await house.refused({ ...spot("T1"), buyer: client })).toMatchObject({
    code: "not-found",
    field: "buyer.client",
  });
  expect(await house.refusal("client.add", identified)).toMatchObject({ article: "4.3.1.1" });
  await house.ok("client.add", client);
  await house.submit({ ...spot("T1"), buyer: client });
  await house.at(`${WED} 14:00`);
  for (const instruction of [INSTRUCTION, netted("M002/P1301")]) await house.confirm(instruction);

  await house.as("member", "M001").ok("client.identify", identified);
  expect(await house.as("depository").list("clients.list")).toMatchObject([identified]);
  expect(await house.refusal("client.identify", identified)).toMatchObject({ article: "4.3.1.4" });
});
