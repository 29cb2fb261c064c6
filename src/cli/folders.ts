import { scratchFolder } from "../../persistence/scratch-folder.ts";

/** The folder that was named, or else a temporary one that goes when the process does. */
export function namedOrTemporary(named: string | undefined): string {
  return named ?? scratchFolder().path;
}
