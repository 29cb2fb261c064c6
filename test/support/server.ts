import { once } from "node:events";
import { createServer, connect as openTcp } from "node:net";
import { generate } from "selfsigned";
import { onTestFinished, vi } from "vitest";
import WebSocket from "ws";
import { startServer } from "../../src/gateway/server.ts";
import { connect } from "../../src/index.ts";
import { OPENING } from "./frames.ts";
import { silent, temporaryFolder } from "./house.ts";
import { eventually } from "./journal.ts";

export async function openClient(options) {
  const client = await connect(options);
  onTestFinished(() => client.close());
  return client;
}

/** A bare WebSocket, which keeps every frame that it gets. */
export async function openSocket(url, token, options) {
  const socket = new WebSocket(url, { headers: { authorization: `Bearer ${token}` }, ...options });
  const frames = [];
  socket.on("message", (data) => frames.push(JSON.parse(data)));
  const closed = new Promise((resolve) => socket.on("error", () => {}).on("close", resolve));
  onTestFinished(() => socket.terminate());
  await once(socket, "open");
  const replyTo = (id) =>
    eventually(
      () => frames.find((frame) => frame.id === id) ?? Promise.reject(new Error(`No reply to ${id}.`)),
    );
  let asked = 0;
  const send = (frame) => socket.send(JSON.stringify(frame));
  return {
    socket,
    frames,
    closed,
    send,
    replyTo,
    pushes: () => frames.filter((frame) => frame.push),
    ask(frame) {
      const { id = `ask-${++asked}` } = frame;
      send({ ...frame, id });
      return replyTo(id);
    },
  };
}

/** A server in this process, on loopback, after `OPENING`. */
export async function openServer(options) {
  const folder = temporaryFolder();
  const server = await startServer({
    folder,
    clock: "simulated",
    log: silent,
    host: "127.0.0.1",
    port: 0,
    ...options,
  });
  let closing = null;
  const close = () => {
    closing ??= server.close();
    return closing;
  };
  onTestFinished(close);
  const { url, credentials } = server;
  const token = (role = "operator", party) =>
    credentials.createToken({ principal: party ?? role, role, party }, "2025-02-10T00:00:00-05:00");
  const operator = await openClient({ url, token: token(), ca: options?.tls?.cert });
  for (const frame of OPENING) await operator.request(frame);
  return {
    url,
    folder,
    credentials,
    close,
    token,
    operator,
    socket: (role, party) => openSocket(url, token(role, party)),
    get: (path, init) => fetch(new URL(path, url.replace("ws", "http")), init),
  };
}

/** A relay to a server on loopback, which a test can cut or make one-way. */
export async function openRelay(url) {
  const links = new Set();
  const relay = createServer((near) => {
    const far = openTcp(new URL(url).port, "127.0.0.1");
    const link = { near, far };
    links.add(link);
    near.pipe(far).pipe(near);
    for (const end of [near, far]) end.on("error", () => {}).on("close", () => drop(link));
  });
  function drop(link) {
    links.delete(link);
    link.near.destroy();
    link.far.destroy();
  }
  const cut = () => links.forEach(drop);
  onTestFinished(() => {
    relay.close();
    cut();
  });
  await once(relay.listen(0, "127.0.0.1"), "listening");
  return {
    url: `ws://127.0.0.1:${relay.address().port}/v1`,
    cut,
    loseReplies() {
      for (const { far } of links) far.unpipe().resume();
    },
  };
}

export async function loopbackCertificate() {
  const { cert, private: key } = await generate([{ name: "commonName", value: "test" }], {
    keyType: "ec",
    algorithm: "sha256",
    extensions: [{ name: "subjectAltName", altNames: [{ type: 7, ip: "127.0.0.1" }] }],
  });
  return { cert, key };
}

/** The servers and clients started from now on beat only when the returned function is called. */
export function manualHeartbeats() {
  const { setInterval } = globalThis;
  const beats = [];
  const spy = vi.spyOn(globalThis, "setInterval").mockImplementation((act, ms) => {
    if (ms !== 15_000) return setInterval(act, ms);
    beats.push(act);
    return undefined;
  });
  onTestFinished(() => spy.mockRestore());
  return () => {
    for (const act of beats) act();
  };
}
