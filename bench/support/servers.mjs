import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { scratchFolder } from "../../dist/persistence/scratch-folder.js";

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
export const CLI = pathOf("../../dist/src/cli/main.js");
/** Flags for the server's Node, such as `--cpu-prof`. */
const NODE_FLAGS = process.env.BENCH_NODE_FLAGS?.split(" ") ?? [];
export const LIVE_HEAP = ["--expose-gc", "--import", new URL("live-heap.mjs", import.meta.url).href];

async function start(args) {
  const began = performance.now();
  const child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "pipe"] });
  let log = "";
  child.stderr.on("data", (chunk) => {
    log = (log + chunk).slice(-2_000);
  });
  const kill = () => child.kill("SIGKILL");
  process.on("exit", kill);
  const exited = once(child, "exit").finally(() => process.off("exit", kill));
  const output = createInterface(child.stdout);
  const [line] = await Promise.race([once(output, "line"), exited]);
  if (typeof line !== "string") throw new Error(`The server did not start.\n${log}`);
  return {
    url: line.replace("listening on ", ""),
    pid: child.pid,
    startSeconds: (performance.now() - began) / 1_000,
    /** In megabytes, without the mapped files that the system may drop. Linux only. */
    memory: () =>
      Number(/RssAnon:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, "utf8"))[1]) / 1_024,
    /** In megabytes, once the garbage is collected. The server must have been started with `LIVE_HEAP`. */
    async liveHeap() {
      child.kill("SIGUSR2");
      return Number((await once(output, "line"))[0]);
    },
    async stop() {
      child.kill("SIGTERM");
      await exited;
    },
  };
}

export function startFloor(folder) {
  return start([pathOf("floor.mjs"), folder]);
}

/** `contraparte serve`, in a process of its own. */
export async function startHouse(folder, flags = []) {
  const token = execFileSync(process.execPath, [
    CLI,
    "token",
    "create",
    "--data",
    folder,
    "--role",
    "operator",
  ]);
  const server = await start([
    ...NODE_FLAGS,
    ...flags,
    CLI,
    "serve",
    "--data",
    folder,
    "--port",
    "0",
    "--clock",
    "simulated",
  ]);
  return { ...server, token: token.toString().trim() };
}

export async function inScratchFolder(work) {
  const { path, remove } = scratchFolder();
  try {
    return await work(path);
  } finally {
    remove();
  }
}
