import type { Writable } from "node:stream";

/** Holds a socket's writes until the work at hand is done, so that a burst of frames is one system call. */
export function coalesce(stream: Writable): void {
  if (stream.writableCorked > 0) return;
  stream.cork();
  process.nextTick(() => stream.uncork());
}
