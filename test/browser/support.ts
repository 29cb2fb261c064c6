import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { createToken, serve } from "../support/cli.ts";
import { clockSet, OPENING } from "../support/frames.ts";
import { temporaryFolder } from "../support/house.ts";
import { openClient } from "../support/server.ts";

export const PASSWORD = "a password for tests";

function chromiumPath() {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
    ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)),
  );
  const path = process.env.CHROMIUM || onPath.find(existsSync);
  if (!path) throw new Error("Install Chromium, or set CHROMIUM to its path.");
  return path;
}

let browser = null;

beforeAll(async () => {
  const args = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ];
  browser = await chromium.launch({ executablePath: chromiumPath(), args });
});
afterAll(() => browser?.close());

/** A page at laptop size, far from Bogotá. The test fails on any script error, policy violation or outside request. */
export async function openPage(address, locale = "en-US") {
  const context = await browser.newContext({
    viewport: { width: 1366, height: 768 },
    locale,
    timezoneId: "Asia/Tokyo",
  });
  const page = await context.newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on(
    "dialog",
    (dialog) => faults.push(`A script opened a dialog: ${dialog.message()}`) && dialog.dismiss(),
  );
  page.on(
    "request",
    (request) => request.url().includes(new URL(address).origin) || faults.push(request.url()),
  );
  // Refusals and lost connections are logged by the browser itself, and some tests cause them.
  page.on("console", (message) => {
    if (message.type() === "error" && !/^(Failed to load resource|WebSocket connection)/.test(message.text()))
      faults.push(message.text());
  });
  await page.addInitScript(() =>
    addEventListener("securitypolicyviolation", (event) =>
      console.error(`Policy violated: ${event.violatedDirective}`),
    ),
  );
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(address);

  const button = (name, within = page) => within.getByRole("button", { name, exact: true });
  const dialog = page.getByRole("dialog");
  return Object.assign(page, {
    button,
    dialog,
    link: (name) => page.getByRole("link", { name, exact: true }).first(),
    panel: (name) => page.getByRole("region", { name, exact: true }),
    visit: (place) => page.goto(`${address}#/${place}`),
    shows: (text, within = page.locator("body")) => expect.poll(() => within.innerText()).toMatch(text),
    /** The cells of each row of the page's list, or of a panel's table. */
    rows: (within = page.locator("main")) =>
      within
        .locator("tbody tr")
        .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent.trim()))),
    async fillIn(values, within = dialog) {
      for (const [label, value] of Object.entries(values)) {
        const control = within.getByLabel(label, { exact: true });
        await ((await control.evaluate(({ tagName }) => tagName === "SELECT"))
          ? control.selectOption(value)
          : control.fill(value));
      }
    },
    /** Fills in the open form, reviews it and confirms it, in English. */
    async send(values = {}) {
      await page.fillIn(values);
      await button("Review").click();
      await button("Confirm").click();
    },
    async signIn(proof) {
      if (proof.token) await page.locator("footer button").first().click();
      for (const [name, value] of Object.entries(proof)) await page.locator(`[name=${name}]`).fill(value);
      await page.keyboard.press("Enter");
    },
  });
}

export const addressOf = (url) => new URL("/", url.replace("ws", "http")).href;

/** The built server on loopback, on a Monday morning with three members, and an operator's client. */
export async function openConsole(...flags) {
  const folder = temporaryFolder();
  const [token, server] = [await createToken(folder), await serve(folder, ...flags)];
  const client = await openClient({ url: server.url, token });
  async function ok(frame) {
    const reply = await client.request(frame);
    if (!reply.ok) throw new Error(`${frame.type} was refused: ${reply.error.message}`);
    return reply.result;
  }
  for (const frame of OPENING) await ok(frame);

  return {
    server,
    folder,
    token,
    ok,
    address: addressOf(server.url),
    at: (time) => ok(clockSet(time)),
    /** A page on which a new user, or the owner of `token`, has signed in. */
    async open({
      role = "operator",
      party,
      name = `user-${party ?? role}`,
      locale,
      url = server.url,
      token: own,
    } = {}) {
      if (own === undefined) await ok({ type: "user.create", name, role, party, password: PASSWORD });
      const page = await openPage(addressOf(url), locale);
      await page.signIn(own === undefined ? { name, password: PASSWORD } : { token: own });
      await page.locator(".timeline").waitFor();
      return page;
    },
  };
}
