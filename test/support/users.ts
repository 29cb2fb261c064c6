import { openServer, openSocket } from "./server.ts";

export const PASSWORD = "a long pássword";

/** A server with one user, `desk`, who acts for M001, and the means to reach it as a browser does. */
export async function openFrontDesk(options) {
  const server = await openServer(options);
  const origin = new URL(server.url.replace("ws", "http")).origin;
  await server.operator.request({
    type: "user.create",
    name: "desk",
    role: "member",
    party: "M001",
    password: PASSWORD,
  });
  const session = (method, headers, body) =>
    fetch(`${origin}/session`, { method, headers, body: JSON.stringify(body) });
  const attempt = (body, headers) => session("POST", headers, { name: "desk", password: PASSWORD, ...body });
  return {
    ...server,
    origin,
    session,
    attempt,
    signIn: async (body) => (await attempt(body)).headers.get("set-cookie").split(";")[0],
    whoIs: async (cookie) => (await (await session("GET", { cookie })).json()).principal,
    page: (cookie, from = origin) =>
      openSocket(server.url, "", { headers: { cookie, ...(from && { origin: from }) } }),
  };
}
