import type { AccountContext } from "../../../machines/account.ts";
import type { Dec } from "../../basics/decimal.ts";
import type { Book } from "../../state/book.ts";
import { perBook } from "../../state/derived.ts";
import { accountId, accounts, marginAccountOf } from "../accounts/accounts.ts";
import type { Context } from "../context.ts";
import { parameterRows } from "../parameters/values.ts";
import { type Position, positions } from "../positions/positions.ts";
import { fixings } from "../prices/fixings.ts";
import { closes, lasts, type Price } from "../prices/quotes.ts";
import { calendars } from "../time/calendars.ts";
import { currentDay } from "../time/today.ts";
import type { MarginModel } from "./model.ts";
import { Portfolio } from "./portfolio.ts";

/**
 * Every account's margin, worked out when it is asked for and kept until a trade or price touches it.
 * It is derived from the book alone, so a restart gives the same figures.
 */
export class Margins {
  readonly #portfolios = new Map<string, Portfolio>();
  readonly #markets = new Map<string, unknown>();
  /** The portfolios that have a result from each group's current market. */
  readonly #users = new Map<string, Set<Portfolio>>();
  readonly #repriced = new Set<string>();
  readonly #changed = new Set<string>();
  readonly #book: Book;
  #allStale = false;

  constructor(book: Book, model: MarginModel) {
    this.#book = book;
    for (const position of book.open(positions)) this.#move(undefined, position);
    book.watch(positions, (before, after) => this.#move(before, after));
    const reprice = (before?: Price, after?: Price): void =>
      void this.#repriced.add((after ?? before)?.instrument ?? "");
    book.watch(lasts, reprice);
    book.watch(closes, reprice);
    for (const table of [parameterRows, calendars, fixings, currentDay, ...model.reads]) {
      book.watch<unknown>(table, () => {
        this.#allStale = true;
      });
    }
  }

  total(ctx: Context, account: string): Dec {
    this.#dropStale(ctx);
    const portfolio = this.#portfolio(account);
    portfolio.total ??= ctx.segment.margin.total(ctx, contextOf(ctx, account), this.#groups(ctx, portfolio));
    return portfolio.total;
  }

  explain(ctx: Context, account: string): object {
    return ctx.segment.margin.explain(ctx, contextOf(ctx, account), this.groups(ctx, account));
  }

  /** The positions that an account is margined on, its subaccounts' included. */
  positions(account: string): Position[] {
    return this.#portfolios.get(account)?.positions() ?? [];
  }

  /** The accounts whose margin may have changed since this was last called. */
  takeChanged(ctx: Context): string[] {
    this.#dropStale(ctx);
    const changed = [...this.#changed];
    this.#changed.clear();
    return changed;
  }

  /** Each group's result, for a segment's own use. */
  groups(ctx: Context, account: string): unknown[] {
    this.#dropStale(ctx);
    return this.#groups(ctx, this.#portfolio(account));
  }

  #groups(ctx: Context, portfolio: Portfolio): unknown[] {
    const model = ctx.segment.margin;
    return portfolio.results(
      (instrument) => model.groupOf(ctx, instrument),
      (group, held) => {
        if (!this.#markets.has(group)) this.#markets.set(group, model.market(ctx, group));
        const users = this.#users.get(group) ?? new Set();
        this.#users.set(group, users.add(portfolio));
        return model.marginGroup(ctx, this.#markets.get(group), contextOf(ctx, portfolio.account), held);
      },
    );
  }

  #portfolio(account: string): Portfolio {
    let portfolio = this.#portfolios.get(account);
    if (portfolio === undefined) {
      portfolio = new Portfolio(account, () => this.#changed.add(account));
      this.#portfolios.set(account, portfolio);
    }
    return portfolio;
  }

  #move(before: Position | undefined, after: Position | undefined): void {
    const position = after ?? before;
    if (position === undefined) return;
    this.#portfolio(accountId(marginAccountOf(this.#book, position))).set(position, after !== undefined);
  }

  #dropStale(ctx: Context): void {
    if (this.#allStale) {
      this.#markets.clear();
      this.#users.clear();
      for (const portfolio of this.#portfolios.values()) portfolio.forgetAll();
    } else {
      for (const instrument of this.#repriced) {
        for (const group of ctx.segment.margin.groupsPricedBy(ctx, instrument)) {
          for (const portfolio of this.#users.get(group) ?? []) portfolio.forget(group);
          this.#markets.delete(group);
          this.#users.delete(group);
        }
      }
    }
    this.#allStale = false;
    this.#repriced.clear();
  }
}

function contextOf({ book }: Context, account: string): AccountContext {
  const found = book.get(accounts, account);
  if (found === undefined) throw new Error(`There is no account ${account} to margin.`);
  return found.context;
}

const slotOf = perBook((): { margins?: Margins } => ({}));

export function marginsOf({ book, segment }: Context): Margins {
  const slot = slotOf(book);
  slot.margins ??= new Margins(book, segment.margin);
  return slot.margins;
}
