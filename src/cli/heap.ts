import { getHeapStatistics, setFlagsFromString } from "node:v8";

const LARGE_HEAP_BYTES = 512 * 2 ** 20;
const CHECK_MS = 1_000;

/**
 * V8 lets a heap grow to several times what is live before it collects. That is the faster way while the
 * heap is small, but on a large day it would double the memory that the server needs.
 */
export function keepLargeHeapTight(): void {
  const timer = setInterval(() => {
    if (getHeapStatistics().used_heap_size < LARGE_HEAP_BYTES) return;
    setFlagsFromString("--heap-growing-percent=20");
    clearInterval(timer);
  }, CHECK_MS).unref();
}
