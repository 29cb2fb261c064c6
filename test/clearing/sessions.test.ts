import { expect, test } from "vitest";
import { MON, named, netted, openShares, spot, TUE, WED } from "../support/shares.ts";

async function timetable(house, date) {
  const sessions = await house.list("sessions.list", date && { date });
  return Object.fromEntries(
    sessions.map(({ session, opensAt, closesAt, state }) => [
      session,
      `${opensAt.slice(11, 16)}-${closesAt.slice(11, 16)} ${state}`,
    ]),
  );
}

const extension = (session, until) => ["session.extend", { session, until }];

test("a business day has the hours of 4.7.1.1", async () => {
  const house = await openShares();
  await house.at(`${MON} 12:00`);
  expect(await timetable(house)).toMatchObject({
    spotAcceptance: "08:00-16:20 open",
    spotManagement: "08:00-18:15 open",
    spotManagementOnSettlementDate: "08:00-11:55 closed",
    accountCreation: "08:00-18:00 open",
    spotAllocation: "08:00-18:05 open",
    spotAllocationOnSettlementDate: "08:00-11:55 closed",
    spotCorrection: "08:00-18:05 open",
    spotCorrectionOnSettlementDate: "08:00-11:55 closed",
    spotSettlement: "12:00-17:00 open",
    spotCashCollection: "13:30-15:00 scheduled",
  });
});

test("a jump of the clock runs every business day on the way, and no other", async () => {
  const house = await openShares("2025-03-21");
  await house.at("2025-03-26 09:00");
  expect(await timetable(house, "2025-03-22")).toEqual({});
  expect(await timetable(house, "2025-03-24")).toEqual({}); // Saint Joseph
  expect(await timetable(house, "2025-03-25")).toMatchObject({ spotSettlement: "12:00-17:00 closed" });
});

test("an extension holds for today only, through a restart", async () => {
  const house = await openShares();
  await house.ok(...extension("spotAcceptance", "16:45"));
  await house.restart();
  await house.at(`${MON} 16:44`);
  await house.trade("T1");
  await house.at(`${MON} 16:45`);
  expect(await house.refusal("trade.submit", spot("T2"))).toMatchObject({ code: "session-closed" });
  await house.at(`${TUE} 09:00`);
  expect(await timetable(house)).toMatchObject({ spotAcceptance: "08:00-16:20 open" });
});

test("extending allocation on the settlement date postpones the sweep and the netting", async () => {
  const house = await openShares();
  await house.trade("T1", { buyer: "M001" });
  await house.at(`${WED} 11:00`);
  await house.ok(...extension("spotAllocationOnSettlementDate", "12:30"));
  await house.at(`${WED} 12:29`);
  expect(await house.list("instructions.list")).toEqual([]);
  await house.ok("trade.allocate", named("T1", { side: "buyer", account: "T0101", quantity: "60" }));
  await house.at(`${WED} 12:30`);
  expect(await house.instruction(netted("M001/T0101"))).toMatchObject({ quantity: "60" });
  expect(await house.instruction(netted("M001/R0001"))).toMatchObject({ quantity: "40" });
});

test("an extension must lengthen a session that has not ended, and keep the day in order", async () => {
  const house = await openShares();
  for (const [code, session, until] of [
    ["invalid", "spotAcceptance", "25:00"],
    ["not-found", "lunch", "17:00"],
    ["not-allowed", "spotAcceptance", "16:20"],
    ["not-allowed", "spotAcceptance", "22:01"],
    ["not-allowed", "spotCashCollection", "17:01"],
    ["not-allowed", "spotManagementOnSettlementDate", "15:00"],
  ]) {
    expect(await house.refusal(...extension(session, until)), `${session} ${until}`).toMatchObject({ code });
  }
  expect(await timetable(house)).toMatchObject({ spotSettlement: "12:00-17:00 scheduled" });
  await house.at(`${MON} 16:20`);
  expect(await house.refusal(...extension("spotAcceptance", "17:00"))).toMatchObject({
    code: "session-closed",
  });
});

test("new hours apply from the next day that is scheduled", async () => {
  const house = await openShares();
  await house.ok("parameter.set", { name: "hours", key: "spotAcceptance", value: "09:30-15:00" });
  expect(await timetable(house)).toMatchObject({ spotAcceptance: "08:00-16:20 open" });
  await house.at(`${TUE} 09:00`);
  expect(await timetable(house)).toMatchObject({ spotAcceptance: "09:30-15:00 scheduled" });
});
