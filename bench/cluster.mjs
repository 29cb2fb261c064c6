// Two nodes on three NATS servers, beside a single node: trades a second, and the pause when a leader is lost.
// All of them share this machine. Usage: npm run bench -- cluster
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { connect as connectClient } from "../dist/src/index.js";
import { connect } from "./support/load.mjs";
import { marketOf } from "./support/markets.mjs";
import { freePort, natsVersion, startNats, streamLeader } from "./support/nats.mjs";
import { startNode } from "./support/nodes.mjs";
import { CLI, inScratchFolder, startHouse } from "./support/servers.mjs";

const ROUNDS = 3;
const FLOODED = 10_000;
const PACED = 3_000;
const SEGMENT = "equities";

const sum = (figures) => figures.reduce((total, figure) => total + figure, 0);

async function until(check) {
  for (;;) {
    const found = await check().catch(() => undefined);
    if (found) return found;
    await sleep(50);
  }
}

/** The nodes, leader first, once both are well and hold the same entries. */
function settled(nodes) {
  return until(async () => {
    const healths = await Promise.all(
      nodes.map(async ({ url }) => (await fetch(new URL("/health", url.replace("ws", "http")))).json()),
    );
    const [first, second] = healths.map(({ journals }) => journals[SEGMENT]);
    if (!healths.every(({ ok }) => ok) || first.seq !== second.seq || first.leader !== second.leader) return;
    return nodes[0].name === first.leader ? nodes : nodes.toReversed();
  });
}

async function opened(server) {
  const market = marketOf(SEGMENT);
  const client = await connect(server);
  await market.open(client);
  await client.flood(FLOODED, market.trade);
  return { client, trade: market.trade };
}

/** The houses take turns, so that a slow spell of the machine falls on each. */
async function throughput(single, nodes) {
  const [leader, standby] = await settled(nodes);
  const [alone, direct] = [await opened(single), await opened(leader)];
  const ways = { alone, direct, forwarded: { client: await connect(standby), trade: direct.trade } };
  const seconds = { alone: [], direct: [], forwarded: [] };
  for (let round = 0; round < ROUNDS; round++) {
    for (const [way, { client, trade }] of Object.entries(ways)) {
      await settled(nodes);
      seconds[way].push(await client.flood(FLOODED, trade));
    }
  }
  const figures = {};
  for (const [way, { client, trade }] of Object.entries(ways)) {
    await settled(nodes);
    const median = (await client.pace(PACED, trade))[PACED / 2];
    figures[way] = { perSecond: (ROUNDS * FLOODED) / sum(seconds[way]), median };
    client.close();
  }
  return { ...figures, trade: direct.trade };
}

/** The longest wait between two acknowledgements, for a client that starts on the leader and knows both nodes. */
async function pauseAfter(fault, nodes, trade) {
  const client = await connectClient({ url: nodes.map(({ url }) => url), token: nodes[0].token });
  const clear = async () => {
    const [request, began] = [{ id: crypto.randomUUID(), ...trade() }, performance.now()];
    let reply = await client.request(request);
    while (reply.error?.code === "unavailable") reply = await client.request(request);
    if (!reply.ok) throw new Error(reply.error.message);
    return (performance.now() - began) / 1_000;
  };
  await clear();
  let longest = 0;
  const striking = fault();
  // Counted in trades, so that the run outlasts a pause of any length.
  for (let count = 0; count < 300; count++) longest = Math.max(longest, await clear());
  await Promise.all([striking, client.close()]);
  return longest;
}

async function takeovers(nats, started, start, trade) {
  const faults = {
    "the leader is killed": (leader) => leader.stop("SIGKILL"),
    "the leader is frozen": (leader) => leader.freeze(),
    "the leader is stopped cleanly": (leader) => leader.stop(),
    "the leader and its stream's NATS server are killed": (leader, server) =>
      Promise.all([leader.stop("SIGKILL"), server.kill()]),
  };
  const rows = [];
  let nodes = started;
  for (const [name, fault] of Object.entries(faults)) {
    const [leader, standby] = await settled(nodes);
    const server = await until(() => streamLeader(nats, `contraparte_${SEGMENT}`));
    const ours = await pauseAfter(() => fault(leader, server), [leader, standby], trade);
    rows.push({
      figure: `pause when ${name}`,
      ours,
      unit: "s",
      aim: name.includes("NATS") ? "" : "under 5",
      against: "",
    });
    await leader.stop("SIGKILL");
    nodes = [standby, await start(leader)];
  }
  await Promise.all(nodes.map((node) => node.stop()));
  return rows;
}

export default function () {
  return inScratchFolder(async (folder) => {
    console.log(`\nnats-server ${natsVersion()}`);
    const nats = await startNats(folder);
    const creation = [CLI, "token", "create", "--data", join(folder, "a"), "--role", "operator"];
    const token = execFileSync(process.execPath, creation).toString().trim();
    const start = async (host) => ({ ...(await startNode(nats, host)), token });
    const single = await startHouse(join(folder, "single"));
    const nodes = [];
    for (const name of ["a", "b"])
      nodes.push(await start({ name, folder: join(folder, name), port: await freePort() }));

    const { trade, alone, direct, forwarded } = await throughput(single, nodes);
    await single.stop();
    const pauses = await takeovers(nats, nodes, start, trade);
    await nats.stop();

    const row = (figure, way, key, unit, aim = "") => ({
      figure,
      ours: way[key],
      baseline: alone[key],
      unit,
      aim,
      against: "a single node",
    });
    return [
      row("1,000 in flight, to the leader", direct, "perSecond", "trades/s", "at least 0.5"),
      row("1,000 in flight, through the standby", forwarded, "perSecond", "trades/s"),
      row("median at 1,000 a second, to the leader", direct, "median", "ms"),
      row("median at 1,000 a second, through the standby", forwarded, "median", "ms"),
      ...pauses,
    ];
  });
}
