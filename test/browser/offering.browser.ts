import { readSheet } from "read-excel-file/node";
import { expect, test } from "vitest";
import { createToken, serve } from "../support/cli.ts";
import { temporaryFolder } from "../support/house.ts";
import { ALLOTMENT, HOLDERS, LAST_DAY, offering, order, orderLine, TERMS } from "../support/offering.ts";
import { openClient } from "../support/server.ts";
import { addressOf, openPage } from "./support.ts";

const segment = "offering";

/** The built server, on the last morning of an offering. */
async function openExchange() {
  const folder = temporaryFolder();
  const [token, { url }] = [await createToken(folder), await serve(folder)];
  const exchange = await openClient({ url, token });
  const ok = async (frame) => expect(await exchange.request(frame)).toMatchObject({ ok: true });
  await ok({ type: "clock.set", at: `${LAST_DAY}T09:30:00-05:00` });
  await ok({ type: "offering.open", segment, ...TERMS });
  await ok({ type: "holders.load", segment, offering, holders: HOLDERS });
  return { folder, url, ok };
}

test("an agent's new operator uploads its orders, and downloads its allotment report", async () => {
  const { url, ok } = await openExchange();
  await ok({ type: "order.submit", segment, ...order(3, 1000, { agent: "007" }) });
  const profile = {
    docType: "CC",
    docNumber: "1",
    firstName: "Desk",
    lastName: "One",
    email: "desk@example.com",
  };
  await ok({ type: "agentUser.create", login: "desk1", agent: "002", password: "Given#739", ...profile });

  const page = await openPage(addressOf(url));
  await page.signIn({ name: "desk1", password: "Given#739" });
  await page.signIn({ newPassword: "Mine#2580" });
  await page.locator(".sidebar").getByRole("link", { name: "Offerings" }).click();
  await page.link("Orders").click();
  const file = [orderLine(1, 600), orderLine(9, 5), orderLine(2, 400), "3;1005"].join("\r\n");
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "SEE002250902_001.txt", mimeType: "text/plain", buffer: Buffer.from(file) });
  await page.button("Confirm").click();
  await page.shows("The register has no account 700009", page.panel("Upload orders"));
  await page.shows("O1/00000003");

  await ok({ type: "clock.set", at: `${ALLOTMENT}T09:00:00-05:00` });
  await page.link("Allotments").click();
  await page.shows("21,000,000.00");
  const [download] = await Promise.all([page.waitForEvent("download"), page.button("Excel report").click()]);
  const [headings, ...rows] = await readSheet(await download.path());
  expect(headings).toHaveLength(17);
  // 2,000 units were asked for and 1,000 offered, so each order gets half. Form 1 is another agent's.
  expect(rows.map((row) => [row[0], ...row.slice(12, 16)])).toEqual([
    [2, 600, 42_000_000, 300, 21_000_000],
    [3, 400, 28_000_000, 200, 14_000_000],
  ]);
}, 120_000);

test("each role is offered only what it may do", async () => {
  const { folder, url, ok } = await openExchange();
  await ok({ type: "order.submit", segment, ...order(1, 100) });
  for (const [name, role] of Object.entries({ chief: "placingAdmin", desk1: "placingAgent" }))
    await ok({ type: "user.create", name, role, party: "002", password: "Given#739" });
  async function visit(place, ...role) {
    const page = await openPage(addressOf(url));
    await page.signIn({ token: await createToken(folder, ...role) });
    await page.locator(".sidebar").waitFor();
    await page.visit(`offering/${place}`);
    return page;
  }

  const admin = await visit("agentUsers", "placingAdmin", "--party", "002");
  await admin.shows(/chief.*desk1/s);
  expect(await admin.button("Lock").count()).toBe(1);
  await admin.visit("offering/holders");
  await admin.shows("Enter an investor's document number");

  const issuer = await visit("orders", "issuer", "--party", "PEI");
  await issuer.shows("Investor 1");
  expect(await issuer.locator("tbody a[href*='machine=order']").count()).toBe(0);

  await (await visit("holders", "depository")).shows(/Load holders.*Investor 0/s);
}, 120_000);
