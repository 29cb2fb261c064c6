// Loaded into the server before its program. On SIGUSR2 it collects the garbage, and prints the megabytes still in use.
import { BroadcastChannel, isMainThread } from "node:worker_threads";

const channel = new BroadcastChannel("live heap");
if (isMainThread) process.on("SIGUSR2", () => channel.postMessage("measure"));
else {
  channel.onmessage = () => {
    // Buffers go only at the collection after their owners'.
    for (const _pass of [1, 2]) globalThis.gc();
    const { heapUsed, external } = process.memoryUsage();
    console.log((heapUsed + external) / 2 ** 20);
  };
}
channel.unref();
