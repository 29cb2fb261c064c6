import type { AccountContext, AccountKind } from "../../../machines/account.ts";
import { type Dec, dec, max, round, sum, ZERO } from "../../basics/decimal.ts";
import type { Context } from "../../clearing/context.ts";
import type { MarginModel } from "../../clearing/margin/model.ts";
import { parameterDecimal, requiredSetting } from "../../clearing/parameters/values.ts";
import type { Position } from "../../clearing/positions/positions.ts";
import { requirePrice } from "../../clearing/prices/quotes.ts";
import { calendarOf } from "../../clearing/time/calendars.ts";
import { type Basis, type Block, shareMargin } from "../../risk/block-margin.ts";
import { blockCredit, shareFluctuation } from "../../rulebook/equities.ts";
import { explainLegs, type LegsResult, legMargin, marginLegs } from "../securities/leg-margin.ts";
import { type Credit, creditsBetween } from "../securities/offsets.ts";
import { explainShares, type ShareMarket, type ShareResult, STEPS } from "./margin-steps.ts";

export const MARGIN_ARTICLE = "4.5.2.12";

/** An account's spot business in one share, and its repos and loans. The two are margined apart. */
export interface ShareGroup {
  readonly spot?: ShareResult;
  readonly legs?: LegsResult;
}

export function basisOf(kind: AccountKind): Basis {
  if (kind === "daily") return "larger";
  return kind === "gross" ? "gross" : "net";
}

function blockOf(ctx: Context, { late, dueDate }: Position): Block {
  if (late) return 3;
  return dueDate <= calendarOf(ctx).next(ctx.today) ? 1 : 2;
}

/** B.3: credits between shares, for accounts that net. */
function creditsOf(ctx: Context, account: AccountContext, shares: readonly ShareResult[]): Credit[] {
  return basisOf(account.kind) === "net" ? creditsBetween(ctx, shares) : [];
}

function beforeFloor(shares: readonly ShareResult[], credits: readonly Credit[]): Dec {
  return sum(shares.map(({ total }) => total)).minus(sum(credits.map(({ discount }) => discount)));
}

export const spotOf = (groups: readonly ShareGroup[]): ShareResult[] =>
  groups.flatMap(({ spot }) => spot ?? []);
export const legsOf = (groups: readonly ShareGroup[]): LegsResult[] =>
  groups.flatMap(({ legs }) => legs ?? []);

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
    const holdings = positions
      .filter(({ leg }) => leg === undefined)
      .map((position) => ({
        block: blockOf(ctx, position),
        bought: dec(position.bought),
        sold: dec(position.sold),
        value: dec(position.value),
      }));
    return {
      spot:
        holdings.length === 0
          ? undefined
          : { market, ...shareMargin(holdings, basisOf(account.kind), market) },
      legs: legs.length === 0 ? undefined : marginLegs(ctx, market, legs),
    };
  },

  // D: gains offset margin, down to zero.
  total(ctx, account, groups) {
    const shares = spotOf(groups);
    const spot = max(beforeFloor(shares, creditsOf(ctx, account, shares)), ZERO);
    return round(spot.plus(legMargin(ctx, legsOf(groups))), 2);
  },

  steps: STEPS,
  explain(ctx, account, groups) {
    const [shares, legs] = [spotOf(groups), legsOf(groups)];
    const credits = creditsOf(ctx, account, shares);
    return {
      ...explainShares(MARGIN_ARTICLE, basisOf(account.kind), shares, credits, beforeFloor(shares, credits)),
      financing: legs.length === 0 ? undefined : explainLegs(ctx, legs),
    };
  },
};
