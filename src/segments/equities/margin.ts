import type { AccountContext, AccountKind } from "../../../machines/account.ts";
import { type Dec, dec, max, round, sum, ZERO } from "../../basics/decimal.ts";
import type { Context } from "../../clearing/context.ts";
import type { MarginModel } from "../../clearing/margin/model.ts";
import {
  keysOf,
  ownSetting,
  parameterDecimal,
  parameterRows,
  parameterValue,
  requiredSetting,
} from "../../clearing/parameters/values.ts";
import type { Position } from "../../clearing/positions/positions.ts";
import { requirePrice } from "../../clearing/prices/quotes.ts";
import { calendarOf } from "../../clearing/time/calendars.ts";
import { currentDay } from "../../clearing/time/today.ts";
import {
  type Basis,
  type Block,
  type ShareMargin,
  type ShareTerms,
  shareMargin,
} from "../../risk/block-margin.ts";
import { formSpreads, type Offset, type OffsetPair } from "../../risk/offsets.ts";
import {
  blockCredit,
  shareFluctuation,
  shareSpreadCredit,
  shareSpreadOrder,
  shareSpreadRatio,
} from "../../rulebook/equities.ts";
import type { DatedValue } from "../../rulebook/parameter.ts";
import { memoised } from "../../state/derived.ts";
import { explainShares, STEPS } from "./margin-steps.ts";

export const MARGIN_ARTICLE = "4.5.2.12";

interface ShareMarket extends ShareTerms {
  readonly instrument: string;
  readonly settings: { readonly fluctuation: DatedValue; readonly blockCredit: DatedValue };
}

export interface ShareResult extends ShareMargin {
  readonly market: ShareMarket;
}

interface SharePair extends OffsetPair {
  readonly credit: Dec;
}

export interface ShareCredit extends Offset<SharePair> {
  readonly discount: Dec;
}

function basisOf(kind: AccountKind): Basis {
  if (kind === "daily") return "larger";
  return kind === "gross" ? "gross" : "net";
}

function blockOf(ctx: Context, { late, dueDate }: Position): Block {
  if (late) return 3;
  return dueDate <= calendarOf(ctx).next(ctx.today) ? 1 : 2;
}

const pairsInOrder = memoised([parameterRows, currentDay], (ctx: Context): SharePair[] => {
  const order = (key: string): number => Number(parameterValue(ctx, shareSpreadOrder, key));
  return keysOf(ctx, shareSpreadCredit)
    .sort((a, b) => order(a) - order(b))
    .flatMap((key) => {
      const credit = dec(ownSetting(ctx, shareSpreadCredit, key)?.value ?? 0);
      const [first = "", second = ""] = key.split(":");
      const [firstPerSpread = "1", secondPerSpread = "1"] = parameterValue(ctx, shareSpreadRatio, key).split(
        "/",
      );
      if (credit.isZero()) return [];
      return {
        first,
        second,
        credit,
        firstPerSpread: dec(firstPerSpread),
        secondPerSpread: dec(secondPerSpread),
      };
    });
});

/** B.3: credits between shares, for accounts that net. */
function creditsBetweenShares(
  ctx: Context,
  account: AccountContext,
  shares: readonly ShareResult[],
): ShareCredit[] {
  const pairs = pairsInOrder(ctx);
  if (pairs.length === 0 || basisOf(account.kind) !== "net") return [];
  const markets = new Map(shares.map(({ market }) => [market.instrument, market]));
  const marginOn = (instrument: string, quantity: Dec): Dec => {
    const market = markets.get(instrument);
    return market === undefined ? ZERO : quantity.times(market.price).times(market.fluctuation);
  };
  return formSpreads(new Map(shares.map(({ market, net }) => [market.instrument, net])), pairs).map(
    (offset) => {
      const { first, second, credit } = offset.pair;
      const covered = marginOn(first, offset.firstUsed).plus(marginOn(second, offset.secondUsed));
      return { ...offset, discount: covered.times(credit) };
    },
  );
}

function beforeFloor(shares: readonly ShareResult[], credits: readonly ShareCredit[]): Dec {
  return sum(shares.map(({ total }) => total)).minus(sum(credits.map(({ discount }) => discount)));
}

/** Each share is a group of its own. */
export const equitiesMargin: MarginModel<ShareMarket, ShareResult> = {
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
    const holdings = positions.map((position) => ({
      block: blockOf(ctx, position),
      bought: dec(position.bought),
      sold: dec(position.sold),
      value: dec(position.value),
    }));
    return { market, ...shareMargin(holdings, basisOf(account.kind), market) };
  },

  // D: gains offset margin, down to zero.
  total: (ctx, account, shares) =>
    round(max(beforeFloor(shares, creditsBetweenShares(ctx, account, shares)), ZERO), 2),

  steps: STEPS,
  explain(ctx, account, shares) {
    const credits = creditsBetweenShares(ctx, account, shares);
    return explainShares(
      MARGIN_ARTICLE,
      basisOf(account.kind),
      shares,
      credits,
      beforeFloor(shares, credits),
    );
  },
};
