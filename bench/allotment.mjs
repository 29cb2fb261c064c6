// Allots an oversubscribed offering through the real engine and its store.
// Usage: npm run build && node bench/allotment.mjs [ORDERS]
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pino } from "pino";
import { Engine } from "../dist/src/engine/engine.js";
import { directLine } from "../dist/src/engine/lane.js";

const ORDERS = Number(process.argv[2] ?? 200_000);
if (!Number.isInteger(ORDERS) || ORDERS < 100) throw new Error("Give a whole number of orders, 100 or more.");
const INVESTORS = Math.ceil(ORDERS * 0.75);
/** Orders average 500 units, so the round is subscribed about five times over. */
const UNITS = `${ORDERS * 100}`;
const BATCH = 2_000;

const folder = mkdtempSync(join(tmpdir(), "contraparte-bench-"));
const engine = await Engine.open({ folder, clock: "simulated", log: pino({ level: "silent" }) });
const line = directLine(engine, { principal: "bench", role: "operator" });
let sent = 0;

async function send(frame) {
  const reply = await line({ id: `${++sent}`, ...frame });
  if (!reply.ok) throw new Error(`${frame.type}: ${reply.error.message}`);
  return reply.result;
}

const ask = (type, fields) => send({ type, segment: "offering", offering: "BENCH", ...fields });
const setClock = (time) => send({ type: "clock.set", at: `${time}:00-05:00` });
const investor = (n) => ({ docType: "CC", docNumber: `${10_000_000 + n}`, account: `${n + 1}` });

async function inBatches(count, act) {
  for (let start = 0; start < count; start += BATCH)
    await act(Array.from({ length: Math.min(BATCH, count - start) }, (_, index) => start + index));
}

async function timed(work) {
  const [start, cpu] = [performance.now(), process.cpuUsage()];
  await work();
  const { user, system } = process.cpuUsage(cpu);
  return { seconds: (performance.now() - start) / 1_000, cpuSeconds: (user + system) / 1_000_000 };
}

try {
  await setClock("2025-09-02T09:00");
  const terms = {
    instrument: "PEI",
    price: "70000",
    minimumUnits: "1",
    factor: "0",
    noticeDate: "2025-08-19",
  };
  await ask("offering.open", { ...terms, units: UNITS, agents: ["002"] });
  await inBatches(INVESTORS, (batch) =>
    ask("holders.load", {
      holders: batch.map((n) => ({ ...investor(n), name: `Investor ${n}`, units: "0" })),
    }),
  );
  const order = (n) => ({
    agent: "002",
    investor: investor(n % INVESTORS),
    units: `${1 + ((n * 7919) % 1_000)}`,
    reference: `${n}`,
  });
  const entry = await timed(() =>
    inBatches(ORDERS, (batch) => Promise.all(batch.map((n) => ask("order.submit", order(n))))),
  );
  await setClock("2025-09-03T08:59");
  const allotment = await timed(() => setClock("2025-09-03T09:00"));

  const { allotted } = await ask("offering.get");
  if (allotted !== UNITS) throw new Error(`${allotted} of ${UNITS} units were allotted.`);
  console.log(
    JSON.stringify({ orders: ORDERS, entry, allotment, ratio: allotment.seconds / entry.seconds }, null, 2),
  );
} finally {
  await engine.close();
  rmSync(folder, { recursive: true });
}
