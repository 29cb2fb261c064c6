import { createReadStream } from "node:fs";
import { Failure, messageOf } from "../basics/failure.ts";

/** A file, or standard input for `-`. */
export async function* streamInput(file: string): AsyncGenerator<Buffer> {
  try {
    yield* file === "-" ? process.stdin : createReadStream(file);
  } catch (error) {
    throw new Failure(`The file cannot be read (${messageOf(error)}). Check the path.`);
  }
}

/** It stops once past `maxBytes`, so an endless stream cannot fill memory. */
export async function readInput(file: string, maxBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of streamInput(file)) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > maxBytes) break;
  }
  return Buffer.concat(chunks);
}
