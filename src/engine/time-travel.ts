import { follows, GENESIS, headOf } from "../../persistence/chain.ts";
import { StoreError } from "../../persistence/store-error.ts";
import type { Instant } from "../basics/instants.ts";
import type { Answer } from "../requests/reply.ts";
import type { Call } from "./admission.ts";
import { readEntry } from "./entry.ts";
import { ENTRIES_PER_SAVE, withHistory } from "./history.ts";

/** The answer that a query had at an instant, from the recorded outcomes of the entries until then. */
export function queryAt(folder: string, at: Instant, { target, sender, request }: Call): Promise<Answer> {
  return withHistory(folder, target, async ({ stored, executor }) => {
    let head = GENESIS;
    for (const sealed of stored.entries()) {
      if (!follows(head, sealed))
        throw new StoreError(`Entry ${head.seq + 1} of ${target} is damaged. Run "audit verify".`);
      const entry = readEntry(sealed);
      if (entry.at > at) break;
      executor.replay(sealed, entry);
      head = headOf(sealed);
      if (head.seq % ENTRIES_PER_SAVE === 0) await executor.commit();
    }
    return executor.query(sender, request, at);
  });
}
