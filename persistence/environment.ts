import { closeSync, existsSync, fsyncSync, mkdirSync, openSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { open, type RootDatabase, type RootDatabaseOptions } from "lmdb";
import { StoreError } from "./store-error.ts";

/** LMDB would take an emptied file for a new store, so it counts as none. */
export function environmentExists(path: string): boolean {
  const file = join(path, "data.mdb");
  return existsSync(file) && statSync(file).size > 0;
}

/** Opens an LMDB environment in a folder of its own, creating it unless it is only to be read. */
export function openEnvironment(path: string, options: RootDatabaseOptions = {}): RootDatabase {
  try {
    const isNew = !options.readOnly && !environmentExists(path);
    if (isNew) mkdirSync(path, { recursive: true, mode: 0o700 });
    const root = open({
      path,
      noSubdir: false,
      // With this on, a commit resolves before its flush, and a power cut would lose it.
      overlappingSync: false,
      // With this on, a failed commit also rejects a promise that nobody holds, which ends the process.
      eventTurnBatching: false,
      ...options,
    });
    if (isNew) [path, dirname(path)].forEach(syncNames);
    return root;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new StoreError(
      code === "ENOTDIR"
        ? `${dirname(path)} is not a folder, so it cannot hold a store.`
        : `Could not open ${path}: ${message}`,
    );
  }
}

/** Flushing a new file does not flush its name. Windows has no way to flush a folder. */
export function syncNames(folder: string): void {
  if (process.platform === "win32") return;
  const descriptor = openSync(folder, "r");
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
