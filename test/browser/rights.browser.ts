import { expect, test } from "vitest";
import { createToken } from "../support/cli.ts";
import { segment, trade } from "../support/frames.ts";
import { openConsole } from "./support.ts";

test("a member sees its own business, and nothing of another's", async () => {
  const house = await openConsole();
  await house.ok(trade(1));
  await house.ok(trade(2, { buyer: { member: "M003", account: "P1301" } }));
  await house.at("2025-02-12 12:30");
  const page = await house.open({ role: "member", party: "M001" });

  const own = [
    "today",
    "trades?all=true",
    "positions",
    "records?all=true",
    "margins",
    "limits",
    "instructions",
    "members",
    "accounts",
  ];
  for (const place of [
    ...own,
    "find?search=M00",
    "entity?machine=operation&entity=BVC/T1",
    "positions?asOf=2025-02-11T10:00:00-05:00",
  ]) {
    await page.visit(`equities/${place}`);
    await page.reload();
    await page.shows("M001", page.locator("main"));
    expect(await page.locator("body").innerText(), place).not.toMatch(/M002|M003|BVC\/T2/);
  }
  for (const place of ["entity?machine=operation&entity=BVC/T2", "margin?member=M002&account=P1301"]) {
    await page.visit(`equities/${place}`);
    await page.reload();
    await page.shows("Not authorised");
  }
  await page.visit("equities/reports?member=M002");
  await page.button("Excel workbook").click();
  await page.shows("Not authorised");
  await page.visit("equities/users");
  await page.shows("There is no such page for your role");

  await page.link("Forms").click();
  await page.button("Open account").waitFor();
  for (const name of ["Admit member", "Deposit collateral", "Next event"])
    expect(await page.button(name).count()).toBe(0);
});

test("an auditor is offered no command", async () => {
  const house = await openConsole();
  await house.ok(trade(1));
  const page = await house.open({ role: "auditor" });
  await page.visit("equities/entity?machine=operation&entity=BVC/T1");
  await page.panel("History").waitFor();
  expect(await page.locator(".heading button").count()).toBe(0);
  expect(await page.getByRole("navigation", { name: "Sections" }).innerText()).not.toMatch(/Forms|Script/);
});

test("with four eyes, a change is proposed by one operator and approved by another", async () => {
  const house = await openConsole("--four-eyes");
  const fluctuation = async () =>
    (await house.ok({ type: "parameters.list", segment, name: "fluctuation", key: "ECOPETROL" })).items[0]
      .current.value;
  const first = await house.open({ token: house.token });
  await first.visit("equities/parameters?name=fluctuation&key=ECOPETROL");
  await first.button("Change parameter", first.locator("tbody")).click();
  await first.send({ Value: "0.2" });
  await first.shows("Another operator must approve it.");
  expect(await fluctuation()).toBe("0.14");

  const openProposal = async (page) => {
    await page.link("Today").click();
    await page.getByRole("row", { name: "Awaiting approval" }).getByRole("link").click();
    await page.button("Reject proposal").waitFor();
  };
  await openProposal(first);
  expect(await first.button("Approve proposal").count()).toBe(0);

  const second = await house.open({ token: await createToken(house.folder, "operator", "--name", "second") });
  await openProposal(second);
  await second.shows(/ECOPETROL[\s\S]*0\.2/);
  await second.button("Approve proposal").click();
  await second.button("Confirm").click();
  await first.shows("Approved", first.locator(".heading"));
  expect(await fluctuation()).toBe("0.2");
});
