import { expect, test } from "vitest";
import { billed } from "../support/fees.ts";
import { openHouse } from "../support/house.ts";
import { MON, TUE, WED } from "../support/shares.ts";

const SHARED = ["equities", "derivatives", "fixedIncome"];

async function open(segments, day = MON) {
  const house = await openHouse(segments[0]);
  await house.at(`${day} 09:00`);
  for (const segment of segments) {
    await house.admit("M001", { segment, kind: "general" });
    await house.ok("member.admit", { segment, member: "N001", kind: "nonClearing", clearingMember: "M001" });
    for (const key of ["individual", "general"])
      await house.ok("parameter.set", { segment, name: "minimumIndividualGuarantee", key, value: "0" });
  }
  return house;
}

async function inAll(house, segments, concept, asked) {
  let total = 0;
  for (const segment of segments) total += await billed(house, concept, { segment, ...asked });
  return total;
}

test.each([
  [SHARED, [50_000_000, 5_000_000], [3_485_000, 1_305_000]],
  [
    ["derivatives", "fixedIncome"],
    [50_000_000, 5_000_000],
    [3_485_000, 1_305_000],
  ],
  [["swaps"], [75_000_000, 7_500_000], [0, 0]],
  [["fx"], [0, 0], [5_120_000, 0]],
])("in %j, membership is paid once and maintenance once a month", async (segments, joining, monthly) => {
  const house = await open(segments, "2025-02-28");
  await house.at("2025-03-01 06:00");
  await house.restart();
  await house.at("2025-03-03 06:00");
  for (const [kind, member] of ["M001", "N001"].entries()) {
    const total = (concept, month) => inAll(house, segments, concept, { member, month });
    expect([await total("membership", "2025-02"), await total("membership", "2025-03")]).toEqual([
      joining[kind],
      0,
    ]);
    for (const month of ["2025-02", "2025-03"]) expect(await total("maintenance", month)).toBe(monthly[kind]);
  }
});

test("one that also clears elsewhere pays the higher maintenance, and the higher membership after a wait", async () => {
  const house = await open(["derivatives"], "2025-02-27");
  const total = (concept, month) => inAll(house, SHARED.slice(1), concept, { member: "N001", month });
  await house.at("2025-02-28 09:00");
  await house.admit("N001", { segment: "fixedIncome" });
  await house.at("2025-03-01 06:00");
  expect([await total("maintenance", "2025-02"), await total("membership", "2025-02")]).toEqual([
    3_485_000, 5_000_000,
  ]);

  const wait = { segment: "equities", name: "fee", key: "membership.upgradeMonths" };
  expect(await house.list("parameters.list", wait)).toMatchObject([{ current: { value: "6" } }]);
  await house.ok("parameter.set", { ...wait, value: "0" });
  await house.at("2025-03-02 06:00");
  expect([await total("maintenance", "2025-03"), await total("membership", "2025-03")]).toEqual([
    3_485_000, 50_000_000,
  ]);
});

test("terminals are paid monthly, less the portal users that come with them", async () => {
  const house = await open(["equities"]);
  await house.ok("billing.configure", { member: "M001", servers: 2, fixGates: 1 });
  await house.ok("billing.configure", { member: "M001", portalUsers: 5 });
  for (const segment of ["equities", "fixedIncome"])
    await house.ok("agent.admit", { segment, agent: "A001", custodian: true, payingAgent: false });
  await house.ok("billing.configure", { member: "A001", portalUsers: 2 });
  await house.at(`${WED} 06:00`);
  expect(await billed(house, "connection")).toBe(2 * 350_000 + 870_000 + 2 * 350_000);
  expect(await billed(house.as("agent", "A001"), "connection", { member: "A001" })).toBe(350_000);
  expect(await inAll(house, ["equities", "fixedIncome"], "maintenance", { member: "A001" })).toBe(1_261_000);
});

test("a member reads its own fees and those of the members that it clears", async () => {
  const house = await open(["equities"]);
  await house.at(`${TUE} 06:00`);
  expect(await billed(house.as("member", "M001"), "membership", { member: "N001" })).toBe(5_000_000);
  for (const type of ["fees.list", "feeItems.list"]) {
    const asked = { member: "M001", month: "2025-02" };
    expect(await house.as("member", "N001").refusal(type, asked)).toMatchObject({ code: "forbidden" });
    expect(await house.as("agent", "A009").list(type, { ...asked, member: "A009" })).toEqual([]);
    expect(await house.refusal(type, { ...asked, member: "M009" })).toMatchObject({ code: "not-found" });
  }
});
