import { expect, test } from "vitest";
import { accountOf, MON, named, netted, openShares, TUE, WED } from "../support/shares.ts";

const brief = (records) =>
  records.map((record) => `${record.recordType} ${accountOf(record)} ${record.quantity}`);

async function throughItsLife() {
  const house = await openShares();
  await house.trade("T1", { buyer: "M001" });
  await house.trade("T10", { buyer: "M003/P1301", quantity: "5" });
  await house.at(`${TUE} 10:00`);
  await house.ok("trade.allocate", named("T1", { side: "buyer", account: "T0101", quantity: "60" }));
  await house.ok(
    "trade.transfer",
    named("T1", { side: "buyer", from: "T0101", account: "T0102", quantity: "60" }),
  );
  await house.at(`${WED} 13:00`);
  for (const { instruction } of await house.list("instructions.list")) await house.confirm(instruction);
  return house;
}

test("a trade's records tell its life in order, and each names the trade", async () => {
  const house = await throughItsLife();
  const records = await house.list("records.list", named("T1"));
  expect(brief(records.slice(0, 8))).toEqual([
    "trade M001/D0001 100",
    "trade M002/P1301 -100",
    "D M001/D0001 -60",
    "D M001/T0101 60",
    "T M001/T0101 -60",
    "T M001/T0102 60",
    "D M001/D0001 -40",
    "D M001/R0001 40",
  ]);
  expect(brief(records.slice(8)).sort()).toEqual([
    "N M001/R0001 -40",
    "N M001/T0102 -60",
    "N M002/P1301 100",
  ]);
  for (const record of records) {
    expect(record).toMatchObject({ venue: "BVC", tradeId: "T1", tradeDate: MON, price: "2000" });
  }
});

test("a settlement record leads to its instruction, and the instruction to its trades", async () => {
  const house = await throughItsLife();
  const [settlement] = await house.list("records.list", { recordType: "B", member: "M002" });
  expect(settlement).toMatchObject({ instruction: netted("M002/P1301"), quantity: "105" });
  const closed = await house.list("records.list", { instruction: settlement.instruction, recordType: "N" });
  expect(closed.map(({ tradeId, quantity }) => [tradeId, quantity])).toEqual([
    ["T1", "100"],
    ["T10", "5"],
  ]);
});

test("a trade leads to the settlement records of its own instructions only", async () => {
  const house = await throughItsLife();
  expect(brief(await house.list("records.list", named("T10", { recordType: "B" })))).toEqual([
    "B M002/P1301 105",
    "B M003/P1301 -5",
  ]);
});

test("records are filtered by day and by account", async () => {
  const house = await throughItsLife();
  expect(brief(await house.list("records.list", { date: TUE, member: "M001", account: "T0101" }))).toEqual([
    "D M001/T0101 60",
    "T M001/T0101 -60",
  ]);
  expect(await house.refusal("records.list", { tradeId: "T1" })).toMatchObject({
    code: "invalid",
    field: "venue",
  });
  expect(await house.refusal("records.list", named("T2"))).toMatchObject({ code: "not-found" });
});
