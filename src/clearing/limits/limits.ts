import { centavos, type Dec, dec } from "../../basics/decimal.ts";
import { refuse } from "../../basics/refusal.ts";
import { Amount, Code, Flag, NotNegative, noted, shape } from "../../requests/fields.ts";
import { PAGING, page, pageOf } from "../../requests/paging.ts";
import { mayTouch } from "../access.ts";
import { memberPledger } from "../collateral/pledges.ts";
import { guaranteesOf, worthOf } from "../collateral/valuation.ts";
import { type Context, query } from "../context.ts";
import { isExempt, members, requireMember } from "../members/members.ts";
import { goleRequiredOf } from "./delivery-limit.ts";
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

interface Limit {
  readonly name: string;
  readonly article: string;
  roomOf(ctx: Context, member: string): Dec;
}

function goleRoomOf(ctx: Context, member: string): Dec {
  return worthOf(ctx, memberPledger(member, "gole")).minus(goleRequiredOf(ctx, member));
}

function limitsIn({ segment: { deliveryLimit } }: Context): Limit[] {
  const intraday = { name: "intraday", article: LIMIT_ARTICLE, roomOf };
  if (deliveryLimit === undefined) return [intraday];
  return [intraday, { name: "delivery", article: deliveryLimit.article, roomOf: goleRoomOf }];
}

function firstBreach(
  ctx: Context,
  clearingMembers: readonly string[],
  change: () => void,
): { member: string; limit: Limit } | undefined {
  const before = [...new Set(clearingMembers)].flatMap((member) =>
    limitsIn(ctx).map((limit) => ({ member, limit, room: limit.roomOf(ctx, member) })),
  );
  change();
  // Every member is worked out, so that a position that cannot be margined is refused here.
  const over = before.filter(({ member, limit, room }) => {
    const after = limit.roomOf(ctx, member);
    return after.lt(0) && after.lt(room) && !isExempt(ctx.book, member);
  });
  return over[0];
}

/**
 * Runs `change`, and returns the first of the clearing members that it takes over a limit, or
 * further over it. A change that lowers a member's risk always passes.
 */
export function firstOverLimit(
  ctx: Context,
  clearingMembers: readonly string[],
  change: () => void,
): string | undefined {
  return firstBreach(ctx, clearingMembers, change)?.member;
}

export function withinLimit<Result>(
  ctx: Context,
  clearingMembers: readonly string[],
  change: () => Result,
): Result {
  let result: Result | undefined;
  const breach = firstBreach(ctx, clearingMembers, () => {
    result = change();
  });
  if (breach === undefined) return result as Result;
  const { member, limit } = breach;
  return refuse("over-limit", `It would take ${member} over its ${limit.name} limit.`, {
    article: limit.article,
  });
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
