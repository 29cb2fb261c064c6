import { expect, test } from "vitest";
import { openConsole } from "./support.ts";

test("a price history is backtested, with its chart and its breaches", async () => {
  const page = await (await openConsole()).open();
  await page.visit("derivatives/backtest");
  const buffer = Buffer.from(
    "fecha,trm\n2025-03-17,4000\n2025-03-18,4100\n2025-03-19,4260\n2025-03-20,4100\n",
  );
  await page.getByLabel("Choose a file").setInputFiles({ name: "history.csv", mimeType: "text/csv", buffer });
  await page.button("Run").click();
  // 4,260 / 4,000 = +6.5%, which beats 6.3%.
  await expect.poll(() => page.rows()).toEqual([["2025-03-17", "2025-03-19", "4,260", "0.065"]]);
  await expect
    .poll(() => page.locator("figure img").evaluate((image) => image.naturalWidth))
    .toBeGreaterThan(0);
});
