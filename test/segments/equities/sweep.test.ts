import { expect, test } from "vitest";
import { named, netted, openShares, TUE, WED } from "../../support/shares.ts";

test("what is unallocated at 11:55 on its settlement date goes to the residual account (1.4.1.9)", async () => {
  const house = await openShares();
  await house.trade("T1", { buyer: "M001", seller: "M002" });
  await house.ok("trade.allocate", named("T1", { side: "buyer", account: "T0101", quantity: "30" }));
  await house.at(`${TUE} 10:00`);
  await house.trade("T2", { buyer: "M001", quantity: "5" });
  await house.at(`${WED} 11:54`);
  expect(await house.holdings()).toMatchObject({ "M001/D0001": "75", "M002/D0001": "-100" });

  await house.at(`${WED} 11:55`);
  expect(await house.holdings()).toEqual({
    "M001/D0001": "5",
    "M001/R0001": "70",
    "M001/T0101": "30",
    "M002/P1301": "-5",
    "M002/R0001": "-100",
  });
  expect(await house.list("records.list", { recordType: "D", account: "R0001" })).toMatchObject([
    { member: "M002", quantity: "-100", at: `${WED}T11:55:00-05:00` },
    { member: "M001", quantity: "70", at: `${WED}T11:55:00-05:00` },
  ]);
});

test("the residual account is margined and settled net, where the daily one was not (1.4.1.11)", async () => {
  const house = await openShares();
  await house.trade("T1", { buyer: "M001" });
  await house.trade("T2", { buyer: "M002/P1301", seller: "M001", quantity: "60" });
  expect(await house.margin("M001", "D0001")).toBe("28000.00"); // 100 × 280
  await house.at(`${WED} 11:55`);
  expect(await house.margin("M001", "D0001")).toBe("0.00");
  expect(await house.margin("M001", "R0001")).toBe("11200.00"); // 40 × 280
  await house.at(`${WED} 12:00`);
  expect(await house.instruction(netted("M001/R0001"))).toMatchObject({ quantity: "40", cash: "-80000" });
});

test("a spot trade does not leave the residual account, even while corrections are open", async () => {
  const house = await openShares();
  await house.trade("T1", { buyer: "M001" });
  await house.at(`${WED} 11:00`);
  await house.ok("session.extend", { session: "spotCorrectionOnSettlementDate", until: "12:30" });
  await house.at(`${WED} 12:10`);
  const correction = named("T1", { side: "buyer", from: "R0001", account: "T0101", quantity: "100" });
  expect(await house.refusal("trade.transfer", correction)).toMatchObject({
    code: "not-allowed",
    article: "1.4.1.9",
  });
});
