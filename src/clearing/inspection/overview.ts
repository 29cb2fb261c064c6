import type { IsoDate } from "../../basics/dates.ts";
import { inAudience } from "../../basics/roles.ts";
import { ANY_ROLE } from "../../requests/declaration.ts";
import {
  Code,
  Count,
  Day,
  listOf,
  Moment,
  noted,
  optional,
  Positive,
  shape,
  struct,
} from "../../requests/fields.ts";
import type { Book } from "../../state/book.ts";
import { perBook } from "../../state/derived.ts";
import { allEntities } from "../../state/entities.ts";
import { type Context, query } from "../context.ts";
import { heldInstruments } from "../positions/positions.ts";
import { quoteOf } from "../prices/quotes.ts";
import { nextDue } from "../time/agenda.ts";
import { calendarOf } from "../time/calendars.ts";
import { type Operation, operations } from "../trades/operations.ts";

const MOST_INSTRUMENTS = 10_000;

/** One day's trades by audience and state. It reads the day once and then follows each change. */
class TradeCounts {
  readonly #book: Book;
  readonly #counts = new Map<string, Map<string, number>>();
  #date: IsoDate | undefined;

  constructor(book: Book) {
    this.#book = book;
    book.watch(operations, (before, after) => {
      this.#count(before, -1);
      this.#count(after, 1);
    });
  }

  of({ sender, today }: Context): ReadonlyMap<string, number> {
    if (this.#date !== today) {
      this.#date = today;
      this.#counts.clear();
      for (const { row } of this.#book.scan(operations, { index: "tradeDate", prefix: today }))
        this.#count(row, 1);
    }
    return this.#counts.get(inAudience(sender, []) ? "" : `${sender.role}:${sender.party}`) ?? new Map();
  }

  #count(trade: Operation | undefined, change: number): void {
    if (trade === undefined || trade.context.tradeDate !== this.#date) return;
    for (const reader of ["", ...operations.audience(trade.context)]) {
      const byState = this.#counts.get(reader) ?? new Map<string, number>();
      this.#counts.set(reader, byState.set(trade.value, (byState.get(trade.value) ?? 0) + change));
    }
  }
}

const tradeCountsIn = perBook((book) => new TradeCounts(book));

const StateCount = shape("StateCount", { machine: Code, state: Code, count: Count });

function countsOf(ctx: Context): (typeof StateCount.Type)[] {
  return allEntities().flatMap((table) => {
    const isTrades = table.name === operations.name;
    const byState = new Map(isTrades ? tradeCountsIn(ctx.book).of(ctx) : []);
    for (const { value, context } of isTrades ? [] : ctx.book.open(table)) {
      if (inAudience(ctx.sender, table.audience(context))) byState.set(value, (byState.get(value) ?? 0) + 1);
    }
    return [...byState.keys()].sort().flatMap((state) => {
      const count = byState.get(state) ?? 0;
      return count === 0 ? [] : { machine: table.name, state, count };
    });
  });
}

const StalePrice = shape("StalePrice", {
  instrument: Code,
  price: Positive,
  date: noted(Day, "The day that the price is from."),
});

function stalePrices(ctx: Context): (typeof StalePrice.Type)[] {
  const lastBusinessDay = calendarOf(ctx).add(ctx.today, -1);
  return heldInstruments(ctx.book, undefined, MOST_INSTRUMENTS).flatMap((instrument) => {
    const { last, close } = quoteOf(ctx, instrument);
    const isStale =
      last === undefined && close !== undefined && (close.carried === true || close.date < lastBusinessDay);
    return isStale ? { instrument, price: close.price, date: close.carriedFrom ?? close.date } : [];
  });
}

export const overviewGet = query({
  type: "overview.get",
  summary: "The segment at a glance.",
  roles: ANY_ROLE,
  fields: {},
  result: struct({
    nextEvent: optional(Moment, "When something next happens by itself."),
    counts: noted(
      listOf(StateCount),
      "Today's trades, and the other machines' open entities, that the sender may see.",
    ),
    stalePrices: noted(
      listOf(StalePrice),
      "Held instruments whose last close was missed. For operators and auditors.",
    ),
  }),
  handle: (ctx) => ({
    nextEvent: nextDue(ctx),
    counts: countsOf(ctx),
    stalePrices: inAudience(ctx.sender, []) ? stalePrices(ctx) : [],
  }),
});
