import type { Dec } from "../../basics/decimal.ts";
import type { Position } from "../positions/positions.ts";

interface Group {
  /** The keys of its positions. */
  readonly keys: Set<string>;
  result?: unknown;
}

/** One account's positions by margin group, with the results that are still good. */
export class Portfolio {
  readonly account: string;
  total: Dec | undefined;
  readonly #onStale: () => void;
  readonly #positions = new Map<string, Position>();
  readonly #groups = new Map<string, Group>();
  /** Positions that have changed since they were filed under a group, with their instrument. */
  readonly #unfiled = new Map<string, string>();

  constructor(account: string, onStale: () => void) {
    this.account = account;
    this.#onStale = onStale;
  }

  positions(): Position[] {
    return this.#inOrder(this.#positions.keys());
  }

  set(position: Position, held: boolean): void {
    const key = `${position.instrument}/${position.account}/${position.bucket}`;
    if (held) this.#positions.set(key, position);
    else this.#positions.delete(key);
    this.#unfiled.set(key, position.instrument);
    this.#stale();
  }

  forget(name: string): void {
    const group = this.#groups.get(name);
    if (group !== undefined) group.result = undefined;
    this.#stale();
  }

  /** Even the grouping goes, since a contract can change group with the date. */
  forgetAll(): void {
    this.#groups.clear();
    this.#unfiled.clear();
    for (const [key, { instrument }] of this.#positions) this.#unfiled.set(key, instrument);
    this.#stale();
  }

  /** Groups and positions go in a fixed order, since a sum of floats depends on it. */
  results(
    groupOf: (instrument: string) => string,
    margin: (group: string, held: Position[]) => unknown,
  ): unknown[] {
    for (const [key, instrument] of this.#unfiled) {
      this.#file(groupOf(instrument), key);
      this.#unfiled.delete(key);
    }
    return [...this.#groups]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([name, group]) => {
        group.result ??= margin(name, this.#inOrder(group.keys));
        return group.result;
      });
  }

  #file(name: string, key: string): void {
    const keys = this.#groups.get(name)?.keys ?? new Set();
    if (this.#positions.has(key)) keys.add(key);
    else keys.delete(key);
    if (keys.size === 0) this.#groups.delete(name);
    else this.#groups.set(name, { keys });
  }

  #inOrder(keys: Iterable<string>): Position[] {
    return [...keys].sort().map((key) => this.#positions.get(key) as Position);
  }

  #stale(): void {
    this.total = undefined;
    this.#onStale();
  }
}
