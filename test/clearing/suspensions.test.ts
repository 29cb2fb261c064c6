import { expect, test } from "vitest";
import { named, netted, openShares, spot, WED } from "../support/shares.ts";

const ECOPETROL = { instrument: "ECOPETROL" };

test("a suspended share takes no new trades until it is resumed, and other shares go on", async () => {
  const house = await openShares();
  await house.ok("instrument.suspend", ECOPETROL);
  await house.restart();
  expect(await house.refusal("trade.submit", spot("T1"))).toMatchObject({
    code: "not-eligible",
    field: "instrument",
  });
  await house.trade("T2", { instrument: "ISA", price: "20000" });
  await house.ok("instrument.resume", ECOPETROL);
  expect(await house.trade("T1")).toMatchObject({ state: "accepted" });
});

test("its accepted trades are still allocated, margined and settled (4.4.3.10)", async () => {
  const house = await openShares();
  await house.trade("T1", { buyer: "M001" });
  await house.ok("instrument.suspend", ECOPETROL);
  await house.ok("trade.allocate", named("T1", { side: "buyer", account: "T0101", quantity: "100" }));
  expect(await house.margin("M001", "T0101")).toBe("28000.00"); // 100 × 280
  await house.at(`${WED} 13:00`);
  for (const account of ["M001/T0101", "M002/P1301"]) await house.confirm(netted(account));
  expect(await house.stateOf("T1")).toBe("settled");
});

test("an unknown share is not suspended, nor a share twice, and a printed suspension is not lifted", async () => {
  const house = await openShares();
  expect(await house.refusal("instrument.suspend", { instrument: "ECOPETRL" })).toMatchObject({
    code: "not-found",
  });
  await house.ok("instrument.suspend", ECOPETROL);
  expect(await house.refusal("instrument.suspend", ECOPETROL)).toMatchObject({ code: "not-allowed" });
  expect(await house.refusal("instrument.resume", { instrument: "CCAU" })).toMatchObject({
    code: "not-allowed",
  });
});
