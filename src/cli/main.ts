#!/usr/bin/env node
import { isMainThread } from "node:worker_threads";
import { runWithRoomyHeap } from "./heap.ts";

// A reader such as `head` may leave early. The work still finishes, since half a script is worse than none.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

if (isMainThread && process.argv[2] === "serve") runWithRoomyHeap(new URL(import.meta.url));
else await import("./program.ts");
