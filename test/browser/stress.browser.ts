import { expect, test } from "vitest";
import { FUTURE, future } from "../support/dollars.ts";
import { NO_LIMIT } from "../support/house.ts";
import { openConsole } from "./support.ts";

test("a member's stress leads to its accounts in a scenario, and the fund is constituted from its page", async () => {
  const house = await openConsole();
  const ok = (type, fields) => house.ok({ type, segment: "derivatives", ...fields });
  for (const member of ["M001", "M002"])
    await ok("member.admit", { member, kind: "individual", intradayLimit: NO_LIMIT });
  await ok("instrument.list", { instrument: FUTURE, product: "trmFuture", expiry: "2025-06-12" });
  await ok("price.set", { instrument: FUTURE, kind: "last", price: "4000" });
  await ok("trade.submit", future("T1"));

  const page = await house.open();
  await page.visit("derivatives/stress");
  await page.shows("50,000,000.00"); // 2,000 million × (8.8% − 6.3%)
  await page.visit("derivatives/memberStress?member=M001");
  await page.shows("50,000,000.00");
  await page.link("usdDown:tes2:othersUp:volUp").click();
  await page.shows("176,000,000.00");
  expect(await page.rows()).toHaveLength(1);

  await page.visit("derivatives/fund");
  await page.shows("each member owes its minimum");
  await page.button("Update the fund").click();
  await page.button("Confirm").click();
  await page.shows("198,200,000,000.00", page.panel("Beyond the contribution")); // 2 × half of the least size
});
