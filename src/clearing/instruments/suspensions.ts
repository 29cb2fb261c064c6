import type { DecimalText } from "../../basics/decimal.ts";
import type { Instant } from "../../basics/instants.ts";
import { refuse } from "../../basics/refusal.ts";
import type { Book } from "../../state/book.ts";
import { always, defineTable } from "../../state/table.ts";

interface Suspension {
  readonly instrument: string;
  readonly since: Instant;
  readonly reason?: string;
  /** The operator's estimate of its price, for margin calls while it does not trade (2.5.1.6). */
  readonly price?: DecimalText;
}

export const suspensions = defineTable<Suspension>({ name: "suspension", isOpen: always });

export function requireNotSuspended(book: Book, instrument: string, article: string): void {
  const suspension = book.get(suspensions, instrument);
  if (suspension === undefined) return;
  refuse("not-eligible", `${instrument} has been suspended since ${suspension.since}.`, {
    field: "instrument",
    article,
  });
}
