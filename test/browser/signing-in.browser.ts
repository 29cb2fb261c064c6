import { expect, test } from "vitest";
import { openConsole, openPage, PASSWORD } from "./support.ts";

test("a password signs in at the page that was asked for, and signing out ends it", async () => {
  const { ok, address } = await openConsole();
  await ok({ type: "user.create", name: "desk", role: "operator", password: PASSWORD });
  const page = await openPage(`${address}#/equities/members`);
  await page.signIn({ name: "desk", password: "not the password" });
  await page.shows("The name, password or token is not right.");

  await page.signIn({ name: "desk", password: PASSWORD });
  await page.shows("M003");
  expect(await page.evaluate(() => document.cookie)).toBe("");
  await page.reload();
  await page.shows("M003");

  await page.button("Sign out").click();
  await page.button("Sign in").waitFor();
  await page.reload();
  await page.button("Sign in").waitFor();
});

test("a token signs in too, and the language that is chosen stays", async () => {
  const house = await openConsole();
  const page = await house.open({ token: house.token, locale: "es-CO" });
  await page.shows(/10\/02\/2025 10:00[\s\S]*Requiere atención/);
  await page.button("English").click();
  await page.shows(/2025-02-10 10:00[\s\S]*Needs a person/);
  await page.reload();
  await page.shows("Needs a person");
});

test("an operator creates and disables a user, whose page returns to signing in", async () => {
  const house = await openConsole();
  const operator = await house.open();
  await operator.visit("equities/users");
  await operator.button("Create user").click();
  await operator.fillIn({
    Name: "back-office",
    Role: "member",
    "Member or venue": "M001",
    Password: PASSWORD,
  });
  await operator.button("Review").click();
  expect(await operator.dialog.innerText()).not.toContain(PASSWORD);
  await operator.button("Confirm").click();
  await operator.dialog.waitFor({ state: "detached" });

  const member = await openPage(house.address);
  await member.signIn({ name: "back-office", password: PASSWORD });
  await member.shows("Needs a person");
  await operator.button("Disable user", operator.getByRole("row", { name: "back-office" })).click();
  await operator.button("Confirm").click();
  await member.shows("Your sign-in has ended.");
});
