// Three NATS servers on loopback, for the cluster's benchmark and its tests.
import { spawn, spawnSync } from "node:child_process";
import { randomInt } from "node:crypto";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";

/** Debian puts it in /usr/sbin, which is not on every user's path. */
const BINARY = [process.env.NATS_SERVER, "nats-server", "/usr/sbin/nats-server"].find(
  (name) => name && spawnSync(name, ["--version"]).status === 0,
);

export function natsVersion() {
  if (BINARY === undefined) throw new Error("Install nats-server, or give its path in NATS_SERVER.");
  return /\d+\.\d+\.\d+/.exec(spawnSync(BINARY, ["--version"]).stdout)[0];
}

const taken = new Set();

/** Below the ports that the system hands out, so that one stays free while its server is down. */
export async function freePort() {
  for (;;) {
    const port = randomInt(20_000, 32_000);
    const probe = createServer().listen(port, "127.0.0.1");
    const isFree = await once(probe, "listening").then(
      () => !taken.has(port),
      () => false,
    );
    await new Promise((resolve) => probe.close(resolve));
    if (isFree) return taken.add(port) && port;
  }
}

function natsServer(name, port, file) {
  let running;
  const kill = () => running?.child.kill("SIGKILL");
  return {
    name,
    url: `nats://127.0.0.1:${port}`,
    async start() {
      const child = spawn(BINARY, ["--config", file], { stdio: ["ignore", "ignore", "pipe"] });
      process.on("exit", kill);
      running = { child, exited: once(child, "close").finally(() => process.off("exit", kill)) };
      let log = "";
      await new Promise((resolve, reject) => {
        child.stderr.on("data", (chunk) => {
          log = (log + chunk).slice(-20_000);
          if (log.includes("Server is ready")) resolve();
        });
        running.exited.then(() => reject(new Error(`${name} did not start.\n${log}`)));
      });
    },
    async kill() {
      kill();
      await running.exited;
    },
  };
}

/** `settings` is added to each server's configuration. */
export async function startNats(folder, settings = "") {
  const canFlush = !natsVersion().startsWith("2.9.");
  const members = [];
  for (const name of ["n1", "n2", "n3"])
    members.push({ name, port: await freePort(), route: await freePort() });
  const routes = members.map(({ route }) => `"nats://127.0.0.1:${route}"`).join(", ");
  const servers = members.map(({ name, port, route }) => {
    const file = join(folder, `${name}.conf`);
    writeFileSync(
      file,
      `server_name: ${name}
      listen: "127.0.0.1:${port}"
      jetstream { store_dir: ${JSON.stringify(join(folder, name))}${canFlush ? ", sync_interval: always" : ""} }
      cluster { name: test, listen: "127.0.0.1:${route}", routes: [${routes}] }
      ${settings}`,
    );
    return natsServer(name, port, file);
  });
  await Promise.all(servers.map((server) => server.start()));
  return {
    servers,
    urls: servers.map(({ url }) => url).join(","),
    stop: () => Promise.all(servers.map((server) => server.kill())),
  };
}

/** The server that JetStream has chosen to order a stream's writes. Its loss costs an election. */
export async function streamLeader({ servers }, stream) {
  const [{ connect }, { jetstreamManager }] = await Promise.all([
    import("@nats-io/transport-node"),
    import("@nats-io/jetstream"),
  ]);
  const connection = await connect({ servers: servers.map(({ url }) => url) });
  try {
    const { cluster } = await (await jetstreamManager(connection)).streams.info(stream);
    const leader = servers.find(({ name }) => name === cluster.leader);
    if (leader === undefined) throw new Error(`${stream} has no leader.`);
    return { ...leader, areReplicasCurrent: cluster.replicas.every(({ current }) => current) };
  } finally {
    await connection.close();
  }
}
