import { centavos, type Dec, dec } from "../../basics/decimal.ts";
import { refuse } from "../../basics/refusal.ts";
import { Amount, Code, Flag, NotNegative, noted, shape } from "../../requests/fields.ts";
import { PAGING, page, pageOf } from "../../requests/paging.ts";
import { mayTouch } from "../access.ts";
import { guaranteesOf } from "../collateral/valuation.ts";
import { type Context, query } from "../context.ts";
import { isExempt, members, requireMember } from "../members/members.ts";
import { uncoveredOf } from "./uncovered.ts";

/** The intraday limit. Its text is missing from our copy, so its method is the project's default. */
export const LIMIT_ARTICLE = "1.6.6";

function limitOf({ book }: Context, member: string): Dec {
  return dec(requireMember(book, member).context.intradayLimit ?? 0);
}

/** The limit plus the member's guarantees, less the margin that its accounts have not covered. */
function roomOf(ctx: Context, member: string): Dec {
  return limitOf(ctx, member).plus(guaranteesOf(ctx, member)).minus(uncoveredOf(ctx, member));
}

/**
 * Runs `change`, and returns the first of the clearing members that it takes over its limit, or
 * further over it. A change that lowers a member's risk always passes.
 */
export function firstOverLimit(
  ctx: Context,
  clearingMembers: readonly string[],
  change: () => void,
): string | undefined {
  const before = new Map(clearingMembers.map((member) => [member, roomOf(ctx, member)]));
  change();
  // Every member is worked out, so that a position that cannot be margined is refused here.
  const over = [...before].filter(([member, room]) => {
    const after = roomOf(ctx, member);
    return after.lt(0) && after.lt(room) && !isExempt(ctx.book, member);
  });
  return over[0]?.[0];
}

export function withinLimit<Result>(
  ctx: Context,
  clearingMembers: readonly string[],
  change: () => Result,
): Result {
  let result: Result | undefined;
  const over = firstOverLimit(ctx, clearingMembers, () => {
    result = change();
  });
  if (over !== undefined)
    refuse("over-limit", `It would take ${over} over its intraday limit.`, { article: LIMIT_ARTICLE });
  return result as Result;
}

export const limitsList = query({
  type: "limits.list",
  summary: "How much of its intraday limit each clearing member is using.",
  roles: ["member"],
  fields: PAGING,
  result: pageOf(
    shape("LimitUse", {
      member: Code,
      intradayLimit: NotNegative,
      guarantees: noted(NotNegative, "Individual and extraordinary."),
      used: noted(NotNegative, "The margin that its accounts' collateral does not cover."),
      available: noted(Amount, "Negative when prices have taken it over."),
      exempt: Flag,
    }),
  ),
  handle: (ctx, request) =>
    page(
      request,
      (after) => ctx.book.scan(members, { index: "open", after }),
      ({ context: { member, kind } }) =>
        kind === "nonClearing" || !mayTouch(ctx, { member, clearingMember: member })
          ? undefined
          : {
              member,
              intradayLimit: centavos(limitOf(ctx, member)),
              guarantees: centavos(guaranteesOf(ctx, member)),
              used: centavos(uncoveredOf(ctx, member)),
              available: centavos(roomOf(ctx, member)),
              exempt: isExempt(ctx.book, member),
            },
    ),
});
