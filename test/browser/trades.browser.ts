import { expect, test } from "vitest";
import { segment, times, trade } from "../support/frames.ts";
import { openConsole } from "./support.ts";

const lit = (page) => expect.poll(() => page.locator(".statechart .current .name").textContent());

test("a trade is followed from acceptance to settlement, and stepped back through", async () => {
  const house = await openConsole();
  await house.ok(trade(1, { quantity: "1500" }));
  const page = await house.open();
  await page.keyboard.press("/");
  await page.keyboard.type("t1\n");
  await page.link("BVC/T1").click();
  await lit(page).toBe("Accepted");

  await house.at("2025-02-12 12:30");
  await lit(page).toBe("Netted");
  for (const member of ["M001", "M002"]) {
    await page.link(`2025-02-10/2025-02-12/ECOPETROL/${member}/P1301`).click();
    await lit(page).toBe("Pending");
    await page.button("Confirm settlement").click();
    await page.send();
    await lit(page).toBe("Settled");
    await page.goBack();
  }
  await lit(page).toBe("Settled");
  const history = await page.rows(page.panel("History"));
  expect(history[0].slice(1, 6)).toEqual([
    "2025-02-10 10:00",
    "Accept",
    "Accepted",
    "operator Operator",
    "Submit trade",
  ]);
  expect(history.find(([, , event]) => event === "Net")[6]).toMatch(/^4\./);

  await page.keyboard.press("ArrowLeft");
  await lit(page).toBe("Netted");
  await page.button("Step 1").click();
  await page.reload();
  await lit(page).toBe("Accepted");
  expect(await page.button("Annul trade").count()).toBe(0);
  await page.button("Forward →").click();
  await lit(page).toBe("Netted");
});

test("held trades join the queue as they come; one is rejected, and a deposit frees the other", async () => {
  const house = await openConsole();
  await house.ok({ type: "member.amend", segment, member: "M001", intradayLimit: "1000" });
  const page = await house.open();
  await page.shows("Nothing is waiting for anyone.");
  for (const number of [1, 2]) await house.ok(trade(number, { quantity: "1000" }));
  const stateOf = async (tradeId) =>
    (await house.ok({ type: "trade.get", segment, venue: "BVC", tradeId })).state;

  await page.link("BVC/T1").click();
  await lit(page).toBe("Held");
  await page.button("Reject trade").click();
  await page.fillIn({ Reason: "Sent in error" });
  await page.button("Review").click();
  expect(await stateOf("T1")).toBe("held");
  await page.button("Confirm").click();
  await lit(page).toBe("Rejected");
  await page.shows("Reject trade: Sent in error");

  await page.link("Today").click();
  await expect.poll(() => page.button("Deposit collateral").count()).toBe(1);
  await page.button("Deposit collateral").click();
  await page.send({ Amount: "1,000,000" });
  await page.shows("Nothing is waiting for anyone.");
  expect(await stateOf("T2")).toBe("accepted");
});

test("a list is paged, filtered, and retraced by the Back button", async () => {
  const house = await openConsole();
  await Promise.all(times(120, (index) => house.ok(trade(100 + index))));
  const page = await house.open();
  const first = () => expect.poll(async () => (await page.rows())[0]?.[0]);
  await page.link("Trades").click();
  await first().toBe("BVC/T100");
  for (const name of ["BVC/T150", "BVC/T200"]) {
    await page.button("Next").click();
    await first().toBe(name);
  }
  expect(await page.rows()).toHaveLength(20);
  await page.button("Previous").click();
  await first().toBe("BVC/T150");

  await page.fillIn({ Member: "M003" }, page.locator("main"));
  await page.button("Show").click();
  await page.shows("Nothing matches.");
  await page.goBack();
  await first().toBe("BVC/T150");
});

test("an account's margin is broken down, and a what-if changes nothing", async () => {
  const house = await openConsole();
  await house.ok(trade(1, { quantity: "1000" }));
  const page = await house.open();
  await page.link("Risk").click();
  await page.link("Margin").click();
  // 1,000 shares × 2,000 × 14%.
  await page.shows(/Margin\s+280,000\.00/);
  await page.locator("canvas").waitFor();

  await page.button("What if…").click();
  await page.fillIn({ Instrument: "ECOPETROL", Quantity: "500" });
  await page.button("Calculate").click();
  await page.shows(/Margin\s+420,000\.00[\s\S]*Change\s+140,000\.00/);
  await page.button("Back to the real figures").click();
  await page.shows(/Margin\s+280,000\.00/);
});
