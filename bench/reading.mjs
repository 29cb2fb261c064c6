// Long readings of a large day. Each is timed whole, beside the longest that it kept the server from anything else.
import { setTimeout as sleep } from "node:timers/promises";
import { connect } from "./support/load.mjs";
import { clockAt, FIRST_DAY, marketOf } from "./support/markets.mjs";
import { inScratchFolder, startHouse } from "./support/servers.mjs";
import { secondsOf } from "./support/time.mjs";

const segment = "equities";
const CLOSES = `date,ticker,close\n${Array.from({ length: 40_000 }, (_, n) => `${FIRST_DAY},S${n},4000\n`).join("")}`;

export default function ({ full }) {
  const trades = full ? 100_000 : 20_000;
  return inScratchFolder(async (folder) => {
    const server = await startHouse(folder);
    const client = await connect(server);
    const market = marketOf(segment, trades / 10);
    await market.open(client);
    await client.flood(trades, market.trade);
    await client.ask(clockAt(FIRST_DAY, "11:00"));
    await client.ask(market.trade());

    async function http(path, body) {
      const headers = { authorization: `Bearer ${server.token}` };
      const response = await fetch(new URL(path, server.url.replace("ws", "http")), {
        method: body ? "POST" : "GET",
        headers,
        body,
      });
      if (!response.ok) throw new Error(await response.text());
      return response.text();
    }
    /** Since the last call. */
    const longestStall = async () =>
      Number(/^nodejs_eventloop_lag_max_seconds (\S+)/m.exec(await http("/metrics"))[1]);
    const ask = (type, fields) => () => client.ask({ type, segment, ...fields });
    const readings = {
      "trades.list that matches nothing": ask("trades.list", { instrument: "NONE" }),
      "the day's first overview.get": ask("overview.get"),
      "margins.list": ask("margins.list"),
      "balance.get": ask("balance.get"),
      "stress.list": ask("stress.list"),
      "positions.list as of an hour ago": ask("positions.list", { asOf: clockAt(FIRST_DAY, "10:00").at }),
      "a member's workbook": () => http(`/reports?segment=${segment}&member=M001&date=${FIRST_DAY}`),
      "a member's invoice": () =>
        http(`/invoices?segment=${segment}&member=M001&month=${FIRST_DAY.slice(0, 7)}`),
      "an upload of 40,000 closes": () => http(`/imports/prices?segment=${segment}`, CLOSES),
    };

    const rows = [];
    for (const [name, read] of Object.entries(readings)) {
      await longestStall();
      // The monitor measures between two of its own ticks.
      await sleep(50);
      const whole = await secondsOf(read());
      await sleep(50);
      rows.push({
        figure: `${trades.toLocaleString("en")} trades: longest stall in ${name}`,
        ours: (await longestStall()) * 1e3,
        baseline: whole * 1e3,
        unit: "ms",
        against: "the whole reading",
        aim: "no stall",
      });
    }
    client.close();
    await server.stop();
    return rows;
  });
}
