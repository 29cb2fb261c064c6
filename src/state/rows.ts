import { requireStorable } from "../../persistence/store.ts";
import type { Overlay } from "./overlay.ts";
import type { Table } from "./table.ts";

/** A row with the journal entry that last changed it. */
export type Version<Row> = readonly [seq: number, row: Row];

export interface Scan {
  /** One of the table's indexes, or `open`. By default rows come in the order of their ids. */
  readonly index?: string;
  readonly prefix?: string;
  /** The `key` of the last row already seen. */
  readonly after?: string | undefined;
  /** Stops after the keys that begin with this. */
  readonly through?: string;
}

export interface Found<Row> {
  readonly key: string;
  readonly id: string;
  readonly row: Row;
}

/** One table's rows and indexes, laid out in the snapshots, with its open rows kept in memory. */
export class Rows<Row> {
  readonly #table: Table<Row>;
  readonly #overlay: Overlay;
  readonly #open = new Map<string, Version<Row>>();

  constructor(table: Table<Row>, overlay: Overlay) {
    this.#table = table;
    this.#overlay = overlay;
    const filed = this.#indexPrefix("open");
    for (const [, id] of overlay.range(filed, filed)) {
      const version = this.get(id as string);
      if (version !== undefined) this.#open.set(id as string, version);
    }
  }

  get(id: string): Version<Row> | undefined {
    return this.#open.get(id) ?? (this.#overlay.get(this.#rowPrefix() + id) as Version<Row> | undefined);
  }

  /** All that can throw comes before the first write, so a row and its indexes never part. */
  replace(id: string, before: Version<Row> | undefined, after: Version<Row> | undefined): void {
    const writes: [key: string, value: unknown][] = [[this.#rowPrefix() + id, after]];
    const isOpen = after !== undefined && this.#table.isOpen?.(after[1]) === true;
    if (isOpen !== this.#open.has(id)) writes.push([this.#indexPrefix("open") + id, isOpen ? id : undefined]);
    for (const [index, keyOf] of Object.entries(this.#table.indexes ?? {})) {
      const from = before && keyOf(before[1]);
      const to = after && keyOf(after[1]);
      if (from === to) continue;
      if (from !== undefined) writes.push([`${this.#indexPrefix(index)}${from}//${id}`, undefined]);
      if (to !== undefined) writes.push([`${this.#indexPrefix(index)}${to}//${id}`, id]);
    }
    for (const [key] of writes) requireStorable(key);

    for (const [key, value] of writes) this.#overlay.set(key, value);
    if (isOpen) this.#open.set(id, after);
    else this.#open.delete(id);
  }

  /** In the order of their ids, so that rules see the same order after a restart. */
  open(): Row[] {
    return [...this.#open].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, [, row]]) => row);
  }

  hasOpen(): boolean {
    return this.#open.size > 0;
  }

  *scan({ index, prefix = "", after, through }: Scan): Generator<Found<Row>> {
    const base = index === undefined ? this.#rowPrefix() : this.#indexPrefix(index);
    const start = base + (after !== undefined && after > prefix ? after : prefix);
    for (const [stored, value] of this.#overlay.range(base + prefix, start)) {
      const key = stored.slice(base.length);
      if (key === after) continue;
      if (through !== undefined && key.slice(0, through.length) > through) return;
      const id = index === undefined ? key : (value as string);
      const version = index === undefined ? (value as Version<Row>) : this.get(id);
      if (version !== undefined) yield { key, id, row: version[1] };
    }
  }

  /** The ids in order, of all rows or of the open ones, without reading the rows. */
  *ids({ index, after }: { index?: "open"; after?: string }): Generator<string> {
    const base = index === undefined ? this.#rowPrefix() : this.#indexPrefix(index);
    for (const [key] of this.#overlay.range(base, base + (after ?? ""), () => null)) {
      const id = key.slice(base.length);
      if (id !== after) yield id;
    }
  }

  #rowPrefix(): string {
    return `${this.#table.name}:`;
  }

  #indexPrefix(index: string): string {
    return `${this.#table.name}.${index}:`;
  }
}
