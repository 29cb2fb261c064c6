import { expect, test } from "vitest";
import { contraparte, parseLines } from "../support/cli.ts";
import { openFrontDesk } from "../support/users.ts";

test("users are made, reset and disabled beside a running server", async () => {
  const desk = await openFrontDesk();
  const user = (line, options) => contraparte(["user", ...line.split(" "), "--data", desk.folder], options);
  const password = (await user("create night --role operator")).stdout.trim();
  const page = await desk.page(await desk.signIn({ name: "night", password }));

  expect(await user("reset night --password-stdin", { input: "chosen by its owner\r\n" })).toMatchObject({
    code: 0,
    stdout: "",
  });
  expect(await page.closed).toBe(1008);
  const cookie = await desk.signIn({ name: "night", password: "chosen by its owner" });
  await user("disable night");
  expect(await desk.whoIs(cookie)).toBeUndefined();

  const [listed, unknown] = await Promise.all([user("list"), user(`enable ${"x".repeat(5_000)}`)]);
  expect(parseLines(listed.stdout)[1]).toEqual({
    principal: "night",
    role: "operator",
    disabled: true,
    createdAt: expect.any(String),
  });
  expect(unknown).toMatchObject({ code: 1, stderr: expect.stringMatching(/^(contraparte|error): /) });
});
