import { expect, test } from "vitest";
import { openDollars } from "../../support/dollars.ts";
import * as fx from "../../support/fx.ts";
import { party } from "../../support/house.ts";
import { BOND, loan, openBonds, openSettlement, repo, sellBuyBack } from "../../support/settlement.ts";
import { FRI, named, netted, THU, TUE, WED } from "../../support/shares.ts";
import { openSwaps } from "../../support/swaps.ts";
import { stepsFor } from "./support.ts";

const results = ({ sales }) => sales.map(({ account, result, to }) => [account, Number(result), to.account]);

test("shares, a repo and a loan go to the taker's account for each, and settle there", async () => {
  const house = await openSettlement();
  const steps = stepsFor(house);
  await house.trade("T1", { buyer: "M001/T0101" });
  await house.submit(repo("R1"));
  await house.submit(loan("L1", { returnDate: TUE }));
  for (const trade of ["R1", "L1"]) await house.settle(trade, "open");
  await steps.declare();
  expect(results(await steps.closeOut("ECOPETROL", "1900", "M003"))).toEqual([
    // It gives back 1,000 shares on each, gets the repo's return cash, and owes the loan's premium.
    ["P1201", -2000 * 1900 + 1_907_600 - 5000, "P1201"],
    ["T0101", 100 * (1900 - 2000), "P1301"],
  ]);
  await steps.finish();
  expect(await house.list("financings.list", { member: "M003" })).toHaveLength(2);

  await house.at(`${TUE} 15:00`);
  await house.settle("L1", "return");
  await house.at(`${WED} 15:00`);
  for (const account of ["M002/P1301", "M003/P1301"]) await house.confirm(netted(account));
  expect([await house.stateOf("L1"), await house.stateOf("T1")]).toEqual(["settled", "settled"]);
  await house.expectFlat();
});

test("an instruction that is with the depository changes hands, for a client that moves and for a taker", async () => {
  const house = await openSettlement();
  const steps = stepsFor(house);
  await house.trade("T1", { buyer: "M001/T0101" });
  await house.trade("T2", { buyer: "M002/P1301", seller: "M001/P1301", quantity: "40" });
  await house.at(`${WED} 15:00`);
  await steps.declare();
  await steps.send("port", { from: party("M001/T0101"), to: party("M003/T0101") });
  expect(results(await steps.closeOut("ECOPETROL", "2100", "M003"))).toEqual([["P1301", -40 * 100, "P1301"]]);
  await steps.finish();
  expect(await house.holdings()).toEqual({ "M002/P1301": "-60", "M003/P1301": "-40", "M003/T0101": "100" });
  for (const account of ["M001/T0101", "M001/P1301", "M002/P1301"]) await house.confirm(netted(account));
  expect((await house.ok("trade.get", named("T2"))).state).toBe("settled");
  await house.expectFinished();
});

test("a sell/buy-back's return leg is priced as a percentage of face value", async () => {
  const house = await openBonds();
  const steps = stepsFor(house, "M002");
  await house.admit("M003");
  await house.submit(sellBuyBack("S1"));
  await house.settle("S1", "open");
  await steps.declare();
  expect(results(await steps.closeOut(BOND, "95", "M003"))).toEqual([["P1101", 950_000 - 993_960, "P1101"]]);
  expect(await steps.finish()).toMatchObject({ loss: "43960.00" });
  expect(await house.legs("S1", "member")).toMatchObject({ "return/buyer": "M001", "return/seller": "M003" });
});

test("the taker makes a defaulter's pay-in, which frees the day's pay-outs", async () => {
  const house = await fx.openFx();
  const steps = stepsFor(house);
  await house.trade("T1", { valueDate: fx.MON });
  await house.trade("T2", { valueDate: fx.MON, buyer: "N001/P0101", quantity: "500000" });
  await house.trade("T3", { quantity: "200000" });
  await house.at(`${fx.MON} 14:00`);
  await house.confirm("M002", "securities", fx.MON);
  await house.at(`${fx.MON} 15:00`);
  await steps.declare();
  expect(results(await steps.closeOut("USDCOP", "3950", "M003"))).toEqual([
    ["P0101", 1_200_000 * -50, "P0101"],
    ["P0101", 500_000 * -50, "P0101"],
  ]);
  expect(await steps.finish()).toMatchObject({ loss: "85000000.00" });
  expect(await house.transfers(fx.MON)).toMatchObject({ "M003 COP": "late", "M002 COP": "waiting" });

  await house.confirm("M001", undefined, fx.MON);
  await house.confirm("M002", "cash", fx.MON);
  expect(await house.instructions(fx.MON)).toEqual({ M002: "settled", M003: "settled" });
  expect(await house.list("positions.list")).toMatchObject([
    { member: "M002", quantity: "-200000" },
    { member: "M003", quantity: "200000" },
  ]);
});

test("a swap is sold for a value, and the taker's first variation runs from that value", async () => {
  const house = await openSwaps();
  const steps = stepsFor(house);
  await house.admit("M003");
  await house.submit();
  await house.at("2025-03-19 10:00");
  await steps.declare();
  await steps.closeOut("OTC/T1", "-20000000", "M003");
  // The first day's variation was never paid, so the whole value is lost.
  expect(await steps.finish()).toMatchObject({ loss: "20000000.00" });
  const npv = await house.npv();
  await house.at("2025-03-19 23:00");
  const paid = (concept) => house.paid("2025-03-20", concept, "M003");
  expect((await paid("closeOut")) + (await paid("variation"))).toBeCloseTo(npv + 20_000_000, 1);
  expect(await house.ok("balance.get")).toMatchObject({ flat: true });
});

test("the taker of a late delivery gets its price in all: the close-out, and the refund that comes back", async () => {
  const house = await openSettlement();
  const steps = stepsFor(house, "M002");
  await house.trade("T1");
  await house.at(`${WED} 15:00`);
  for (const account of ["M001/P1301", "M002/P1301"]) await house.confirm(netted(account), { leg: "cash" });
  await house.at(`${THU} 10:00`);
  await steps.declare();
  expect(results(await steps.closeOut("ECOPETROL", "2100", "M003"))).toEqual([
    ["P1301", -100 * 100, "P1301"],
  ]);
  await steps.finish();

  for (const account of ["M002/P1301", "M001/P1301"])
    await house.confirm(netted(account), { leg: "securities" });
  const taker = `${FRI} M003`;
  expect((await house.paid("closeOut"))[taker] + (await house.paid("recollection"))[taker]).toBe(100 * 2100);
  await house.expectFinished();
});

test("a trade that cancelled out in the defaulter's account cannot be annulled once the loss is fixed", async () => {
  const house = await openDollars();
  const steps = stepsFor(house);
  await house.trade("T1");
  await house.trade("T2", { buyer: "M002/P0101", seller: "M001/P0101" });
  await house.at(`${TUE} 09:00`);
  await steps.declare();
  await steps.send("closeOut");
  await steps.finish();
  expect(await house.refusal("trade.annul", named("T1"))).toMatchObject({
    code: "not-allowed",
    article: "1.7",
  });
  expect(await house.holdings()).toEqual({});
});
