import { type Dec, type DecimalText, dec, max, text, ZERO } from "../../basics/decimal.ts";
import type { Context } from "../../clearing/context.ts";
import { type MarginCallRules, type Trigger, thresholdOf } from "../../clearing/margin-calls/triggers.ts";
import { netQuantity } from "../../clearing/positions/positions.ts";
import { latestPrice, previousClose, quoteOf, requirePrice } from "../../clearing/prices/quotes.ts";
import { inParallel, inProportion, type Move, type Repricing, reaches } from "../../risk/call-prices.ts";
import { callThreshold, fluctuation } from "../../rulebook/margin-classes.ts";
import { contracts, kindOf } from "./contracts.ts";
import { contractsOfAsset, contractsOn, type Grouped, grouped } from "./groups.ts";

// 2.5.1.5, item 1: which prices trigger a call, and the call price of every expiry.

function thresholdFor(ctx: Context, { marginClass }: Grouped): Dec {
  return thresholdOf(ctx, { threshold: callThreshold, fluctuation }, marginClass);
}

function moveOf(ctx: Context, instrument: string, to: DecimalText | undefined): Move | undefined {
  const from = previousClose(ctx, instrument)?.price;
  return from === undefined || to === undefined ? undefined : { from: dec(from), to: dec(to) };
}

/** The asset's futures and forwards that have a previous close, nearest first. */
function expiriesOf(ctx: Context, asset: string): { contract: Grouped; close: Dec }[] {
  return contractsOfAsset(ctx, asset).flatMap((contract) => {
    const close = kindOf(contract).style === "option" ? undefined : previousClose(ctx, contract.instrument);
    return close === undefined ? [] : { contract, close: dec(close.price) };
  });
}

function triggerAt(ctx: Context, asset: string, reprice: Repricing, spot: Trigger["prices"]): Trigger {
  const prices = expiriesOf(ctx, asset).map(({ contract, close }) => ({
    instrument: contract.instrument,
    price: text(max(reprice(close), ZERO)),
  }));
  return {
    asset,
    instruments: contractsOfAsset(ctx, asset).map(({ instrument }) => instrument),
    prices: [...prices, ...spot],
  };
}

/** Case A: one expiry has moved. */
function onContract(ctx: Context, contract: Grouped): Trigger | undefined {
  const { instrument, asset, underlying } = contract;
  const move = moveOf(ctx, instrument, quoteOf(ctx, instrument).last?.price);
  if (move === undefined || !reaches(move, thresholdFor(ctx, contract))) return undefined;

  const expiries = expiriesOf(ctx, asset).map((expiry) => expiry.contract);
  const traded = expiries.filter((expiry) => quoteOf(ctx, expiry.instrument).last !== undefined);
  const onlyFirstHasTraded = traded.every(({ expiry }) => expiry === expiries[0]?.expiry);
  const reprice = onlyFirstHasTraded ? inParallel(move) : inProportion(move);

  // Options are valued on the underlying, which moves with the rest unless it has traded today.
  const hasOptions = contractsOfAsset(ctx, asset).some((listed) => kindOf(listed).style === "option");
  const stale =
    hasOptions && underlying !== undefined && quoteOf(ctx, underlying).last === undefined
      ? previousClose(ctx, underlying)
      : undefined;
  const spot =
    stale === undefined
      ? []
      : [{ instrument: stale.instrument, price: text(max(reprice(dec(stale.price)), ZERO)) }];
  return triggerAt(ctx, asset, reprice, spot);
}

/** Case B: the underlying has moved, and so would some expiry if it kept its distance. */
function onUnderlying(ctx: Context, sample: Grouped, underlying: string): Trigger | undefined {
  const move = moveOf(ctx, underlying, quoteOf(ctx, underlying).last?.price);
  if (move === undefined || !reaches(move, thresholdFor(ctx, sample))) return undefined;

  const reprice = inParallel(move);
  const expiries = expiriesOf(ctx, sample.asset);
  const confirmed = expiries.some(({ contract, close }) =>
    reaches({ from: close, to: reprice(close) }, thresholdFor(ctx, contract)),
  );
  if (expiries.length > 0 && !confirmed) return undefined;
  return triggerAt(ctx, sample.asset, reprice, [{ instrument: underlying, price: text(move.to) }]);
}

/** One contract from each asset on an underlying. */
function assetsOn(ctx: Context, underlying: string): Grouped[] {
  return [
    ...new Map(
      contractsOn(ctx, underlying)
        .toReversed()
        .map((contract) => [contract.asset, contract]),
    ).values(),
  ];
}

export const derivativesMarginCalls: MarginCallRules = {
  onLastPrice(ctx, instrument) {
    const listed = ctx.book.get(contracts, instrument);
    if (listed === undefined) {
      return new Map(
        assetsOn(ctx, instrument).map((sample) => [sample.asset, onUnderlying(ctx, sample, instrument)]),
      );
    }
    // An option's premium moves by many times its underlying, so it is no signal.
    if (listed.expired || kindOf(listed).style === "option") return new Map();
    const contract = grouped(ctx, instrument);
    return new Map([[contract.asset, onContract(ctx, contract)]]);
  },

  atOperatorPrice(ctx, underlying, price) {
    const standing = previousClose(ctx, underlying) ?? latestPrice(ctx, underlying);
    // Without a price for the share itself, its futures are taken straight to the operator's.
    const reprice =
      standing === undefined ? () => dec(price) : inParallel({ from: dec(standing.price), to: dec(price) });
    return assetsOn(ctx, underlying).map(({ asset }) =>
      triggerAt(ctx, asset, reprice, [{ instrument: underlying, price }]),
    );
  },

  variation(ctx, position) {
    const contract = grouped(ctx, position.instrument);
    if (kindOf(contract).style !== "future" || position.settling) return ZERO;
    const { price } = requirePrice(ctx, position.instrument, "2.5.1.5");
    return netQuantity(position).times(contract.multiplier).times(price).minus(position.value);
  },
};
