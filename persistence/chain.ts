import { createHash } from "node:crypto";

const HASH_BYTES = 32;

/** The end of a journal: how many entries it has, and the hash that covers them all. */
export interface Head {
  readonly seq: number;
  readonly hash: Buffer;
}

/** An entry as stored: SHA-256 of the previous hash and the text, then the text in UTF-8. */
export interface Sealed {
  readonly seq: number;
  readonly bytes: Buffer;
}

export const GENESIS: Head = { seq: 0, hash: Buffer.alloc(HASH_BYTES) };

function digest(previous: Head, bytes: Buffer): Buffer {
  return createHash("sha256").update(previous.hash).update(bytes.subarray(HASH_BYTES)).digest();
}

export function seal(previous: Head, text: string): Sealed {
  const bytes = Buffer.allocUnsafe(HASH_BYTES + Buffer.byteLength(text));
  bytes.write(text, HASH_BYTES);
  digest(previous, bytes).copy(bytes);
  return { seq: previous.seq + 1, bytes };
}

export function headOf(entry: Sealed): Head {
  return { seq: entry.seq, hash: entry.bytes.subarray(0, HASH_BYTES) };
}

export function textOf(entry: Sealed): string {
  return entry.bytes.toString("utf8", HASH_BYTES);
}

export function follows(previous: Head, entry: Sealed): boolean {
  return entry.seq === previous.seq + 1 && digest(previous, entry.bytes).equals(headOf(entry).hash);
}
