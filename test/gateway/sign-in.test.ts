import { expect, onTestFinished, test, vi } from "vitest";
import { POSITION, times, trade } from "../support/frames.ts";
import { openFrontDesk, PASSWORD } from "../support/users.ts";

function skipAhead(ms) {
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + ms });
  onTestFinished(() => vi.useRealTimers());
}

test("a password gives a cookie that scripts cannot read, with the user's own rights", async () => {
  const desk = await openFrontDesk();
  await desk.operator.request(trade(1));
  const response = await desk.attempt({ password: PASSWORD.normalize("NFD") });
  expect(await response.json()).toMatchObject({ signedIn: true, principal: "desk", party: "M001" });
  expect(response.headers.get("set-cookie")).toMatch(
    /^contraparte-\d+=[\w-]{43}; Path=\/; HttpOnly; SameSite=Strict; Max-Age=57600$/,
  );
  expect(response.headers.get("content-security-policy")).toContain("frame-ancestors 'none'");

  const cookie = response.headers.get("set-cookie").split(";")[0];
  const page = await desk.page(cookie);
  expect((await page.ask(POSITION)).result.items).toHaveLength(1);
  expect((await page.ask({ ...POSITION, member: "M002" })).result.items).toEqual([]);
  expect((await page.ask({ type: "users.list" })).error.code).toBe("forbidden");
  skipAhead(16 * 3_600_000);
  expect(await desk.whoIs(cookie)).toBeUndefined();
});

test("a cookie opens a socket, signs in or signs out only from our own page", async () => {
  const desk = await openFrontDesk();
  const cookie = await desk.signIn();
  for (const origin of ["http://127.0.0.1:1", "null", null])
    await expect(desk.page(cookie, origin)).rejects.toThrow("403");
  await expect(desk.page(`${cookie}x`)).rejects.toThrow("401");
  expect((await desk.attempt({}, { origin: "null" })).status).toBe(403);
  expect((await desk.session("DELETE", { cookie, origin: "null" })).status).toBe(403);
  expect(await desk.whoIs(cookie)).toBe("desk");
});

test("behind a proxy, only its address is our page, and over https the cookie is Secure", async () => {
  const origin = "https://ccp.example";
  const desk = await openFrontDesk({ origin });
  const header = (await desk.attempt({}, { origin })).headers.get("set-cookie");
  expect(header).toMatch(/; Secure$/);
  await desk.page(header.split(";")[0], origin);
  await expect(desk.page(header.split(";")[0])).rejects.toThrow("403");
});

test("a wrong password, an unknown name and a bad token get the same answer, and a bad body says so", async () => {
  const desk = await openFrontDesk();
  const answers = await Promise.all(
    [{ password: "wrong" }, { name: "nobody" }, { name: "a/b" }, { token: "cpt_none" }].map(async (body) => {
      const response = await desk.attempt(body);
      return `${response.status} ${response.headers.get("set-cookie")} ${await response.text()}`;
    }),
  );
  expect([...new Set(answers)]).toEqual([expect.stringMatching(/^401 null /)]);
  for (const [body, status] of [
    [undefined, 400],
    [null, 400],
    [{ name: 1 }, 400],
    [{ name: "x".repeat(5_000) }, 413],
  ]) {
    expect((await desk.session("POST", {}, body)).status).toBe(status);
  }
});

test("ten failures shut a name out for five minutes, and fifty an address", async () => {
  const desk = await openFrontDesk();
  const statuses = async (count, body) =>
    (await Promise.all(times(count, (n) => desk.attempt(body(n))))).map(({ status }) => status);
  const failures = await statuses(12, () => ({ token: "wrong" }));
  expect(failures.filter((status) => status === 401)).toHaveLength(10);
  expect((await desk.attempt()).status).toBe(429);
  expect(await statuses(40, (n) => ({ name: `other${n}`, token: "wrong" }))).toEqual(times(40, () => 401));
  expect((await desk.attempt({ name: "another" })).status).toBe(429);
  skipAhead(5 * 60_000);
  expect((await desk.attempt()).status).toBe(200);
});

test("a trade does not wait for a crowd of sign-ins", async () => {
  const desk = await openFrontDesk();
  let answered = 0;
  const crowd = times(12, (n) => desk.attempt({ name: `user${n}` }).then(() => answered++));
  await Promise.race(crowd);
  await desk.operator.request(trade(1));
  expect(answered).toBeLessThan(6);
  await Promise.all(crowd);
});
