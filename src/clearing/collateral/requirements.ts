import { type Dec, ZERO } from "../../basics/decimal.ts";
import { accountId, accounts } from "../accounts/accounts.ts";
import type { Context } from "../context.ts";
import { goleRequiredOf } from "../limits/delivery-limit.ts";
import { marginsOf } from "../margin/margins.ts";
import { isExempt, requireMember } from "../members/members.ts";
import { parameterDecimal } from "../parameters/values.ts";
import { unpaidTotals } from "../payments/payments.ts";
import type { Pledger } from "./pledges.ts";

function clearsAnything(ctx: Context, clearingMember: string): boolean {
  const { book } = ctx;
  return (
    unpaidTotals(book).some((payment) => payment.clearingMember === clearingMember) ||
    book
      .take(accounts, { index: "clearingMember", prefix: `${clearingMember}//` })
      .some(({ id }) => marginsOf(ctx).positions(id).length > 0)
  );
}

/** What a pledge must be worth. Only what is above this is excess. */
export function requiredOf(ctx: Context, { member, account, clearingMember, purpose }: Pledger): Dec {
  if (isExempt(ctx.book, clearingMember)) return ZERO;
  if (account !== undefined) return marginsOf(ctx).total(ctx, accountId({ member, account }));
  if (purpose === "gole") return goleRequiredOf(ctx, member);
  const {
    value,
    context: { kind },
  } = requireMember(ctx.book, member);
  if (purpose !== "individual" || kind === "nonClearing") return ZERO;
  // A member leaves by being suspended, running off its business and taking its guarantee back.
  if (value !== "active" && !clearsAnything(ctx, member)) return ZERO;
  return parameterDecimal(ctx, ctx.segment.collateral.minimumGuarantee, kind);
}
