import { InvalidArgumentError } from "commander";
import { scratchFolder } from "../../persistence/scratch-folder.ts";

/** An unset shell variable gives an empty name, which would put a store in the current folder. */
export function parseFolder(value: string): string {
  if (value !== "") return value;
  throw new InvalidArgumentError("Expected the path of a folder.");
}

/** The folder that was named, or else a temporary one that goes when the process does. */
export function namedOrTemporary(named: string | undefined): string {
  return named ?? scratchFolder().path;
}
