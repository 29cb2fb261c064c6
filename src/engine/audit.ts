import { isDeepStrictEqual } from "node:util";
import { follows, GENESIS, type Head, headOf, type Sealed } from "../../persistence/chain.ts";
import type { Store } from "../../persistence/store.ts";
import { messageOf } from "../basics/failure.ts";
import { LAST_CHARACTER } from "../state/overlay.ts";
import { HOUSE } from "./domains.ts";
import { type Entry, RULES_VERSION, readEntry } from "./entry.ts";
import type { Executor } from "./executor.ts";
import { ENTRIES_PER_SAVE, type History, withHistory } from "./history.ts";
import { journalsIn, requireNotedJournals } from "./journals.ts";

export interface JournalAudit {
  readonly journal: string;
  /** The entries that passed, and the hash that covers them. */
  readonly entries: number;
  readonly hash: string;
  /** Those written under other rules: their chain and outcomes are checked, but they cannot be run again. */
  readonly notReExecuted: number;
  /** The first thing found wrong. */
  readonly problem?: string;
}

export async function verify(folder: string): Promise<JournalAudit[]> {
  await withHistory(folder, HOUSE, async ({ stored }) => requireNotedJournals(folder, stored));
  const audits: JournalAudit[] = [];
  for (const journal of journalsIn(folder)) {
    audits.push({ journal, ...(await withHistory(folder, journal, verifyJournal)) });
  }
  return audits;
}

async function verifyJournal({ stored, scratch, executor }: History): Promise<Omit<JournalAudit, "journal">> {
  let head: Head = GENESIS;
  let notReExecuted = 0;
  const found = (problem: string | undefined): Omit<JournalAudit, "journal"> => ({
    entries: head.seq,
    hash: head.hash.toString("hex"),
    notReExecuted,
    problem,
  });

  for (const sealed of stored.entries()) {
    const seq = head.seq + 1;
    if (sealed.seq !== seq) return found(`entry ${seq} is missing`);
    if (!follows(head, sealed)) return found(`entry ${seq} has been altered: it does not match its hash`);
    try {
      const entry = readEntry(sealed);
      if (entry.rules === RULES_VERSION) {
        const part = reExecute(executor, sealed, entry);
        if (part)
          return found(`entry ${seq} (${entry.request.type}) re-executes differently: in its ${part}`);
      } else {
        executor.replay(sealed, entry);
        notReExecuted += 1;
      }
    } catch (error) {
      return found(`entry ${seq} cannot be applied: ${messageOf(error)}`);
    }
    head = headOf(sealed);
    if (seq % ENTRIES_PER_SAVE === 0) await executor.commit();
  }
  await executor.commit();

  const key = firstKeyAmiss(stored, scratch) ?? firstKeyAmiss(scratch, stored);
  return found(
    key &&
      `the snapshot ${key} is not what entries 1 to ${head.seq} add up to: it was altered, or later entries are missing`,
  );
}

/** Runs an entry's request again, and names the first part of the entry that comes out differently. */
function reExecute(executor: Executor, sealed: Sealed, entry: Entry): string | undefined {
  const again = executor.execute(entry.sender, entry.request, entry.at).sealed;
  if (again.bytes.equals(sealed.bytes)) return undefined;
  const rerun = readEntry(again);
  const parts = Object.keys(rerun) as (keyof Entry)[];
  const part = parts.find((name) => !isDeepStrictEqual(entry[name], rerun[name]));
  // A row read back from the store has lost its undefined fields, so the same fields may come in another order.
  if (part === undefined) executor.replay(sealed, entry);
  return part;
}

function firstKeyAmiss(store: Store, other: Store): string | undefined {
  for (const { key, value } of store.range("", LAST_CHARACTER)) if (other.get(key) !== value) return key;
  return undefined;
}
