import { expect, test } from "vitest";
import { times } from "../support/frames.ts";
import { OPERATOR, openHouse } from "../support/house.ts";
import { reportOf, tableOf } from "../support/reports.ts";
import { FRI, MON, netted, openShares, THU, TUE, WED } from "../support/shares.ts";

const member = (party) => ({ principal: party, role: "member", party });
const accountsIn = (rows) => rows.map((row) => `${row.Member}/${row.Account}`);

test("a report shows the end of its day, whatever has happened since", async () => {
  const house = await openShares();
  await house.trade("T1");
  await house.ok("collateral.deposit", {
    member: "M001",
    account: "P1301",
    purpose: "position",
    asset: "COP",
    amount: "1000.50",
  });
  await house.at(`${TUE} 10:00`);
  await house.trade("T2", { quantity: "7" });

  expect(await tableOf(house, "trades")).toMatchObject([
    { Trade: "T1", Side: "buyer", Quantity: "100", Cash: "200000" },
  ]);
  expect(await tableOf(house, "positions")).toMatchObject([{ Instrument: "ECOPETROL", Quantity: "100" }]);
  // 100 × 2,000 × 14%, less what was posted.
  expect(await tableOf(house, "margin")).toMatchObject([{ Margin: "28000", Shortfall: "26999.5" }]);
  expect(await tableOf(house, "collateral")).toMatchObject([
    { Asset: "COP", Value: "1000.5", Required: "28000" },
  ]);
  expect(await tableOf(house, "payments")).toContainEqual(
    expect.objectContaining({ "Value date": TUE, Concept: "positionMargin", Amount: "-26999.5" }),
  );
  expect(await tableOf(house, "positions", { date: TUE })).toMatchObject([{ Quantity: "107" }]);
});

test("an instruction is listed on its day, and afterwards only while it is owed", async () => {
  const house = await openShares();
  await house.trade("T1");
  await house.at(`${WED} 13:00`);
  await house.confirm(netted("M002/P1301"));
  await house.at(`${THU} 09:00`);
  const states = async (member, date) =>
    (await tableOf(house, "instructions", { member, date })).map(({ State }) => State);
  expect(await states("M002", WED)).toEqual(["settled"]);
  expect(await states("M002", THU)).toEqual([]);
  expect(await states("M001", THU)).toHaveLength(1);
});

test("a clearing member's report has the accounts that it clears, and a member gets no other's", async () => {
  const house = await openShares();
  for (const general of ["G001", "G002"]) await house.admit(general, { kind: "general" });
  await house.ok("member.admit", { member: "N001", kind: "nonClearing", clearingMember: "G001" });
  await house.openAccount("N001", "T0102", { clearingMember: "G002" });
  await house.trade("T1", { buyer: "N001/P1301", seller: "G001/P1301" });
  await house.trade("T2", { buyer: "N001/T0102" });

  for (const table of ["trades", "positions", "margin"]) {
    const seen = async (of, by) => accountsIn(await tableOf(house, table, { member: of }, by)).sort();
    expect(await seen("G001")).toEqual(["G001/P1301", "N001/P1301"]);
    expect(await seen("G001", member("G001"))).toEqual(["G001/P1301", "N001/P1301"]);
    expect(await seen("N001", member("N001"))).toEqual(["N001/P1301", "N001/T0102"]);
    expect(await seen("N001", member("G002"))).toEqual(["N001/T0102"]);
  }
  for (const of of ["G001", "M002", "NONE"]) {
    await expect(reportOf(house, { member: of }, member("N001"))).rejects.toMatchObject({
      body: { code: "forbidden" },
    });
  }
});

test("every page is read, and all at one entry while trades keep arriving", async () => {
  const house = await openShares();
  await Promise.all(times(1_001, (number) => house.trade(`T${number}`)));
  let late = 0;
  const engine = {
    timeOf: (segment) => house.engine.timeOf(segment),
    answer: (call) => house.engine.answer(call).finally(() => house.trade(`Z${++late}`)),
  };
  expect(await tableOf({ engine }, "trades", {}, OPERATOR)).toHaveLength(1_001);
  expect(late).toBe(3);
});

test("a day that has not come has no report", async () => {
  await expect(reportOf(await openShares(), { date: FRI })).rejects.toThrow(`has not reached ${FRI}`);
});

test("a segment without instructions has an empty table of them", async () => {
  const house = await openHouse("derivatives");
  await house.at(`${MON} 09:00`);
  await house.admit("M001");
  expect(await tableOf(house, "instructions", { segment: "derivatives" })).toEqual([]);
});
