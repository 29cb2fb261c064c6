import { type Dec, ZERO } from "../../basics/decimal.ts";
import type { Book } from "../../state/book.ts";
import { perBook } from "../../state/derived.ts";
import { accounts } from "../accounts/accounts.ts";
import type { Context } from "../context.ts";
import { marginsOf } from "../margin/margins.ts";
import { Covers } from "./covers.ts";

/** One account's part of a tally. */
interface Part {
  readonly id: string;
  uncovered: Dec;
  isStale: boolean;
}

interface Tally {
  total: Dec;
  readonly byAccount: Map<string, Part>;
  readonly stale: Part[];
}

/**
 * For each clearing member, the margin that its accounts' collateral does not cover. Only the
 * accounts that have changed are added up again, so a trade costs the same however many there are.
 */
class Uncovered {
  readonly #tallies = new Map<string, Tally>();
  readonly #covers: Covers;

  constructor(book: Book) {
    this.#covers = new Covers(book);
  }

  of(ctx: Context, clearingMember: string): Dec {
    const remargined = marginsOf(ctx).takeChanged(ctx);
    this.#markStale(ctx, remargined);
    this.#markStale(ctx, this.#covers.takeChanged(ctx, remargined));

    const tally = this.#tally(clearingMember);
    // An account that cannot be valued stays on the list.
    for (let part = tally.stale.at(-1); part !== undefined; part = tally.stale.at(-1)) {
      const uncovered = this.#ofAccount(ctx, part.id);
      if (uncovered !== part.uncovered) tally.total = tally.total.plus(uncovered).minus(part.uncovered);
      part.uncovered = uncovered;
      part.isStale = false;
      tally.stale.pop();
    }
    return tally.total;
  }

  #ofAccount(ctx: Context, id: string): Dec {
    const account = ctx.book.get(accounts, id)?.context;
    if (account === undefined) return ZERO;
    const uncovered = marginsOf(ctx)
      .total(ctx, id)
      .minus(this.#covers.of(ctx, id, account));
    return uncovered.isNegative() ? ZERO : uncovered;
  }

  #markStale({ book }: Context, ids: readonly string[]): void {
    for (const id of ids) {
      const account = book.get(accounts, id)?.context;
      if (account === undefined) continue;
      const { byAccount, stale } = this.#tally(account.clearingMember);
      let part = byAccount.get(id);
      if (part === undefined) {
        part = { id, uncovered: ZERO, isStale: false };
        byAccount.set(id, part);
      }
      if (!part.isStale) stale.push(part);
      part.isStale = true;
    }
  }

  #tally(clearingMember: string): Tally {
    let tally = this.#tallies.get(clearingMember);
    if (tally === undefined) {
      tally = { total: ZERO, byAccount: new Map(), stale: [] };
      this.#tallies.set(clearingMember, tally);
    }
    return tally;
  }
}

const uncoveredIn = perBook((book) => new Uncovered(book));

export function uncoveredOf(ctx: Context, clearingMember: string): Dec {
  return uncoveredIn(ctx.book).of(ctx, clearingMember);
}
