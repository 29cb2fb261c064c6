import { expect, test } from "vitest";
import { jsonLines } from "../support/cli.ts";
import { admission, POSITION, segment, trade } from "../support/frames.ts";
import { openConsole } from "./support.ts";

test("the whole console shows a past instant, read-only, and compares it with the present", async () => {
  const house = await openConsole();
  await house.ok(trade(1, { quantity: "1000" }));
  await house.at("2025-02-10 11:00");
  await house.ok(trade(2, { quantity: "250" }));
  const page = await house.open();
  await page.visit("equities/positions?member=M001");
  await page.shows("1,250");

  await page.button("Time travel").click();
  await page.fillIn({ "Date and time": "2025-02-10 11:30" });
  await page.button("Show", page.dialog).click();
  await page.shows("That moment has not come yet.");
  await page.fillIn({ "Date and time": "2025-02-10 10:30" });
  await page.button("Show", page.dialog).click();
  await page.shows(/You are looking at the past: 2025-02-10 10:30[\s\S]*1,000/);

  await page.link("Trades").click();
  await expect.poll(async () => (await page.rows()).map(([name]) => name)).toEqual(["BVC/T1"]);
  await page.link("BVC/T1").click();
  await page.panel("History").waitFor();
  for (const name of ["Annul trade", "Next event"]) expect(await page.button(name).count()).toBe(0);

  await page.link("Compare with the present").click();
  await expect.poll(page.rows).toEqual([
    ["M001", "P1301", "ECOPETROL", "Changed", "Quantity", "1,000", "1,250", "+250"],
    ["M002", "P1301", "ECOPETROL", "Changed", "Quantity", "-1,000", "-1,250", "-250"],
  ]);
  await page.goBack();
  await page.link("Back to the present").click();
  await page.button("Annul trade").waitFor();
});

test("the simulated clock jumps to the next session event of any segment", async () => {
  const page = await (await openConsole()).open();
  await page.button("Next event").click();
  await page.shows("2025-02-10 11:00", page.dialog);
  await page.button("Confirm").click();
  await page.shows("2025-02-10 11:00", page.locator(".clock"));
  await page.locator(".session.closed", { hasText: "Late settlement" }).waitFor();
});

test("a script is played a line at a time, and playing on stops at a failed expectation", async () => {
  const house = await openConsole();
  const page = await house.open();
  const load = (text) =>
    page
      .getByLabel("Choose a script")
      .setInputFiles({ name: "day.jsonl", mimeType: "text/plain", buffer: Buffer.from(text) });
  await page.link("Script").click();
  await load("{}\nnot JSON");
  await page.shows("Line 2 is not a JSON request");

  await load(
    jsonLines([
      { ...admission("M004"), expect: { ok: true } },
      admission("M005"),
      trade(1),
      { ...POSITION, expect: { result: { items: [{ quantity: "2" }] } } },
      trade(2),
    ]),
  );
  await page.shows("Line 1: Admit member");
  await page.button("Send this request").click();
  await page.shows("1 of 5 played");
  await page.link("Members").click();
  await page.shows("M004");
  await page.link("Script").click();
  await page.button("Skip").click();
  await page.button("Play the rest").click();
  await page.button("Confirm").click();

  await page.shows("4 of 5 played");
  expect((await page.rows()).map(([, , state]) => state)).toEqual([
    "Not as expected",
    "Done",
    "Skipped",
    "Done",
  ]);
  expect((await house.ok({ type: "trades.list", segment })).items).toHaveLength(1);
  await page.button("Send this request").click();
  await page.shows("The script has ended.");
});
