import { type Dec, max, ZERO } from "../../basics/decimal.ts";
import type { Book } from "../../state/book.ts";
import { perBook } from "../../state/derived.ts";
import { accountId, accounts } from "../accounts/accounts.ts";
import { type Pledge, pledgeId, pledges, pledgesAtMarket } from "../collateral/pledges.ts";
import { coverOf } from "../collateral/valuation.ts";
import type { Context } from "../context.ts";
import { marginsOf } from "../margin/margins.ts";
import { parameterRows } from "../parameters/values.ts";
import { PESOS } from "../positions/house-accounts.ts";
import { fixings } from "../prices/fixings.ts";
import { closes, lasts } from "../prices/quotes.ts";
import { calendars } from "../time/calendars.ts";
import { currentDay } from "../time/today.ts";

interface Tally {
  total: Dec;
  readonly byAccount: Map<string, Dec>;
  readonly stale: Set<string>;
}

/**
 * For each clearing member, the margin that its accounts' collateral does not cover. Only the
 * accounts that have changed are added up again, so a trade costs the same however many there are.
 */
class Uncovered {
  readonly #tallies = new Map<string, Tally>();
  readonly #repledged = new Set<string>();
  #marketMoved = false;

  constructor(book: Book) {
    book.watch(pledges, (before, after) => {
      const { member = "", account } = after ?? before ?? {};
      if (account === undefined) return;
      this.#repledged.add(accountId({ member, account }));
      // Shares that come or go change what other accounts' shares count for under the cap.
      if ([before, after].some((pledge) => pledge?.holdings.some(({ asset }) => asset !== PESOS)))
        this.#marketMoved = true;
    });
    for (const table of [lasts, closes, fixings, parameterRows, calendars, currentDay, accounts]) {
      book.watch<unknown>(table, () => {
        this.#marketMoved = true;
      });
    }
  }

  of(ctx: Context, clearingMember: string): Dec {
    this.#collectStale(ctx);
    const tally = this.#tally(clearingMember);
    for (const id of tally.stale) {
      const account = ctx.book.get(accounts, id)?.context;
      const uncovered = account
        ? max(marginsOf(ctx).total(ctx, id).minus(coverOf(ctx, account)), ZERO)
        : ZERO;
      tally.total = tally.total.plus(uncovered).minus(tally.byAccount.get(id) ?? ZERO);
      tally.byAccount.set(id, uncovered);
      tally.stale.delete(id);
    }
    return tally.total;
  }

  #collectStale(ctx: Context): void {
    const atMarket = pledgesAtMarket(ctx.book);
    for (const id of [...marginsOf(ctx).takeChanged(ctx), ...this.#repledged]) {
      const account = ctx.book.get(accounts, id)?.context;
      if (account === undefined) continue;
      this.#tally(account.clearingMember).stale.add(id);
      // Its positions decide how many of its shares need room under the cap.
      if (atMarket.has(pledgeId({ ...account, purpose: "position" }))) this.#marketMoved = true;
    }
    if (this.#marketMoved) for (const pledge of atMarket.values()) this.#markStale(pledge);
    this.#repledged.clear();
    this.#marketMoved = false;
  }

  #markStale({ member, account, clearingMember }: Pledge): void {
    if (account !== undefined) this.#tally(clearingMember).stale.add(accountId({ member, account }));
  }

  #tally(clearingMember: string): Tally {
    const tally = this.#tallies.get(clearingMember) ?? {
      total: ZERO,
      byAccount: new Map(),
      stale: new Set(),
    };
    this.#tallies.set(clearingMember, tally);
    return tally;
  }
}

const uncoveredIn = perBook((book) => new Uncovered(book));

export function uncoveredOf(ctx: Context, clearingMember: string): Dec {
  return uncoveredIn(ctx.book).of(ctx, clearingMember);
}
