import type { Snapshots, Write } from "../../persistence/store.ts";

/** Sorts after every character that an id may hold. */
export const LAST_CHARACTER = "\uffff";

/** The stored snapshots as they will be once the writes made since the last commit are saved. */
export class Overlay {
  readonly #stored: Snapshots;
  /** Values wait here unserialised, so a row that changes many times in a batch is written once. */
  readonly #unsaved = new Map<string, unknown>();
  #unsavedKeys: string[] = [];
  #sorted = true;

  constructor(stored: Snapshots) {
    this.#stored = stored;
  }

  get(key: string): unknown {
    if (this.#unsaved.has(key)) return this.#unsaved.get(key);
    const stored = this.#stored.get(key);
    return stored === undefined ? undefined : JSON.parse(stored);
  }

  /** An undefined value deletes the key. */
  set(key: string, value: unknown): void {
    if (!this.#unsaved.has(key)) {
      this.#unsavedKeys.push(key);
      this.#sorted = false;
    }
    this.#unsaved.set(key, value);
  }

  /** The keys that begin with `prefix`, from `start` on, in order. */
  *range(
    prefix: string,
    start: string,
    read: (stored: string) => unknown = JSON.parse,
  ): Generator<[key: string, value: unknown]> {
    const end = prefix + LAST_CHARACTER;
    const unsaved = this.#keysInOrder();
    let next = firstAtOrAfter(unsaved, start);
    for (const stored of followedByEnd(this.#stored.range(start, end), end)) {
      for (let key = unsaved[next]; key !== undefined && key < stored.key; key = unsaved[++next]) {
        const value = this.#unsaved.get(key);
        if (value !== undefined) yield [key, value];
      }
      if (stored.value !== undefined && !this.#unsaved.has(stored.key)) {
        yield [stored.key, read(stored.value)];
      }
    }
  }

  writes(): Write[] {
    return Array.from(this.#unsaved, ([key, value]) => [key, JSON.stringify(value)]);
  }

  /** To be called once the store holds what `writes` returned. */
  saved(): void {
    this.#unsaved.clear();
    this.#unsavedKeys = [];
  }

  #keysInOrder(): readonly string[] {
    if (!this.#sorted) this.#unsavedKeys = this.#unsavedKeys.toSorted();
    this.#sorted = true;
    return this.#unsavedKeys;
  }
}

/** The end marker lets out the unsaved keys that come after the last stored one. */
function* followedByEnd(
  stored: Iterable<{ key: string; value: string }>,
  end: string,
): Generator<{ key: string; value?: string }> {
  yield* stored;
  yield { key: end };
}

function firstAtOrAfter(sorted: readonly string[], key: string): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] ?? key) < key) low = middle + 1;
    else high = middle;
  }
  return low;
}
