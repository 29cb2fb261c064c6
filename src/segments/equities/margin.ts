import type { AccountContext, AccountKind } from "../../../machines/account.ts";
import { type Dec, dec, round, sum, ZERO } from "../../basics/decimal.ts";
import type { Context } from "../../clearing/context.ts";
import type { MarginModel } from "../../clearing/margin/model.ts";
import { parameterDecimal, requiredSetting } from "../../clearing/parameters/values.ts";
import type { Position } from "../../clearing/positions/positions.ts";
import { requirePrice } from "../../clearing/prices/quotes.ts";
import { calendarOf } from "../../clearing/time/calendars.ts";
import { type Basis, type Block, type ShareMargin, shareMargin } from "../../risk/block-margin.ts";
import { blockCredit, shareFluctuation } from "../../rulebook/equities.ts";
import { explainLegs, type LegsResult, legMargin, marginLegs } from "../securities/leg-margin.ts";
import { type Credit, creditsBetween } from "../securities/offsets.ts";
import { explainShares, type ShareMarket, type ShareResult, STEPS } from "./margin-steps.ts";

export const MARGIN_ARTICLE = "4.5.2.12";

/** An account's spot business in one share, and its repos and loans. The two are margined apart. */
export interface ShareGroup {
  readonly market: ShareMarket;
  readonly spot: readonly Position[];
  /** Of the spot business. A large day has a million groups, so its other steps are not kept. */
  readonly net: Dec;
  readonly total: Dec;
  readonly legs: LegsResult | undefined;
}

export function basisOf(kind: AccountKind): Basis {
  if (kind === "daily") return "larger";
  return kind === "gross" ? "gross" : "net";
}

function blockOf(ctx: Context, { late, dueDate }: Position): Block {
  if (late) return 3;
  return dueDate <= calendarOf(ctx).next(ctx.today) ? 1 : 2;
}

function spotMargin(
  ctx: Context,
  market: ShareMarket,
  { kind }: AccountContext,
  spot: readonly Position[],
): ShareMargin {
  const holdings = spot.map((position) => ({
    block: blockOf(ctx, position),
    bought: dec(position.bought),
    sold: dec(position.sold),
    value: dec(position.value),
  }));
  return shareMargin(holdings, basisOf(kind), market);
}

/** B.3: credits between shares, for accounts that net. */
function creditsOf(ctx: Context, account: AccountContext, groups: readonly ShareGroup[]): Credit[] {
  return basisOf(account.kind) === "net" ? creditsBetween(ctx, groups) : [];
}

function beforeFloor(groups: readonly ShareGroup[], credits: readonly Credit[]): Dec {
  const total = sum(groups.map(({ total }) => total));
  return credits.reduce((left, { discount }) => left.minus(discount), total);
}

/** Each share's spot margin, with every step. */
export function spotOf(ctx: Context, account: AccountContext, groups: readonly ShareGroup[]): ShareResult[] {
  return groups
    .filter(({ spot }) => spot.length > 0)
    .map(({ market, spot }) => ({ market, ...spotMargin(ctx, market, account, spot) }));
}

export const legsOf = (groups: readonly ShareGroup[]): LegsResult[] =>
  groups.map(({ legs }) => legs).filter((legs) => legs !== undefined);

/** Each share is a group of its own. */
export const equitiesMargin: MarginModel<ShareMarket, ShareGroup> = {
  reads: [],
  groupOf: (_ctx, instrument) => instrument,
  groupsPricedBy: (_ctx, instrument) => [instrument],

  market(ctx, instrument) {
    const settings = {
      fluctuation: requiredSetting(ctx, shareFluctuation, instrument),
      blockCredit: requiredSetting(ctx, blockCredit, instrument),
    };
    return {
      instrument,
      price: dec(requirePrice(ctx, instrument, MARGIN_ARTICLE).price),
      fluctuation: parameterDecimal(ctx, shareFluctuation, instrument),
      blockCredit: parameterDecimal(ctx, blockCredit, instrument),
      settings,
    };
  },

  marginGroup(ctx, market, account, positions) {
    const legs = positions.filter(({ leg }) => leg !== undefined);
    const spot = legs.length === 0 ? positions : positions.filter(({ leg }) => leg === undefined);
    const { net, total } = spotMargin(ctx, market, account, spot);
    return { market, spot, net, total, legs: legs.length === 0 ? undefined : marginLegs(ctx, market, legs) };
  },

  // D: gains offset margin, down to zero.
  total(ctx, account, groups) {
    const spot = beforeFloor(groups, creditsOf(ctx, account, groups));
    return round(sum([spot.isNegative() ? ZERO : spot, legMargin(ctx, legsOf(groups))]), 2);
  },

  steps: STEPS,
  explain(ctx, account, groups) {
    const [shares, legs] = [spotOf(ctx, account, groups), legsOf(groups)];
    const credits = creditsOf(ctx, account, groups);
    return {
      ...explainShares(MARGIN_ARTICLE, basisOf(account.kind), shares, credits, beforeFloor(groups, credits)),
      financing: legs.length === 0 ? undefined : explainLegs(ctx, legs),
    };
  },
};
