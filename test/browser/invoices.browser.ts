import { expect, test } from "vitest";
import { trade } from "../support/frames.ts";
import { openConsole } from "./support.ts";

test("a member sees its invoice, downloads it, and follows a fee to its trade", async () => {
  const house = await openConsole();
  await house.ok(trade(1));
  await house.ok({ type: "clock.set", at: "2025-02-11T06:00:00-05:00" });
  const page = await house.open({ role: "member", party: "M001" });
  await page.link("Invoices").click();
  await page.shows(/Membership\s+50,000,000\.00/, page.panel("Invoice of M001 for 2025-02"));
  await page.link("BVC/T1").waitFor();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.button("Invoices (CSV)").click(),
  ]);
  expect(download.suggestedFilename()).toBe("invoice-equities-M001-2025-02.csv");
  await page.link("BVC/T1").click();
  await page.shows(/ECOPETROL/);
});
