import { type Dec, dec, round, ZERO } from "../../basics/decimal.ts";
import { continuityMultiple, houseResources, replenishmentMultiple } from "../../rulebook/fund.ts";
import { memberPledger } from "../collateral/pledges.ts";
import { worthOf } from "../collateral/valuation.ts";
import type { Context } from "../context.ts";
import { isExempt, requireMember } from "../members/members.ts";
import { parameterDecimal } from "../parameters/values.ts";
import { currentFund, shareOf } from "./funds.ts";

/** The house's own money in this segment's waterfall (2.5.1.14, 6.6.1.13). */
export function dedicatedResources(ctx: Context): Dec {
  return parameterDecimal(ctx, houseResources);
}

/** What a member must keep in the fund. One that joined since the last update owes the minimum (2.5.1.11). */
export function requiredContribution(ctx: Context, member: string): Dec {
  const fund = currentFund(ctx.book);
  const { kind } = requireMember(ctx.book, member).context;
  if (fund === undefined || kind === "nonClearing" || isExempt(ctx.book, member)) return ZERO;
  const share = shareOf(fund, member);
  return share === undefined
    ? parameterDecimal(ctx, ctx.segment.stress.fund.contribution, kind)
    : dec(share.contribution);
}

/**
 * What further calls on a member are measured by: its required contribution or, until the fund is
 * constituted, what it has posted. So ask before a default draws on its pledge.
 */
export function contributionOf(ctx: Context, member: string): Dec {
  return currentFund(ctx.book) === undefined
    ? worthOf(ctx, memberPledger(member, "defaultFund"))
    : requiredContribution(ctx, member);
}

/** The most that one default calls from a surviving member once the fund is spent (2.5.1.12). */
export function replenishmentCap(ctx: Context, member: string): Dec {
  return round(contributionOf(ctx, member).times(parameterDecimal(ctx, replenishmentMultiple)), 2);
}

/** The most that it calls after that, to keep the service going (2.5.1.13). */
export function continuityCap(ctx: Context, member: string): Dec {
  return round(contributionOf(ctx, member).times(parameterDecimal(ctx, continuityMultiple)), 2);
}
