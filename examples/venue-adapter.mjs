// A venue adapter: it reads a venue's executions, one JSON object a line, and clears each exactly once.
//
//   CONTRAPARTE_TOKEN=… node venue-adapter.mjs ws://127.0.0.1:8470/v1 < executions.jsonl

import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { connect } from "contraparte";

const client = await connect({
  url: process.argv[2] ?? "ws://127.0.0.1:8470/v1",
  token: process.env.CONTRAPARTE_TOKEN ?? "",
  onStatus: (status) => console.error(`clearing house: ${status}`),
});

await client.subscribe({ segment: "equities" }, ({ machine, entity, to }) => {
  if (machine === "operation") console.error(`${entity} is now ${to}`);
});

// The house knows a trade by venue and tradeId, so after a crash the adapter can simply start again.
async function clear(execution) {
  const reply = await client.request({
    type: "trade.submit",
    segment: "equities",
    venue: "BVC",
    tradeId: execution.id,
    product: "spot",
    instrument: execution.symbol,
    quantity: execution.shares,
    price: execution.price,
    buyer: { member: execution.buyer },
    seller: { member: execution.seller },
  });
  // The one refusal that is not final: the house could not store the trade just now.
  if (!reply.ok && reply.error.code === "unavailable") return sleep(1000).then(() => clear(execution));
  console.log(execution.id, reply.ok ? reply.result.state : `${reply.error.code}: ${reply.error.message}`);
}

// Requests need not wait for each other; those in flight together share one write to disk.
const inFlight = [];
for await (const line of createInterface({ input: process.stdin })) {
  if (line.trim() !== "") inFlight.push(clear(JSON.parse(line)));
  if (inFlight.length >= 1000) await inFlight.shift();
}
await Promise.all(inFlight);
await client.close();
