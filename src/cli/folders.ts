import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** The folder that was named, or else a temporary one that goes when the process does. */
export function namedOrTemporary(named: string | undefined): string {
  if (named !== undefined) return named;
  const folder = mkdtempSync(join(tmpdir(), "contraparte-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
