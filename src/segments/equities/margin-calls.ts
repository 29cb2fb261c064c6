import { type DecimalText, dec, ZERO } from "../../basics/decimal.ts";
import { type MarginCallRules, type Trigger, thresholdOf } from "../../clearing/margin-calls/triggers.ts";
import { previousClose, quoteOf } from "../../clearing/prices/quotes.ts";
import { reaches } from "../../risk/call-prices.ts";
import { shareCallThreshold, shareFluctuation } from "../../rulebook/equities.ts";

function triggerAt(instrument: string, price: DecimalText): Trigger {
  return { asset: instrument, instruments: [instrument], prices: [{ instrument, price }] };
}

/** 4.5.2.12, part E. */
export const equitiesMarginCalls: MarginCallRules = {
  onLastPrice(ctx, share) {
    const from = previousClose(ctx, share)?.price;
    const to = quoteOf(ctx, share).last?.price;
    if (from === undefined || to === undefined) return new Map();
    const threshold = thresholdOf(
      ctx,
      { threshold: shareCallThreshold, fluctuation: shareFluctuation },
      share,
    );
    return new Map([
      [share, reaches({ from: dec(from), to: dec(to) }, threshold) ? triggerAt(share, to) : undefined],
    ]);
  },
  atOperatorPrice: (_ctx, share, price) => [triggerAt(share, price)],
  // Shares have no daily settlement: their loss is already in the margin, as its adjustment.
  variation: () => ZERO,
};
