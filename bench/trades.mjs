// Accepted, margined and synced trades over WebSocket, beside a bare server that only commits and replies.
import { connect } from "./support/load.mjs";
import { marketOf } from "./support/markets.mjs";
import { inScratchFolder, startFloor, startHouse } from "./support/servers.mjs";

const WARM_UP = 20_000;
const FLOODED = 80_000;
/** Latency is the middle one of five runs of three seconds, since a shared disk now and then stalls either server. */
const [RUNS, PACED] = [5, 3_000];

function measure(start, market) {
  return inScratchFolder(async (folder) => {
    const server = await start(folder);
    const client = await connect(server);
    await market.open(client);
    await client.flood(WARM_UP, market.trade);
    const perSecond = FLOODED / (await client.flood(FLOODED, market.trade));
    const runs = [];
    while (runs.length < RUNS) runs.push(await client.pace(PACED, market.trade));
    const percentile = (share) => runs.map((times) => times[PACED * share]).sort((a, b) => a - b)[RUNS >> 1];
    client.close();
    await server.stop();
    return { perSecond, median: percentile(0.5), p99: percentile(0.99) };
  });
}

export default async function () {
  const floor = await measure(startFloor, { open() {}, trade: marketOf("equities").trade });
  const rows = [];
  for (const name of ["equities", "futures"]) {
    const ours = await measure(startHouse, marketOf(name));
    const row = (key, figure, unit, aim) => ({
      figure: `${name}: ${figure}`,
      ours: ours[key],
      baseline: floor[key],
      unit,
      against: "the floor",
      aim,
    });
    rows.push(
      row("perSecond", "1,000 in flight", "trades/s", "at least 0.25"),
      row("median", "median at 1,000 a second", "ms", ""),
      row("p99", "99th percentile at 1,000 a second", "ms", "at most 5"),
    );
  }
  return rows;
}
