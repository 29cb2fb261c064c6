import type { Overlay } from "./overlay.ts";
import { type Found, Rows, type Scan, type Version } from "./rows.ts";
import { type Table, tableNamed } from "./table.ts";

/** A row as an entry left it (null if removed), and the entry that had changed it before (or 0). */
export type Change = readonly [table: string, id: string, row: unknown, previousSeq: number];

export interface Transition {
  readonly machine: string;
  readonly entity: string;
  readonly event: string;
  /** Null when the entity is created. */
  readonly from: string | null;
  readonly to: string;
  readonly article?: string;
  /** Who may be told, besides operators and auditors. */
  readonly audience: readonly string[];
}

export interface Outcome {
  readonly changes: readonly Change[];
  readonly transitions: readonly Transition[];
}

/** Hears of every row that is replaced, undoing included. It may not change the book. */
export type Watcher<Row> = (before: Row | undefined, after: Row | undefined) => void;

interface Undo {
  readonly table: Table<unknown>;
  readonly id: string;
  readonly before: Version<unknown> | undefined;
  readonly after: Version<unknown> | undefined;
}

/** All that one segment knows. Rules read and write it; an entry's writes stand or fall together. */
export class Book {
  readonly #overlay: Overlay;
  readonly #tables = new Map<Table<unknown>, Rows<unknown>>();
  readonly #watchers = new Map<Table<unknown>, Watcher<unknown>[]>();
  #undo: Undo[] = [];
  #transitions: Transition[] = [];
  #seq = 0;

  constructor(overlay: Overlay) {
    this.#overlay = overlay;
  }

  /** The journal entry being written. */
  get seq(): number {
    return this.#seq;
  }

  /** Grows with each write of the entry, so together with `seq` it names one. */
  get writeCount(): number {
    return this.#undo.length;
  }

  get<Row>(table: Table<Row>, id: string): Row | undefined {
    return this.#rows(table).get(id)?.[1];
  }

  /** The entry that last changed a row, or 0 if there is no such row. */
  seqOf<Row>(table: Table<Row>, id: string): number {
    return this.#rows(table).get(id)?.[0] ?? 0;
  }

  ids<Row>(table: Table<Row>, scan: { index?: "open"; after?: string }): Generator<string> {
    return this.#rows(table).ids(scan);
  }

  open<Row>(table: Table<Row>): Row[] {
    return this.#rows(table).open();
  }

  hasOpen<Row>(table: Table<Row>): boolean {
    return this.#rows(table).hasOpen();
  }

  scan<Row>(table: Table<Row>, scan: Scan = {}): Generator<Found<Row>> {
    return this.#rows(table).scan(scan);
  }

  /** Reads up to `limit` rows ahead, so that the caller may go on to change them. */
  take<Row>(table: Table<Row>, scan: Scan, limit = Number.POSITIVE_INFINITY): Found<Row>[] {
    const found: Found<Row>[] = [];
    for (const item of this.scan(table, scan)) if (found.push(item) >= limit) break;
    return found;
  }

  put<Row>(table: Table<Row>, id: string, row: Row): void {
    this.#write(table, id, [this.#seq, row]);
  }

  remove<Row>(table: Table<Row>, id: string): void {
    this.#write(table, id, undefined);
  }

  announce(transition: Transition): void {
    this.#transitions.push(transition);
  }

  watch<Row>(table: Table<Row>, watcher: Watcher<Row>): void {
    this.#watchers.set(table, [...(this.#watchers.get(table) ?? []), watcher as Watcher<unknown>]);
  }

  /** Runs `change`, and undoes it if it throws or `keep` turns its result down. */
  attempt<Result>(change: () => Result, keep: (result: Result) => boolean): Result {
    const writes = this.#undo.length;
    const transitions = this.#transitions.length;
    let kept = false;
    try {
      const result = change();
      kept = keep(result);
      return result;
    } finally {
      if (!kept) {
        for (const { table, id, before, after } of this.#undo.splice(writes).reverse()) {
          this.#rows(table).replace(id, after, before);
          this.#tell(table, after, before);
        }
        this.#transitions.length = transitions;
      }
    }
  }

  /** Answers a what-if: runs `change` for its result and undoes it. */
  suppose<Result>(change: () => Result): Result {
    return this.attempt(change, () => false);
  }

  begin(seq: number): void {
    this.#seq = seq;
    this.#undo = [];
    this.#transitions = [];
  }

  /** What the entry has done so far, with each row once. */
  outcome(): Outcome {
    const changes = new Map<string, Change>();
    for (const { table, id, before, after } of this.#undo) {
      const key = `${table.name}:${id}`;
      changes.set(key, [table.name, id, after?.[1] ?? null, changes.get(key)?.[3] ?? before?.[0] ?? 0]);
    }
    return { changes: [...changes.values()], transitions: this.#transitions };
  }

  /** Applies an entry's recorded changes without running any rule. */
  replay(changes: readonly Change[]): void {
    for (const [name, id, row] of changes) {
      if (row === null) this.remove(tableNamed(name), id);
      else this.put(tableNamed(name), id, row);
    }
  }

  #write<Row>(table: Table<Row>, id: string, after: Version<Row> | undefined): void {
    const rows = this.#rows(table);
    const before = rows.get(id);
    rows.replace(id, before, after);
    this.#undo.push({ table, id, before, after });
    this.#tell(table, before, after);
  }

  #tell<Row>(table: Table<Row>, before: Version<Row> | undefined, after: Version<Row> | undefined): void {
    for (const watcher of this.#watchers.get(table) ?? []) watcher(before?.[1], after?.[1]);
  }

  #rows<Row>(table: Table<Row>): Rows<Row> {
    const known = this.#tables.get(table);
    if (known !== undefined) return known as Rows<Row>;
    const rows = new Rows(table, this.#overlay);
    this.#tables.set(table, rows);
    return rows;
  }
}
