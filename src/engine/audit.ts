import { follows, GENESIS, type Head, headOf } from "../../persistence/chain.ts";
import type { Store } from "../../persistence/store.ts";
import { messageOf } from "../basics/failure.ts";
import { LAST_CHARACTER } from "../state/overlay.ts";
import { type Entry, RULES_VERSION, readEntry } from "./entry.ts";
import { ENTRIES_PER_SAVE, type History, journalsIn, withHistory } from "./history.ts";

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
    const entry = readEntry(sealed);
    if (entry.rules === RULES_VERSION) {
      try {
        const again = executor.execute(entry.sender, entry.request, entry.at);
        if (!again.sealed.bytes.equals(sealed.bytes))
          return found(differs(entry, `in its ${partThatDiffers(entry, again.entry)}`));
      } catch (error) {
        return found(differs(entry, messageOf(error)));
      }
    } else {
      executor.replay(sealed, entry);
      notReExecuted += 1;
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

function differs({ seq, request }: Entry, how: string): string {
  return `entry ${seq} (${request.type}) re-executes differently: ${how}`;
}

function partThatDiffers(recorded: Entry, again: Entry): string {
  const parts = ["at", "reply", "changes", "transitions"] as const;
  return parts.find((part) => JSON.stringify(recorded[part]) !== JSON.stringify(again[part])) ?? "form";
}

function firstKeyAmiss(store: Store, other: Store): string | undefined {
  for (const { key, value } of store.range("", LAST_CHARACTER)) if (other.get(key) !== value) return key;
  return undefined;
}
