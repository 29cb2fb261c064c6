import { expect, test } from "vitest";
import { dollars, MON, openFx, THU, TUE, WED } from "../../support/fx.ts";
import { holding } from "../../support/house.ts";

const sale = { buyer: "M002/P0101", seller: "M001/P0101" };

test("dollars to deliver add up over the value dates, and GOLE makes room above the limit", async () => {
  const house = await openFx({ lole: "1500000" });
  await house.trade("T1", sale);
  await house.trade("BOUGHT", { valueDate: THU });
  expect(await house.trade("T2", { ...sale, valueDate: WED, quantity: "500000" })).toBe("accepted");
  expect(await house.trade("T3", { ...sale, valueDate: WED, quantity: "100000" })).toBe("held");

  // 100,000 × 4,000
  await house.deposit("M001 gole", "399999999.99");
  expect(await house.stateOf("T3")).toBe("held");
  await house.deposit("M001 gole", "0.01");
  expect(await house.stateOf("T3")).toBe("accepted");
  await house.restart();
  expect(await house.as("member", "M001").list("deliveryLimits.list")).toMatchObject([
    { loleInPesos: "6000000000.00", dollars: "1600000.00", pesos: "4000000000.00", required: "400000000.00" },
  ]);
  expect((await house.refusal("collateral.release", holding("M001 gole", "1"))).code).toBe("not-allowed");
});

test("the limit in pesos is the dollars' at the TRM", async () => {
  const house = await openFx({ lole: "1000000" });
  expect(await house.trade("T1", { price: "4001" })).toBe("held");
  await house.ok("fixing.set", { index: "TRM", date: MON, value: "4001" });
  expect(await house.stateOf("T1")).toBe("accepted");
});

test("a trade that lessens the excess passes, and a held one is rejected when its own session ends", async () => {
  const house = await openFx();
  await house.trade("T1", sale);
  await house.ok("member.amend", { member: "M001", lole: "100000" });
  expect(await house.trade("LESS", { quantity: "1000" })).toBe("accepted");
  await house.trade("TODAY", { ...sale, valueDate: MON });
  await house.trade("LATER", sale);
  await house.at(`${MON} 13:00`);
  expect([await house.stateOf("TODAY"), await house.stateOf("LATER")]).toEqual(["rejected", "held"]);
  await house.at(`${MON} 16:00`);
  expect(await house.stateOf("LATER")).toBe("rejected");
});

test("a clearing member's limit takes in those that it clears, which may have one of their own", async () => {
  const house = await openFx({ lole: "1500000" });
  await house.trade("T1", sale);
  expect(await house.trade("T2", { ...sale, seller: "N001/P0101" })).toBe("held");
  await house.ok("member.amend", { member: "N001", lole: "900000" });
  await house.ok("member.amend", { member: "M001", lole: "9000000" });
  expect(await house.stateOf("T2")).toBe("held");
  await house.ok("member.amend", { member: "N001", lole: "1000000" });
  expect(await house.stateOf("T2")).toBe("accepted");
});

test("a member admitted without a limit has the default, and paying in frees it", async () => {
  const house = await openFx();
  await house.admit("M004");
  await house.ok("parameter.set", { name: "defaultLole", value: "1000000" });
  await house.trade("T1", { seller: "M004/P0101" });
  await house.at(`${TUE} 13:15`);
  expect(await house.ok("trade.submit", dollars("T2", { seller: "M004/P0101", valueDate: WED }))).toEqual({
    state: "held",
  });
  await house.confirm("M004", "securities");
  expect(await house.stateOf("T2")).toBe("accepted");
});
