import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { Worker } from "node:worker_threads";
import { forwardSignals } from "./signals.ts";

/** V8 uses a third of it at a time. Node 20's own is 48, in which a batch of requests does not die young. */
const YOUNG_HEAP_MB = 192;
const LARGE_HEAP_BYTES = 512 * 2 ** 20;
const CHECK_MS = 1_000;

/** Runs a program in a thread as if it were the process, since a heap can be sized only before it is made. */
export function runWithRoomyHeap(program: URL): void {
  const thread = new Worker(program, {
    argv: process.argv.slice(2),
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MB },
  });
  forwardSignals(thread);
  thread.on("exit", (code) => {
    process.exitCode = code;
  });
}

/**
 * V8 lets a heap grow to several times what is live before it collects. That is the faster way while the
 * heap is small, but on a large day it would double the memory that the server needs.
 */
export function keepLargeHeapTight(): void {
  const timer = setInterval(() => {
    if (getHeapStatistics().used_heap_size < LARGE_HEAP_BYTES) return;
    setFlagsFromString("--heap-growing-percent=50");
    clearInterval(timer);
  }, CHECK_MS).unref();
}
