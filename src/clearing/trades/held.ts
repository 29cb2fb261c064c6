import { Refusal } from "../../basics/refusal.ts";
import type { Scan } from "../../state/rows.ts";
import { pledges } from "../collateral/pledges.ts";
import type { Context } from "../context.ts";
import { LIMIT_ARTICLE } from "../limits/limits.ts";
import { members } from "../members/members.ts";
import { parameterRows } from "../parameters/values.ts";
import { positions } from "../positions/positions.ts";
import { fixings } from "../prices/fixings.ts";
import { closes, lasts } from "../prices/quotes.ts";
import { isOpen } from "../time/sessions.ts";
import { defineSweep, enqueue, type Task } from "../time/tasks.ts";
import { novate, requireAcceptable, sessionFor } from "./novation.ts";
import { operations } from "./operations.ts";

const EVERY_MEMBER = "";

const oldestFirst = (): Scan => ({ index: "held" });

const retryHeldTrades = defineSweep("retryHeldTrades", operations, oldestFirst, (ctx, trade, member) => {
  const { context } = trade;
  const concerned =
    member === EVERY_MEMBER || context.lots.some(({ clearingMember }) => clearingMember === member);
  if (!concerned || !isOpen(ctx, sessionFor(ctx, context))) return;
  try {
    ctx.book.attempt(
      () => {
        requireAcceptable(ctx, context);
        novate(ctx, context);
      },
      () => true,
    );
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    operations.send(ctx.book, trade, { type: "reject", reason: error.message }, error.body.article);
  }
});

const MOVES_EVERY_LIMIT = new Set([lasts, closes, fixings, parameterRows].map(({ name }) => name));
const MOVES_ONE_LIMIT = new Set([positions, pledges].map(({ name }) => name));

/** Runs after every rule: if the entry may have made room under a limit, held trades are tried again. */
export function noticeRoom({ book }: Context): void {
  if (!book.hasOpen(operations)) return;
  const touched = new Set<string>();
  for (const [table, id, row] of book.outcome().changes) {
    if (MOVES_EVERY_LIMIT.has(table)) touched.add(EVERY_MEMBER);
    else if (table === members.name) touched.add(id);
    // A row that has gone no longer says whose it was.
    else if (MOVES_ONE_LIMIT.has(table))
      touched.add((row as { clearingMember: string } | null)?.clearingMember ?? EVERY_MEMBER);
  }
  for (const member of touched.has(EVERY_MEMBER) ? [EVERY_MEMBER] : touched)
    enqueue(book, retryHeldTrades, member);
}

export const rejectHeldTrades: Task = defineSweep(
  "rejectHeldTrades",
  operations,
  oldestFirst,
  (ctx, trade) => {
    if (isOpen(ctx, sessionFor(ctx, trade.context))) return;
    const reason = "It was still over an intraday limit when the acceptance session ended.";
    operations.send(ctx.book, trade, { type: "reject", reason }, LIMIT_ARTICLE);
  },
);
