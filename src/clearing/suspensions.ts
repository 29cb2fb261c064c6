import type { Instant } from "../basics/instants.ts";
import { refuse } from "../basics/refusal.ts";
import { Code, Nothing, optional, Text } from "../requests/fields.ts";
import type { Book } from "../state/book.ts";
import { always, defineTable } from "../state/table.ts";
import { command } from "./context.ts";

/** Article 1.3.4 of the operating rules, as the circular cites it in 4.4.3.10. */
const ARTICLE = "4.4.3.10";

interface Suspension {
  readonly instrument: string;
  readonly since: Instant;
  readonly reason?: string;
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

export const instrumentSuspend = command({
  type: "instrument.suspend",
  summary: "Stops new trades in an instrument. Those already accepted still settle.",
  roles: [],
  fields: { instrument: Code, reason: optional(Text) },
  result: Nothing,
  handle(ctx, { instrument, reason }) {
    if (!ctx.segment.knows(ctx, instrument)) {
      refuse("not-found", `${ctx.segment.name} has no instrument ${instrument}.`, { field: "instrument" });
    }
    if (ctx.book.get(suspensions, instrument) !== undefined) {
      refuse("not-allowed", `${instrument} is already suspended.`, { field: "instrument", article: ARTICLE });
    }
    ctx.book.put(suspensions, instrument, { instrument, since: ctx.now, reason });
    return {};
  },
});

export const instrumentResume = command({
  type: "instrument.resume",
  summary:
    "Lifts a suspension made by `instrument.suspend`. Those that the rulebook prints are the `eligibility` parameter.",
  roles: [],
  fields: { instrument: Code },
  result: Nothing,
  handle(ctx, { instrument }) {
    if (ctx.book.get(suspensions, instrument) === undefined) {
      refuse("not-allowed", `No operator has suspended ${instrument}.`, {
        field: "instrument",
        article: ARTICLE,
      });
    }
    ctx.book.remove(suspensions, instrument);
    return {};
  },
});
