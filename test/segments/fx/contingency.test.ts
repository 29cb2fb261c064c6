import { expect, test } from "vitest";
import { MON, openFx, TUE, WED } from "../../support/fx.ts";

const limitOf = async (house) => (await house.list("deliveryLimits.list"))[0].lole;

test("from the day after another member first pays for it, a member has half its limit and 30 minutes less", async () => {
  const house = await openFx({ lole: "3000000" });
  await house.trade("T1");
  await house.trade("T2", { valueDate: WED });
  await house.ok("contingency.authorise", { member: "M001", through: "M003" });
  await house.at(`${TUE} 14:15`);
  expect(await house.as("member", "M003").list("fundsTransfers.list", { state: "due" })).toMatchObject([
    { member: "M001", through: "M003", dueAt: `${TUE}T14:30:00-05:00` },
  ]);
  await house.confirm("M001", "cash");
  expect(await limitOf(house)).toBe("3000000");
  expect(await house.list("contingencies.list")).toMatchObject([{ restrictedFrom: WED }]);

  await house.at(`${WED} 09:00`);
  expect(await limitOf(house)).toBe("1500000");
  expect(await house.trade("T3", { valueDate: "2025-07-10" })).toBe("held");
  await house.at(`${WED} 14:00`);
  expect(await house.transfers(WED)).toMatchObject({ "M001 COP": "late", "M002 USD": "due" });

  await house.ok("contingency.end", { member: "M001" });
  expect(await house.stateOf("T3")).toBe("accepted");
  expect(await house.as("member", "M003").list("fundsTransfers.list", { valueDate: WED })).toEqual([]);
});

test("a contingency that outlasts its months is raised as a default", async () => {
  const house = await openFx();
  const terms = { member: "M001", through: "M002" };
  expect(await house.ok("contingency.authorise", terms)).toMatchObject({ since: MON, until: "2025-11-07" });
  await house.ok("contingency.end", { member: "M001" });
  await house.ok("parameter.set", { name: "contingencyMonths", value: "1" });
  await house.ok("contingency.authorise", terms);
  await house.at("2025-08-07 23:00");
  await house.ok("contingency.authorise", { ...terms, through: "M003" });
  // Nobody pays into the default fund here, which raises alerts of its own.
  const raised = async () =>
    (await house.alerts("defaultDue")).filter((subject) => !subject.endsWith("/COP"));
  expect(await raised()).toEqual([]);
  await house.at("2025-08-08 00:00");
  expect(await raised()).toEqual(["contingency/M001"]);
});

test("only another active clearing member that pays for itself can pay for one", async () => {
  const house = await openFx();
  await house.ok("contingency.authorise", { member: "M002", through: "M003" });
  for (const [member, through, code, field] of [
    ["M001", "M001", "invalid", "through"],
    ["M001", "M009", "not-found", "through"],
    ["M001", "N001", "not-allowed", "through"],
    ["N001", "M001", "not-allowed", "member"],
    ["M001", "M002", "not-allowed", "through"],
    ["M003", "M001", "not-allowed", "member"],
  ]) {
    expect(await house.refusal("contingency.authorise", { member, through })).toMatchObject({ code, field });
  }
  expect((await house.refusal("contingency.end", { member: "M001" })).code).toBe("not-found");
});
