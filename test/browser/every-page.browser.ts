import { expect, test } from "vitest";
import { createToken, listening, serve, start } from "../support/cli.ts";
import { temporaryFolder } from "../support/house.ts";
import { ALLOTMENT, HOLDERS, LAST_DAY, offering, order, TERMS } from "../support/offering.ts";
import { openClient } from "../support/server.ts";
import { addressOf, openPage } from "./support.ts";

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

async function checkEveryPage(page, segments = ".segments a") {
  await page.locator(".queue").waitFor();
  for (const segment of await addressesIn(page, segments)) {
    await check(page, segment);
    for (const section of await addressesIn(page, ".sidebar nav a")) {
      await check(page, section);
      for (const tab of await addressesIn(page, ".tabs a")) await check(page, tab);
    }
  }
  await page.close();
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
    await checkEveryPage(page);
  }
  await demo.stop("SIGINT");
}, 300_000);

test("on an empty store with the wall clock, every other role's pages open", async () => {
  const folder = temporaryFolder();
  const { url } = await listening(start(["serve", "--data", folder, "--port", "0"]));
  for (const role of [["venue", "--party", "BVC"], ["agent", "--party", "A001"], ["depository"], ["feed"]]) {
    const page = await openPage(addressOf(url));
    await page.signIn({ token: await createToken(folder, ...role) });
    await checkEveryPage(page, ".segments a:first-child");
  }
}, 300_000);

test("after an allotment, the pages of each of an offering's roles open", async () => {
  const folder = temporaryFolder();
  const [token, { url }] = [await createToken(folder), await serve(folder)];
  const exchange = await openClient({ url, token });
  const segment = "offering";
  for (const frame of [
    { type: "clock.set", at: `${LAST_DAY}T09:30:00-05:00` },
    { type: "offering.open", segment, ...TERMS },
    { type: "holders.load", segment, offering, holders: HOLDERS },
    { type: "order.submit", segment, ...order(1, 100) },
    { type: "clock.set", at: `${ALLOTMENT}T09:00:00-05:00` },
    { type: "package.create", segment, offering, agent: "002", custodian: "101", forms: [1] },
  ])
    expect(await exchange.request(frame)).toMatchObject({ ok: true });
  for (const role of [
    [],
    ["placingAdmin", "--party", "002"],
    ["custodian", "--party", "101"],
    ["issuer", "--party", "PEI"],
  ]) {
    const page = await openPage(addressOf(url));
    await page.signIn({ token: await createToken(folder, ...role) });
    await checkEveryPage(page, ".segments a:last-child");
  }
}, 300_000);

test("a simulated clock that has not started is started from the console", async () => {
  const folder = temporaryFolder();
  const page = await openPage(addressOf((await serve(folder)).url));
  await page.signIn({ token: await createToken(folder) });
  await page.shows("There are no sessions today.");
  await page.button("Start the clock").click();
  await page.send({ "Date and time": "2025-02-10 9:00" });
  await page.shows("Spot acceptance");
});
