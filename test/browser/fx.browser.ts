import { expect, test } from "vitest";
import { dollars } from "../support/fx.ts";
import { openConsole } from "./support.ts";

const segment = "fx";

test("a dollar trade shows in its account's margin, the delivery limits, the instructions and the transfers", async () => {
  const house = await openConsole();
  const terms = { kind: "individual", intradayLimit: "1000000000", lole: "5000000" };
  for (const member of ["M001", "M002"]) await house.ok({ type: "member.admit", segment, member, ...terms });
  await house.ok({ type: "price.set", segment, instrument: "USDCOP", kind: "last", price: "4000" });
  await house.ok({
    type: "trade.submit",
    segment,
    ...dollars("T1", { price: "4010", valueDate: "2025-02-10" }),
  });
  await house.ok({ type: "clock.set", at: "2025-02-10T13:30:00-05:00" });

  const page = await house.open();
  for (const [place, shown] of [
    // 6.3% × 4,010,000,000 + 1,000,000 × (4,010 − 4,000)
    ["margin?member=M001&account=P0101", "262,630,000.00"],
    // 5,000,000 × 4,000
    ["deliveryLimits", "20,000,000,000.00"],
    ["instructions", "2025-02-10/USDCOP/M002"],
    ["fundsTransfers", "2025-02-10/USDCOP/M001/COP"],
  ]) {
    await page.visit(`fx/${place}`);
    await page.shows(shown);
    expect(await page.getByRole("alert").allInnerTexts(), place).toEqual([]);
  }
  await page.link("2025-02-10/USDCOP/M001/COP").click();
  await page.shows("Its member has yet to pay it in.");
});
