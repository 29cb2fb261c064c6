import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pino } from "pino";
import { expect, test, vi } from "vitest";
import { POSITION, times } from "../support/frames.ts";
import { openSocket } from "../support/server.ts";
import { openFrontDesk, PASSWORD } from "../support/users.ts";

const NEW_PASSWORD = "another password";
const SIGNED_OUT = 1008;
const tokenOfDesk = ({ credentials }) =>
  credentials.createToken({ principal: "desk", role: "member", party: "M001" }, "2025-02-10T00:00:00-05:00");

test.each([
  ["signing out", (desk, cookie) => desk.session("DELETE", { cookie })],
  ["a reset", (desk) => desk.operator.request({ type: "user.reset", name: "desk", password: NEW_PASSWORD })],
  [
    "a change of password",
    (_desk, _cookie, page) =>
      page.ask({ type: "password.change", current: PASSWORD, password: NEW_PASSWORD }),
  ],
  [
    "disabling, even if it is undone at once,",
    async ({ operator }) => {
      for (const type of ["user.disable", "user.enable"]) await operator.request({ type, name: "desk" });
    },
  ],
])("%s ends the cookie and closes its socket", async (_, end) => {
  const desk = await openFrontDesk();
  const cookie = await desk.signIn();
  const page = await desk.page(cookie);
  await end(desk, cookie, page);
  page.send({ ...POSITION, id: "late" });
  expect(await page.closed).toBe(SIGNED_OUT);
  expect(page.frames.filter(({ id }) => id === "late")).toEqual([]);
  expect(await desk.whoIs(cookie)).toBeUndefined();
});

test("a disabled user's tokens stop too, until it is enabled", async () => {
  const desk = await openFrontDesk();
  const token = tokenOfDesk(desk);
  const cookie = await desk.signIn({ token });
  const idle = await openSocket(desk.url, token);
  await desk.operator.request({ type: "user.disable", name: "desk" });
  await expect(openSocket(desk.url, token)).rejects.toThrow("401");
  expect(await desk.whoIs(cookie)).toBeUndefined();
  expect((await desk.attempt()).status).toBe(401);
  expect(await idle.closed).toBe(SIGNED_OUT);
  await desk.operator.request({ type: "user.enable", name: "desk" });
  await openSocket(desk.url, token);
});

test("a signed-in page cannot go on guessing the current password, on any number of sockets", async () => {
  const desk = await openFrontDesk();
  const check = vi.spyOn(desk.credentials.users, "check").mockResolvedValue(undefined);
  const guess = async () =>
    (await openSocket(desk.url, tokenOfDesk(desk))).ask({
      type: "password.change",
      current: "guess",
      password: NEW_PASSWORD,
    });
  const replies = await Promise.all(times(12, guess));
  expect(replies.filter(({ error }) => error.message.includes("five minutes"))).toHaveLength(2);
  expect(check).toHaveBeenCalledTimes(10);
});

test("a name keeps its rights, and nobody disables itself", async () => {
  const { operator } = await openFrontDesk();
  const create = { type: "user.create", role: "auditor", password: PASSWORD };
  for (const [frame, code] of [
    [{ ...create, name: "desk" }, "conflict"],
    [{ ...create, name: "operator" }, "conflict"],
    [{ ...create, name: "system" }, "invalid"],
    [{ ...create, name: "new", role: "member" }, "invalid"],
    [{ ...create, name: "new", password: "short" }, "invalid"],
    [{ type: "user.disable", name: "operator" }, "not-allowed"],
    [{ type: "user.enable", name: "nobody" }, "not-found"],
  ]) {
    expect((await operator.request(frame)).error?.code, JSON.stringify(frame)).toBe(code);
  }
});

test("no password, cookie or token is in the log, a reply or any stored file", async () => {
  const log = [];
  const desk = await openFrontDesk({
    log: pino({ level: "trace" }, { write: (line) => log.push(line) }),
  });
  const token = tokenOfDesk(desk);
  const cookie = await desk.signIn({ token });
  await desk.attempt({ name: PASSWORD });
  const page = await desk.page(cookie);
  const replies = [
    await page.ask({ type: "password.change", current: PASSWORD, password: NEW_PASSWORD }),
    await desk.operator.request({ type: "user.reset", name: "desk", password: NEW_PASSWORD.repeat(20) }),
    await desk.operator.request({ type: "users.list" }),
  ];
  await desk.close();

  const files = readdirSync(desk.folder).map((name) => readFileSync(join(desk.folder, name, "data.mdb")));
  const everything = Buffer.concat([...files, Buffer.from(log.join() + JSON.stringify(replies))]);
  expect(log.join()).toContain("password.change");
  for (const secret of [PASSWORD, NEW_PASSWORD, token, cookie.split("=")[1]])
    expect(everything.includes(secret)).toBe(false);
});
