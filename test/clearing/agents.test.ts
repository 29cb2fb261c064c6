import { expect, test } from "vitest";
import { openSettlement, repo } from "../support/settlement.ts";
import { MON, netted, TUE, WED } from "../support/shares.ts";

const CLIENT = { member: "M001", account: "T0101" };
const answer = (agent, tradeId) => ({ agent, operation: `BVC/${tradeId}`, side: "buyer", ...CLIENT });

/** CUST keeps the securities of M001's client and moves its cash. OTHER has no clients. */
async function withAgents() {
  const house = await openSettlement();
  await house.ok("agent.admit", { agent: "CUST", custodian: true, payingAgent: true });
  await house.ok("agent.admit", { agent: "OTHER", custodian: true, payingAgent: false });
  await house.ok("account.setAgents", { ...CLIENT, custodian: "CUST", payingAgent: "CUST" });
  return [house, house.as("agent", "CUST")];
}

test("an account takes only admitted agents, each for its own job, and only if it is a client's", async () => {
  const [house] = await withAgents();
  for (const [fields, code] of [
    [{ custodian: "NOBODY" }, "not-found"],
    [{ payingAgent: "OTHER" }, "not-allowed"],
    [{ account: "P1301", custodian: "CUST" }, "not-allowed"],
  ]) {
    expect(await house.refusal("account.setAgents", { ...CLIENT, ...fields })).toMatchObject({ code });
  }
});

test("admitted spot trades net apart under the agent, and the rest stay with the member (4.3.1.6)", async () => {
  const [house, agent] = await withAgents();
  for (const tradeId of ["T1", "T2", "T3"]) await house.trade(tradeId, { buyer: "M001/T0101" });
  await agent.ok("trade.admit", answer("CUST", "T1"));
  await agent.ok("trade.return", answer("CUST", "T2"));
  expect(await agent.refusal("trade.admit", answer("CUST", "T2"))).toMatchObject({ code: "not-allowed" });
  expect((await agent.list("agentLots.list", { agent: "CUST" })).map((lot) => lot.answer)).toEqual([
    "admitted",
    "returned",
    "awaited",
  ]);
  expect(await house.records("T")).toEqual([
    ["M001/T0101", -100, 200000],
    ["M001/T0101", 100, -200000],
  ]);

  await house.at(`${WED} 11:55`);
  expect(await agent.refusal("trade.admit", answer("CUST", "T3"))).toMatchObject({ code: "session-closed" });
  await house.at(`${WED} 12:00`);
  const underAgent = `${netted("M001/T0101")}/agents/CUST/CUST`;
  expect(await agent.list("instructions.list")).toMatchObject([
    { instruction: underAgent, quantity: "100", custodian: "CUST", payer: "CUST" },
  ]);
  expect(await house.instruction(netted("M001/T0101"))).toMatchObject({ quantity: "200" });

  await house.at(`${WED} 15:00`);
  expect(await house.instruction(underAgent)).toMatchObject({ state: "late", payer: "M001" });
  await house.expectFlat();
});

test("a repo's opening leg waits for the agent's answer, or for 16:45 (4.4.3.1)", async () => {
  const [house, agent] = await withAgents();
  for (const tradeId of ["R1", "R2"]) await house.submit(repo(tradeId, { buyer: "M001/T0101" }));
  expect(await house.legs("R1")).toMatchObject({ "open/buyer": "scheduled", "open/seller": "scheduled" });
  await agent.ok("trade.admit", answer("CUST", "R1"));
  expect(await house.legs("R1")).toMatchObject({ "open/buyer": "pending", "open/seller": "pending" });
  expect(await house.legs("R1", "custodian")).toEqual({ "open/buyer": "CUST", "return/buyer": "CUST" });

  await house.at(`${MON} 16:44`);
  expect(await house.legs("R2")).toMatchObject({ "open/buyer": "scheduled" });
  await house.at(`${MON} 16:45`);
  expect(await house.legs("R2")).toMatchObject({ "open/buyer": "pending" });
  expect(await house.legs("R2", "custodian")).toEqual({});
});

test("a leg whose agent had until the settlement session's end goes out the next morning", async () => {
  const [house] = await withAgents();
  await house.ok("parameter.set", { name: "hours", key: "repoAgents", value: "08:00-18:00" });
  await house.at(`${TUE} 09:00`);
  await house.submit(repo("R1", { buyer: "M001/T0101" }));
  await house.at(`${WED} 08:00`);
  expect(await house.legs("R1")).toMatchObject({ "open/buyer": "pending", "open/seller": "pending" });
});

test("an agent named after the opening leg has gone out takes on only the return", async () => {
  const [house, agent] = await withAgents();
  await house.submit(repo("R1", { buyer: "M001/T0102" }));
  await house.ok("account.setAgents", { member: "M001", account: "T0102", custodian: "CUST" });
  await agent.ok("trade.admit", { ...answer("CUST", "R1"), account: "T0102" });
  expect(await house.legs("R1", "custodian")).toEqual({ "return/buyer": "CUST" });
});

test("an agent sees its clients' side of what it settles, and nothing else", async () => {
  const [house, agent] = await withAgents();
  await house.submit(repo("R1", { buyer: "M001/T0101" }));
  const other = house.as("agent", "OTHER");
  for (const [type, fields] of [
    ["trade.admit", answer("CUST", "R1")],
    ["trade.admit", answer("OTHER", "R1")],
    ["agentLots.list", { agent: "CUST" }],
  ]) {
    expect(await other.refusal(type, fields), type).toMatchObject({ code: "forbidden" });
  }
  await agent.ok("trade.admit", answer("CUST", "R1"));
  expect(await other.list("instructions.list")).toEqual([]);
  expect(await house.as("member", "M002").list("agentLots.list", { agent: "CUST" })).toEqual([]);

  const own = { machine: "instruction", entity: "BVC/R1/open/buyer" };
  const seen = [
    await agent.ok("entity.get", own),
    await agent.list("instructions.list"),
    await agent.list("agentLots.list", { agent: "CUST" }),
  ];
  expect(JSON.stringify(seen)).not.toContain("M002");
  for (const [type, fields] of [
    ["entity.get", { ...own, entity: "BVC/R1/open/seller" }],
    ["entity.get", { machine: "operation", entity: "BVC/R1" }],
    ["instruction.confirm", { instruction: own.entity }],
    ["margin.get", CLIENT],
    ["positions.list", {}],
    ["payments.list", {}],
  ]) {
    expect(await agent.refusal(type, fields), type).toMatchObject({ code: "forbidden" });
  }
});
