import { expect, test } from "vitest";
import { party } from "../support/house.ts";
import { flat, NOTIONAL } from "../support/swaps.ts";
import { openConsole } from "./support.ts";

const segment = "swaps";
const figure = (value) =>
  value.toLocaleString("en-US", { minimumFractionDigits: 2, maximumFractionDigits: 2 });
const npvAt = (rate) => NOTIONAL * (flat(rate, 2) - (1 + (0.09 * 28) / 360) * flat(rate, 30));

test("a swap shows its value and coupons, and its account the move behind its margin and a what-if", async () => {
  const house = await openConsole();
  const terms = {
    product: "ois",
    quantity: String(NOTIONAL),
    price: "0.09",
    start: "2025-02-12",
    end: "2025-03-12",
  };
  for (const member of ["M001", "M002"])
    await house.ok({
      type: "member.admit",
      segment,
      member,
      kind: "individual",
      intradayLimit: "1000000000",
    });
  await house.ok({
    type: "curve.set",
    curve: "IBR",
    date: "2025-02-10",
    points: [{ days: 365, rate: "0.08" }],
  });
  const sides = { buyer: party("M001/P0101"), seller: party("M002/P0101") };
  await house.ok({ type: "trade.submit", segment, venue: "OTC", tradeId: "T1", ...terms, ...sides });

  const page = await house.open();
  await page.visit("swaps/swaps");
  await page.link("OTC/T1").click();
  await page.shows(figure(npvAt(0.08)), page.panel("Valuation"));
  await page.shows("70,000,000.00", page.panel("Cash flows"));

  await page.visit("swaps/margin?member=M001&account=P0101");
  await page.shows(figure(npvAt(0.08) - npvAt(0.06)));
  await page.shows("Worst moves");
  await page.button("What if…").click();
  await page.fillIn({
    Side: "buyer",
    Product: "ois",
    Quantity: terms.quantity,
    Price: "0.09",
    Start: terms.start,
    End: terms.end,
  });
  await page.button("Calculate").click();
  await page.shows(figure(2 * (npvAt(0.08) - npvAt(0.06))));
  expect(await page.getByRole("alert").allInnerTexts()).toEqual([]);
});
