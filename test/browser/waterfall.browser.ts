import { expect, test } from "vitest";
import { FUTURE, future } from "../support/dollars.ts";
import { openConsole } from "./support.ts";

test("the waterfall page rehearses a default, and shows who bore a real one", async () => {
  const house = await openConsole();
  const ok = (type, fields) => house.ok({ type, segment: "derivatives", ...fields });
  for (const member of ["M001", "M002", "M003"]) {
    await ok("member.admit", { member, kind: "individual", intradayLimit: "1000000000" });
    await ok("collateral.deposit", { member, purpose: "defaultFund", asset: "COP", amount: "20000000" });
  }
  await ok("instrument.list", { instrument: FUTURE, product: "trmFuture", expiry: "2025-06-12" });
  await ok("price.set", { instrument: FUTURE, kind: "last", price: "4000" });
  await ok("trade.submit", future("T1"));
  const member = "M001";
  await ok("default.declare", { member, reason: "Unpaid." });
  await ok("default.closeOut", { member, bids: [{ subject: FUTURE, price: "3900", member: "M003" }] });
  await ok("default.absorb", { member, through: "continuity" });

  const page = await house.open();
  await page.visit("derivatives/waterfall");
  // 10 × 50,000 × 100, of which the two survivors share what M001's 20 million leaves.
  await page.shows("A loss of 50,000,000.00");
  await page.shows(/M002.*20,000,000\.00\s+15,000,000\.00/);
  await page.getByLabel("Member").fill("M003");
  await page.getByLabel("Scenario").selectOption({ index: 96 });
  await page.getByLabel("Member").press("Enter");
  await page.shows("Who bears what", page.panel("Rehearsal"));
  expect(await page.getByRole("alert").allInnerTexts()).toEqual([]);
});
