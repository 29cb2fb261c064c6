import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer, connect as openTcp } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { expect, onTestFinished, test } from "vitest";
import { launch, ROOT } from "../support/cli.ts";
import { times } from "../support/frames.ts";
import { temporaryFolder } from "../support/house.ts";
import { eventually } from "../support/journal.ts";
import { openMarket, PASSWORD, runCommand } from "./support.ts";

/** The network between the venue and the adapter. It is down while it has no `address`. */
async function openLine() {
  const pairs = new Set();
  const line = {
    address: undefined,
    /** What the venue sends still arrives, but nothing comes back. */
    loseAnswers() {
      for (const { far } of pairs) far.unpipe().resume();
    },
    cut() {
      line.address = undefined;
      for (const { near } of pairs) near.destroy();
    },
  };
  const server = createServer((near) => {
    if (line.address === undefined) return void near.destroy();
    const far = openTcp(Number(line.address.split(":")[1]), "127.0.0.1");
    const pair = { near, far };
    pairs.add(pair);
    near.pipe(far).pipe(near);
    for (const end of [near, far]) {
      end.on("error", () => {});
      end.on("close", () => {
        pairs.delete(pair);
        near.destroy();
        far.destroy();
      });
    }
  });
  onTestFinished(() => {
    line.cut();
    server.close();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return Object.assign(line, { port: server.address().port });
}

async function buildInitiator(folder) {
  const program = join(folder, "initiator");
  // QuickFIX 1.15's headers have exception specifications, which C++17 dropped.
  const flags = ["-std=c++14", "-Wno-deprecated", "-o", program, "-lquickfix", "-pthread"];
  const { code, stderr } = await launch("g++", [`${ROOT}test/fix/initiator.cpp`, ...flags]).done;
  if (code !== 0) throw new Error(`It needs g++ and libquickfix-dev. ${stderr}`);
  return program;
}

/** QuickFIX checks every message of ours against the FIX 4.4 dictionary, and rejects one that is amiss. */
function startInitiator(program, folder, port) {
  const settings = {
    ConnectionType: "initiator",
    BeginString: "FIX.4.4",
    SenderCompID: "BVC",
    TargetCompID: "CONTRAPARTE",
    SocketConnectHost: "127.0.0.1",
    SocketConnectPort: port,
    HeartBtInt: 30,
    ReconnectInterval: 1,
    LogonTimeout: 60,
    LogoutTimeout: 60,
    // A session that starts again twelve hours from now.
    ...Object.fromEntries(["StartTime", "EndTime"].map((key, at) => [key, timeIn(12 * 3_600 - at)])),
    FileStorePath: join(folder, "store"),
    DataDictionary: `${ROOT}node_modules/jspurefix/data/FIX44.xml`,
  };
  const file = join(folder, "settings");
  const entries = Object.entries(settings).map(([key, value]) => `${key}=${value}`);
  writeFileSync(file, ["[DEFAULT]", ...entries, "[SESSION]", ""].join("\n"));
  const child = spawn(program, [file], {
    env: { FIX_PASSWORD: PASSWORD },
    stdio: ["pipe", "pipe", "inherit"],
  });
  onTestFinished(() => child.kill("SIGKILL"));
  const printed = [];
  createInterface(child.stdout).on("line", (text) => printed.push(text));
  const lines = (start) => printed.filter((text) => text.startsWith(start));
  return {
    lines,
    until: (start, count = 1) => eventually(() => expect(lines(start).length).toBeGreaterThanOrEqual(count)),
    send: (commands) => child.stdin.write(`${commands.join("\n")}\n`),
    stop: () => once(child.stdin.end() && child, "close"),
  };
}

const timeIn = (seconds) => new Date(Date.now() + seconds * 1000).toISOString().slice(11, 19);
const trades = (prefix, count) => times(count, (index) => `new ${prefix}${index}`);

test("QuickFIX is cut off and comes back with a gap, the adapter is killed, and each trade clears once", async () => {
  const folder = temporaryFolder();
  const [program, market, line] = await Promise.all([buildInitiator(folder), openMarket(), openLine()]);
  const data = join(folder, "adapter");
  const adapter = await runCommand(market, data);
  line.address = adapter.address;
  const venue = startInitiator(program, folder, line.port);
  await venue.until("logon");
  venue.send(trades("A", 20));
  await venue.until("ack", 20);

  // These clear, but the venue does not hear so. The next are numbered while it is cut off.
  line.loseAnswers();
  venue.send(trades("B", 20));
  await eventually(async () => expect(await market.trades()).toHaveLength(40));
  line.cut();
  await venue.until("logout");
  venue.send([...trades("C", 20), "cancel X0 B0", "replace R0 C0"]);
  await venue.until("numbered R0");
  line.address = adapter.address;
  await venue.until("ack", 62);
  expect(venue.lines("got 2")).not.toEqual([]);
  expect(venue.lines("sent 2")).not.toEqual([]);
  expect(venue.lines("ack B0")).toEqual(["ack B0 F Y"]);

  venue.send(trades("D", 500));
  await venue.until("ack D");
  await adapter.stop("SIGKILL");
  line.cut();
  venue.send(["cancel X1 D499", "cancel X2 NONE"]);
  const second = await runCommand(market, data);
  line.address = second.address;
  await venue.until("ack X2");
  await venue.stop();
  expect((await second.stop()).code).toBe(0);

  const cleared = (prefix, count) => times(count, (index) => `${prefix}${index} F`);
  expect(venue.lines("ack").map((text) => text.split(" ").slice(1, 3).join(" "))).toEqual([
    ...["A", "B", "C"].flatMap((prefix) => cleared(prefix, 20)),
    ...["X0 H", "R0 G", ...cleared("D", 500), "X1 H", "X2 8"],
  ]);
  expect([...venue.lines("sent 3"), ...venue.lines("got 3")]).toEqual([]);
  expect(venue.lines("got 5")).toEqual(["got 5 -"]);
  // 560 trades of 100, less two cancelled and the one that was replaced.
  expect(await market.holdings()).toEqual({ P1301: "55700", T0101: "100" });
  expect(await market.trades()).toHaveLength(561);
});
