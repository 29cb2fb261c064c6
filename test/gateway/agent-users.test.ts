import { expect, test } from "vitest";
import { contraparte } from "../support/cli.ts";
import { openServer } from "../support/server.ts";

const [GIVEN, CHOSEN] = ["Given#739", "Mine#2580"];
const PROFILE = {
  docType: "CC",
  docNumber: "1",
  firstName: "Desk",
  lastName: "One",
  email: "desk@example.com",
};

async function openAgent() {
  const server = await openServer();
  const admin = await server.socket("placingAdmin", "002");
  const ask = (type, fields) => admin.ask({ type: `agentUser.${type}`, login: "desk1", ...fields });
  expect(await ask("create", { ...PROFILE, password: GIVEN })).toMatchObject({
    result: { agent: "002", state: "active" },
  });
  const address = new URL("/session", server.url.replace("ws", "http"));
  const signIn = async (body) =>
    (await fetch(address, { method: "POST", body: JSON.stringify({ name: "desk1", ...body }) })).status;
  return { ...server, admin, ask, signIn };
}

/** Ten more, desk2 to desk11. */
async function addOperators(credentials) {
  for (let n = 2; n <= 11; n++)
    await credentials.users.create(
      { principal: `desk${n}`, role: "placingAgent", party: "002" },
      GIVEN,
      "2025-02-10T00:00:00-05:00",
    );
}

test("an operator must replace its given password, and signs in only unlocked and from its addresses", async () => {
  const { ask, signIn } = await openAgent();
  expect(await signIn({ password: GIVEN })).toBe(428);
  expect(await signIn({ password: GIVEN, newPassword: CHOSEN })).toBe(200);
  expect((await ask("reset", { password: CHOSEN })).error.message).toMatch("last three");
  await ask("lock");
  expect(await signIn({ password: CHOSEN })).toBe(401);
  await ask("unlock");
  await ask("amend", { addresses: ["192.0.2.10"] });
  expect(await signIn({ password: CHOSEN })).toBe(401);
  await ask("amend", { addresses: ["192.0.2.10", "127.0.0.1"] });
  expect(await signIn({ password: CHOSEN })).toBe(200);
}, 60_000);

test("an administrator has ten active operators of its own, under the procedure's password rules", async () => {
  const { ask, admin, socket, credentials } = await openAgent();
  for (const password of ["Sh#1", "Much#739-too-wide", "given#739", "Given#xqz", "Given739", "Given#123"])
    expect((await ask("reset", { password })).error, password).toMatchObject({
      code: "invalid",
      field: "password",
    });
  const other = await socket("placingAdmin", "007");
  expect((await other.ask({ type: "agentUser.lock", login: "desk1" })).error.code).toBe("forbidden");
  expect((await other.ask({ type: "agentUsers.list" })).result.items).toEqual([]);

  await ask("amend", { state: "inactive" });
  await addOperators(credentials);
  expect((await ask("unlock")).error.code).toBe("over-limit");
  expect((await ask("create", { ...PROFILE, login: "desk12", password: GIVEN })).error.code).toBe(
    "over-limit",
  );
  expect((await admin.ask({ type: "agentUsers.list" })).result.items).toHaveLength(11);
}, 60_000);

test("five wrong passwords in a row lock an operator", async () => {
  const { admin, signIn, credentials } = await openAgent();
  credentials.users.amend("desk1", { failures: 3 });
  for (const state of ["active", "locked"]) {
    await signIn({ password: "wrong" });
    expect((await admin.ask({ type: "agentUsers.list" })).result.items).toMatchObject([{ state }]);
  }
}, 60_000);

test("the exchange's own requests and the command line keep to the same rules and the same ten", async () => {
  const { operator, folder, credentials } = await openAgent();
  const user = (line, input) => contraparte(["user", ...line.split(" "), "--data", folder], { input });
  const admin = { name: "chief", role: "placingAdmin", party: "002" };
  const LONG = "a long password, in lower case";
  for (const [request, problem] of [
    [{ type: "user.create", ...admin, password: LONG }, "8 to 15"],
    [{ type: "user.reset", name: "desk1", password: LONG }, "8 to 15"],
    [{ type: "user.reset", name: "desk1", password: GIVEN }, "last three"],
    [{ type: "user.create", name: "reader", role: "auditor", password: GIVEN }, "12 to 200"],
  ])
    expect((await operator.request(request)).error.message).toMatch(problem);
  expect(await operator.request({ type: "user.create", ...admin, password: GIVEN })).toMatchObject({
    ok: true,
  });

  const [drawn, typed] = await Promise.all([user("reset desk1"), user("reset chief --password-stdin", LONG)]);
  expect(drawn.stdout).toMatch(/^(?=.*[A-Z])(?=.*\d)(?=.*[-_])\S{8,15}\n$/);
  expect(typed).toMatchObject({ code: 1, stderr: expect.stringMatching(/^contraparte: .*8 to 15/) });

  credentials.users.setDisabled("desk1", true);
  await addOperators(credentials);
  const elevenths = [user("enable desk1"), user("create desk12 --role placingAgent --party 002")];
  for (const refused of await Promise.all(elevenths))
    expect(refused).toMatchObject({ code: 1, stderr: "contraparte: 002 already has 10 active operators.\n" });
}, 60_000);
