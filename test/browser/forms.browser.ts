import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { segment, trade } from "../support/frames.ts";
import { openConsole } from "./support.ts";

test("a form works by keyboard alone, in Colombian formats, and never guesses at 1.234", async () => {
  const house = await openConsole();
  const page = await house.open({ locale: "es-CO" });
  const { keyboard } = page;
  const focused = () =>
    expect.poll(() =>
      page.evaluate(() => (document.activeElement.labels?.[0] ?? document.activeElement).textContent),
    );
  await page.visit("equities/collateral");
  await page.button("Constituir garantía").focus();
  await keyboard.press("Enter");
  await focused().toBe("Miembro");
  await keyboard.press("Escape");
  await focused().toBe("Constituir garantía");

  await keyboard.press("Enter");
  for (const text of ["M001", "", "Extra", "COP"]) {
    await keyboard.type(text);
    await keyboard.press("Tab");
  }
  await keyboard.type("1.234\n");
  await page.shows("Ambiguo", page.dialog);
  await focused().toBe("Importe");
  await keyboard.type(".567,8\n");
  await page.shows("1.234.567,8", page.dialog);
  await keyboard.press("Enter");
  await keyboard.press("Tab");
  await focused().toBe("Confirmar");
  await keyboard.press("Enter");

  await page.shows("1.234.567,80");
  await focused().toBe("Constituir garantía");
  const { items } = await house.ok({ type: "collateral.list", segment, purpose: "extraordinary" });
  expect(items.map(({ value }) => value)).toEqual(["1234567.80"]);
});

test("a refusal is shown with its code and article, and the form keeps what was typed", async () => {
  const page = await (await openConsole()).open();
  await page.button("Extend session").click();
  await page.send({ Session: "spotAcceptance", Until: "9:00" });
  await page.shows(/Not allowed · article 4\.7\.1\.1\s+spotAcceptance already runs until 16:20/, page.dialog);
  await page.send({ Until: "16:45" });
  await page.shows("08:00–16:45");
});

test("hostile text stays text", async () => {
  const markup = '<img src=x onerror="alert(1)">';
  const tradeId = `${markup}#?&%`;
  const house = await openConsole();
  await house.ok(trade(1, { tradeId }));
  const page = await house.open();

  await page.visit("equities/accounts");
  await page.button("Open account").click();
  const name = `<script>alert(2)</script>${markup}`;
  await page.send({
    Member: "M001",
    Account: "T0101",
    Kind: "client",
    "Document type": "NIT",
    "Document number": "900373115",
    Name: name,
  });
  await page.link("T0101").click();
  await page.shows(name, page.panel("Data"));
  await page.shows("900373115", page.panel("Data"));

  await page.getByRole("searchbox").fill("<img");
  await page.keyboard.press("Enter");
  await page.link(`BVC/${tradeId}`).click();
  await page.button("Annul trade").click();
  await page.send({ Reason: markup });
  await page.shows(`Annul trade: ${markup}`);
  await page.visit(`equities/entity?machine=constructor&entity=${encodeURIComponent(markup)}&asOf=x`);
  await page.shows("Invalid request");
  expect(await page.locator("body img, body script").count()).toBe(0);
});

test("a price file is previewed, and sent only when confirmed", async () => {
  const house = await openConsole();
  const closes = async () =>
    (await house.ok({ type: "closes.list", segment, instrument: "ECOPETROL" })).items;
  const page = await house.open();
  async function read(text) {
    await page
      .getByLabel("Choose a file")
      .setInputFiles({ name: "closes.csv", mimeType: "text/csv", buffer: Buffer.from(text) });
    await page.button("Read the file").click();
  }
  await page.visit("equities/priceFile");
  await read("nothing of use");
  await page.shows("Invalid request");

  await read(
    "Fecha;Nemotécnico;Precio cierre\n2025-02-06;ECOPETROL;2.010,50\n2025-02-07;ECOPETROL;2.030,00\n",
  );
  await page.shows(/Rows read: 2[\s\S]*2,010\.5/);
  await page.button("Send all").click();
  expect(await closes()).toEqual([]);
  await page.button("Confirm").click();
  await page.shows(/Accepted: 2\. Refused: 0\./, page.locator("main"));
  expect((await closes()).map(({ price }) => price).sort()).toEqual(["2010.5", "2030"]);
});

test("a member downloads its own report", async () => {
  const house = await openConsole();
  await house.ok(trade(1));
  const page = await house.open({ role: "member", party: "M001" });
  await page.link("Reports").click();
  const [download] = await Promise.all([page.waitForEvent("download"), page.button("Trades (CSV)").click()]);
  expect(download.suggestedFilename()).toMatch(/M001.*\.csv$/);
  expect(readFileSync(await download.path(), "utf8")).toContain("ECOPETROL");
});
