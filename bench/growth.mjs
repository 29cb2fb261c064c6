// A day of share trades, through its close and its netting, beside a day a tenth of its size.
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { connect } from "./support/load.mjs";
import { clockAt, FIRST_DAY, marketOf } from "./support/markets.mjs";
import { inScratchFolder, startHouse } from "./support/servers.mjs";
import { secondsOf } from "./support/time.mjs";

const TRADES_PER_ACCOUNT = 10;

/** Pings, asks another segment and reads the server's memory, ten times a second, and keeps the worst of each. */
async function watch(server) {
  const client = await connect(server);
  const worst = { ping: 0, query: 0, memory: 0 };
  let watching = true;
  const watched = (async () => {
    while (watching) {
      client.socket.ping();
      const ping = await secondsOf(once(client.socket, "pong"));
      const query = await secondsOf(client.ask({ type: "members.list", segment: "fx" }));
      for (const [key, value] of Object.entries({ ping, query, memory: server.memory() }))
        worst[key] = Math.max(worst[key], value);
      await sleep(100);
    }
    client.close();
    return worst;
  })();
  return () => {
    watching = false;
    return watched;
  };
}

export function clearDay(trades) {
  return inScratchFolder(async (folder) => {
    const server = await startHouse(folder);
    const client = await connect(server);
    const market = marketOf("equities", trades / TRADES_PER_ACCOUNT);
    await market.open(client);
    // A large day takes many minutes, so each phase is reported as it ends.
    const timed = async (phase, work) => {
      const seconds = await secondsOf(work);
      console.error(
        `${trades} trades: ${phase} took ${seconds.toFixed(1)} s, at ${server.memory().toFixed()} MB`,
      );
      return seconds;
    };
    const trade = (await timed("trading", client.flood(trades, market.trade))) / trades;
    const stopWatching = await watch(server);

    await client.ask(clockAt(FIRST_DAY, "16:30"));
    for (const price of market.prices("close")) await client.ask(price);
    const close = await timed("the close", client.ask(clockAt("2025-02-11", "06:00")));
    await timed("the next day", client.ask(clockAt("2025-02-12", "11:50")));
    const netting = await timed("netting", client.ask(clockAt("2025-02-12", "12:05")));

    const worst = await stopWatching();
    client.close();
    await server.stop();
    return { trade, close, netting, ...worst };
  });
}

export default async function ({ full }) {
  const trades = full ? 1_000_000 : 100_000;
  const [small, large] = [await clearDay(trades / 10), await clearDay(trades)];
  const row = (key, figure, unit, scale, aim) => ({
    figure: `${trades.toLocaleString("en")} trades: ${figure}`,
    ours: large[key] * scale,
    baseline: small[key] * scale,
    unit,
    against: "a tenth of the trades and accounts",
    aim,
  });
  return [
    row("trade", "one trade", "µs", 1e6, "at most 1.5"),
    row("close", "the close, with the night's billing", "s", 1, "about 10"),
    row("netting", "netting", "s", 1, "about 10"),
    row("memory", "most memory", "MB", 1, "under 3,000 MB"),
    row("ping", "slowest heartbeat meanwhile", "ms", 1e3, "no stall"),
    row("query", "slowest query of another segment", "ms", 1e3, "no stall"),
  ];
}
