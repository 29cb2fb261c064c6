import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { WebSocket } from "ws";

const IN_FLIGHT = 1_000;

/** A client that does as little as it can, so that the server is what is measured. Any refusal ends the run. */
export async function connect({ url, token = "" }) {
  const socket = new WebSocket(url, { headers: { authorization: `Bearer ${token}` } });
  const [[{ socket: stream }]] = await Promise.all([once(socket, "upgrade"), once(socket, "open")]);
  const scope = randomUUID().slice(0, 8);
  const waiting = new Map();
  let sent = 0;

  socket.on("message", (frame) => {
    const { id, ok, result, error } = JSON.parse(frame);
    if (!ok || result.state === "held")
      throw new Error(`A request did not go through: ${error?.message ?? "held"}`);
    const answered = waiting.get(id);
    waiting.delete(id);
    answered(result);
  });
  socket.on("close", () => {
    if (waiting.size > 0) throw new Error("The server closed the connection.");
  });

  function send(request, answered) {
    const id = `${scope}-${String(++sent).padStart(9, "0")}`;
    waiting.set(id, answered);
    if (stream.writableCorked === 0) {
      stream.cork();
      process.nextTick(() => stream.uncork());
    }
    socket.send(JSON.stringify({ id, ...request }));
  }

  const ask = (request) => new Promise((resolve) => send(request, resolve));

  /** Keeps 1,000 requests in flight until `count` are answered, and returns the seconds that it took. */
  function flood(count, next) {
    const began = performance.now();
    let [asked, answered] = [0, 0];
    if (count === 0) return 0;
    return new Promise((resolve) => {
      const onAnswer = () => {
        if (++answered === count) resolve((performance.now() - began) / 1_000);
        else if (asked < count) send(next(asked++), onAnswer);
      };
      while (asked < Math.min(count, IN_FLIGHT)) send(next(asked++), onAnswer);
    });
  }

  /** Sends one request each millisecond, whether or not replies come, and returns the sorted milliseconds that each took. */
  async function pace(count, next) {
    const began = performance.now();
    const replies = [];
    while (replies.length < count) {
      while (replies.length < Math.min(count, performance.now() - began)) {
        const asked = performance.now();
        replies.push(ask(next()).then(() => performance.now() - asked));
      }
      await sleep(1);
    }
    return (await Promise.all(replies)).sort((a, b) => a - b);
  }

  return { ask, flood, pace, socket, close: () => socket.close() };
}
