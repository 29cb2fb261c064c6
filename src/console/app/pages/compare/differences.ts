import type { Row } from "../../protocol/types.ts";

export interface Difference {
  readonly state: "added" | "removed" | "changed";
  /** The row as it was later, or earlier if it has gone. */
  readonly row: Row;
  readonly earlier?: Row;
  readonly later?: Row;
  readonly fields: readonly string[];
}

/** The rows that differ between two readings of a list. `key` names a row, and `fields` are what is compared. */
export function differences(
  earlier: readonly Row[],
  later: readonly Row[],
  key: readonly string[],
  fields: readonly string[],
): Difference[] {
  const byKey = (rows: readonly Row[]) =>
    new Map(rows.map((row) => [JSON.stringify(key.map((name) => row[name] ?? "")), row]));
  const [before, after] = [byKey(earlier), byKey(later)];
  return [...new Set([...before.keys(), ...after.keys()])].sort().flatMap((name) => {
    const [was, is] = [before.get(name), after.get(name)];
    const changed = fields.filter(
      (field) => !key.includes(field) && JSON.stringify(was?.[field]) !== JSON.stringify(is?.[field]),
    );
    const state = was === undefined ? "added" : is === undefined ? "removed" : "changed";
    return state === "changed" && changed.length === 0
      ? []
      : { state, row: (is ?? was) as Row, earlier: was, later: is, fields: changed };
  });
}
