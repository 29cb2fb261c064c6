import { type Dec, round, text } from "../../basics/decimal.ts";
import { Setting } from "../../clearing/parameters/requests.ts";
import type { Fields } from "../../requests/declaration.ts";
import { Amount, Code, Count, listOf, noted, oneOf, shape } from "../../requests/fields.ts";
import type { Basis } from "../../risk/block-margin.ts";
import type { ShareCredit, ShareResult } from "./margin.ts";

const BlockStep = shape("BlockStep", {
  block: noted(Count, "1 is due today or on the next business day, 2 after that, and 3 is late."),
  bought: Amount,
  sold: Amount,
  atRisk: noted(Amount, "The shares that count, by the account's basis."),
  margin: noted(Amount, "`atRisk` × price × fluctuation."),
  discount: noted(Amount, "For blocks 2 and 3 offsetting each other."),
});

const ShareStep = shape("ShareStep", {
  instrument: Code,
  price: Amount,
  fluctuation: Setting,
  blockCredit: Setting,
  blocks: listOf(BlockStep),
  tradeValue: noted(Amount, "The position at its trade prices."),
  marketValue: Amount,
  adjustment: noted(Amount, "`tradeValue` − `marketValue`: a loss adds to the margin."),
  total: noted(Amount, "The blocks' margins, less their discounts, plus the adjustment."),
});

const CreditStep = shape("ShareCreditStep", {
  first: Code,
  second: Code,
  spreads: Amount,
  firstUsed: Amount,
  secondUsed: Amount,
  credit: Amount,
  discount: noted(Amount, "`credit` × the margin on the shares used."),
});

export const STEPS = {
  article: Code,
  basis: noted(
    oneOf(["net", "larger", "gross"]),
    "How purchases and sales count against each other (1.4.1.11).",
  ),
  instruments: listOf(ShareStep),
  credits: listOf(CreditStep),
  sum: noted(
    Amount,
    "The instruments' totals less the credits. `total` is this, at least zero, rounded once.",
  ),
};

/** Only a ratio between shares can have more decimals than this. */
const shown = (value: Dec): string => text(round(value, 24));

export function explainShares(
  article: string,
  basis: Basis,
  shares: readonly ShareResult[],
  credits: readonly ShareCredit[],
  sum: Dec,
): Fields<typeof STEPS> {
  return {
    article,
    basis,
    instruments: shares.map(({ market, blocks, tradeValue, marketValue, adjustment, total }) => ({
      instrument: market.instrument,
      price: shown(market.price),
      ...market.settings,
      blocks: blocks.map(({ block, bought, sold, atRisk, margin, discount }) => ({
        block,
        bought: shown(bought),
        sold: shown(sold),
        atRisk: shown(atRisk),
        margin: shown(margin),
        discount: shown(discount),
      })),
      tradeValue: shown(tradeValue),
      marketValue: shown(marketValue),
      adjustment: shown(adjustment),
      total: shown(total),
    })),
    credits: credits.map(({ pair, spreads, firstUsed, secondUsed, discount }) => ({
      first: pair.first,
      second: pair.second,
      spreads: shown(spreads),
      firstUsed: shown(firstUsed),
      secondUsed: shown(secondUsed),
      credit: shown(pair.credit),
      discount: shown(discount),
    })),
    sum: shown(sum),
  };
}
