import type { Dec } from "../../basics/decimal.ts";
import type { Position } from "../positions/positions.ts";

interface Group {
  readonly positions: Map<string, Position>;
  result?: unknown;
}

/** One account's positions by margin group, with the results that are still good. */
export class Portfolio {
  readonly account: string;
  total: Dec | undefined;
  readonly #groups = new Map<string, Group>();
  /** Changes not yet filed under their group: a position, and whether it is still held. */
  readonly #unfiled = new Map<string, [position: Position, held: boolean]>();

  constructor(account: string) {
    this.account = account;
  }

  set(position: Position, held: boolean): void {
    this.#unfiled.set(`${position.instrument}/${position.account}/${position.bucket}`, [position, held]);
    this.total = undefined;
  }

  forget(name: string): void {
    const group = this.#groups.get(name);
    if (group !== undefined) group.result = undefined;
    this.total = undefined;
  }

  /** Even the grouping goes, since a contract can change group with the date. */
  forgetAll(): void {
    for (const { positions } of this.#groups.values()) {
      for (const [key, position] of positions)
        if (!this.#unfiled.has(key)) this.#unfiled.set(key, [position, true]);
    }
    this.#groups.clear();
    this.total = undefined;
  }

  /** Groups and positions go in a fixed order, since a sum of floats depends on it. */
  results(
    groupOf: (instrument: string) => string,
    margin: (group: string, held: Position[]) => unknown,
  ): unknown[] {
    for (const [key, [position, held]] of this.#unfiled) {
      this.#file(groupOf(position.instrument), key, held ? position : undefined);
      this.#unfiled.delete(key);
    }
    return byKey(this.#groups).map(([name, group]) => {
      group.result ??= margin(
        name,
        byKey(group.positions).map(([, position]) => position),
      );
      return group.result;
    });
  }

  #file(name: string, key: string, position: Position | undefined): void {
    const { positions } = this.#groups.get(name) ?? { positions: new Map<string, Position>() };
    if (position === undefined) positions.delete(key);
    else positions.set(key, position);
    if (positions.size === 0) this.#groups.delete(name);
    else this.#groups.set(name, { positions });
  }
}

function byKey<Value>(map: ReadonlyMap<string, Value>): [string, Value][] {
  return [...map].sort(([a], [b]) => (a < b ? -1 : 1));
}
