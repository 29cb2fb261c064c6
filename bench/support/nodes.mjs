import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { CLI } from "./servers.mjs";

/** `contraparte serve --nats`, in a process of its own. */
export async function startNode(nats, { name, folder, port }) {
  const flags = [
    "--data",
    folder,
    "--port",
    `${port}`,
    "--clock",
    "simulated",
    "--nats",
    nats.urls,
    "--node",
    name,
  ];
  const child = spawn(process.execPath, [CLI, "serve", ...flags], {
    stdio: ["ignore", "pipe", "inherit"],
    env: { CONTRAPARTE_LOG: "fatal", ...process.env },
  });
  const kill = () => child.kill("SIGKILL");
  process.on("exit", kill);
  const exited = once(child, "exit").finally(() => process.off("exit", kill));
  const [line] = await Promise.race([once(createInterface(child.stdout), "line"), exited]);
  if (typeof line !== "string") throw new Error(`Node ${name} did not start.`);
  return {
    name,
    folder,
    port,
    url: line.replace("listening on ", ""),
    freeze: () => child.kill("SIGSTOP"),
    stop(signal = "SIGTERM") {
      child.kill(signal);
      return exited;
    },
  };
}
