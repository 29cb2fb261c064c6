import { type Dec, ZERO } from "../../basics/decimal.ts";
import { accountId } from "../accounts/accounts.ts";
import type { Context } from "../context.ts";
import { marginsOf } from "../margin/margins.ts";
import { isExempt, requireMember } from "../members/members.ts";
import { parameterDecimal } from "../parameters/values.ts";
import type { Pledger } from "./pledges.ts";

/** What a pledge must be worth. Only what is above this is excess. */
export function requiredOf(ctx: Context, { member, account, clearingMember, purpose }: Pledger): Dec {
  if (isExempt(ctx.book, clearingMember)) return ZERO;
  if (account !== undefined) return marginsOf(ctx).total(ctx, accountId({ member, account }));
  const { kind } = requireMember(ctx.book, member).context;
  if (purpose !== "individual" || kind === "nonClearing") return ZERO;
  return parameterDecimal(ctx, ctx.segment.collateral.minimumGuarantee, kind);
}
