import { expect, test } from "vitest";
import { start } from "../support/cli.ts";
import { openPage } from "./support.ts";

const addressesIn = (page, selector) =>
  page.locator(selector).evaluateAll((links) => links.map(({ href }) => href));

/** Opens a page, and waits for all that it reads. */
async function check(page, address) {
  await page.goto(address);
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
  await expect.poll(() => page.locator(".loading").count()).toBe(0);
  expect(await page.getByRole("alert").allInnerTexts(), address).toEqual([]);
  expect(await page.locator("main").innerText(), address).not.toMatch(/^$|undefined|NaN|\[object/);
}

test("the demo's users sign in as it says, and every page that they are offered opens", async () => {
  const demo = start(["demo", "--serve"]);
  const [invitation, address] = await demo.printed(/Open the console at (\S+)[\s\S]*auditor.*\n/);
  for (const [name, locale] of [
    ["operator", "es-CO"],
    ["member", "en-US"],
    ["auditor", "en-US"],
  ]) {
    const page = await openPage(address, locale);
    await page.signIn({ name, password: new RegExp(`^ +${name} +(\\S+)`, "m").exec(invitation)[1] });
    await page.locator(".timeline").waitFor();
    for (const segment of await addressesIn(page, ".segments a")) {
      await check(page, segment);
      for (const section of await addressesIn(page, ".sidebar nav a")) {
        await check(page, section);
        for (const tab of await addressesIn(page, ".tabs a")) await check(page, tab);
      }
    }
    await page.close();
  }
  await demo.stop("SIGINT");
}, 300_000);
