import { expect, test } from "vitest";
import { OFFERING_REQUESTS } from "../../../src/segments/offering/requests.ts";
import { ALLOTMENT, LAST_DAY, offering, openOffering, order } from "../../support/offering.ts";

/** Who may send each request besides the exchange, and besides auditors for a query. */
const PERMISSIONS = {
  "": "offering.open offering.admit offering.extend offering.payIssuer order.reject agentBalance.confirm placement.approve placement.decline",
  placingAgent:
    "rights.assign order.submit order.amend order.delete orders.upload package.create package.transfer packages.upload",
  custodian: "package.accept package.reject",
  issuer: "agentBalance.authorise",
  depository: "placement.accept placement.reject",
  "depository issuer": "holders.load",
  "custodian placingAgent": "placement.correct",
  "custodian placingAdmin placingAgent": "packages.list",
  "issuer placingAdmin placingAgent": "rights.get assignments.list orders.list allotments.list",
  "depository issuer placingAdmin placingAgent": "agentBalances.list holders.list",
  "custodian depository issuer placingAdmin placingAgent": "offering.get offerings.list placements.list",
};

test("every request is open to the roles that the procedure gives it", () => {
  const others = (roles) => roles.filter((role) => role !== "operator" && role !== "auditor");
  expect(
    Object.fromEntries(OFFERING_REQUESTS.map(({ type, roles }) => [type, others(roles).sort().join(" ")])),
  ).toEqual(
    Object.fromEntries(
      Object.entries(PERMISSIONS).flatMap(([roles, types]) => types.split(" ").map((type) => [type, roles])),
    ),
  );
});

test("an agent sees and touches only its own orders, and the issuer sees all", async () => {
  const house = await openOffering(LAST_DAY);
  await house.order(1, 10);
  const other = house.as("placingAgent", "007");
  for (const [type, fields] of [
    ["order.submit", order(1, 1)],
    ["order.delete", { offering, form: 1 }],
    ["order.amend", { offering, form: 1, units: "1" }],
    ["entity.get", { machine: "order", entity: "O1/00000001" }],
  ])
    expect((await other.refusal(type, fields)).code, type).toBe("forbidden");
  await house.at(`${ALLOTMENT} 09:00`);
  for (const list of ["orders.list", "allotments.list", "placements.list", "agentBalances.list"]) {
    expect(await other.list(list, { offering }), list).toEqual([]);
    expect(await house.as("placingAdmin", "002").list(list, { offering }), list).toHaveLength(1);
    expect(await house.as("issuer", "PEI").list(list, { offering }), list).toHaveLength(1);
    expect((await house.as("issuer", "X").refusal(list, { offering })).code, list).toBe("forbidden");
  }
  expect(await house.as("depository").list("holders.list", { offering })).toHaveLength(4);
  expect(await other.list("holders.list", { offering })).toEqual([]);
  expect(await other.list("holders.list", { offering, docNumber: "10001" })).toMatchObject([
    { account: "700001" },
  ]);
});
