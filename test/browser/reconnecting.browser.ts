import { expect, test } from "vitest";
import { serve } from "../support/cli.ts";
import { segment, trade } from "../support/frames.ts";
import { openRelay } from "../support/server.ts";
import { openConsole } from "./support.ts";

test("a lost server is shown, and the page comes back to life with it", async () => {
  const house = await openConsole();
  const page = await house.open();
  await page.link("Trades").click();
  await house.server.stop();
  await page.shows("The connection is lost");

  await serve(house.folder, "--port", house.server.port);
  await page.getByText("The connection is lost").waitFor({ state: "detached" });
  await house.ok(trade(1));
  await page.shows("BVC/T1");
});

test("a command whose reply was lost is sent again, and applies once", async () => {
  const house = await openConsole();
  const relay = await openRelay(house.server.url);
  const page = await house.open({ url: relay.url });
  const posted = async () =>
    (await house.ok({ type: "collateral.list", segment, purpose: "extraordinary" })).items[0]?.value;
  await page.visit("equities/collateral");
  await page.button("Deposit collateral").click();

  relay.loseReplies();
  await page.send({ Member: "M001", Purpose: "extraordinary", Asset: "COP", Amount: "500" });
  await expect.poll(posted).toBe("500.00");
  await page.shows("Sending…", page.dialog);
  relay.cut();
  await page.dialog.waitFor({ state: "detached" });
  await page.shows("Done.");
  expect(await posted()).toBe("500.00");
});
