import type { AccountContext } from "../../../../machines/account.ts";
import type { IsoDate } from "../../../basics/dates.ts";
import { type Dec, type DecimalText, dec, sum } from "../../../basics/decimal.ts";
import { accountId } from "../../../clearing/accounts/accounts.ts";
import type { Context } from "../../../clearing/context.ts";
import { netQuantity, type Position } from "../../../clearing/positions/positions.ts";
import { quoteOf } from "../../../clearing/prices/quotes.ts";
import { type DeltaToApply, deltaToApply } from "../../../risk/group-credits.ts";
import { type GroupMargin, groupMargin } from "../../../risk/group-margin.ts";
import { always, defineTable } from "../../../state/table.ts";
import { kindOf } from "../contracts.ts";
import { type Grouped, grouped } from "../groups.ts";
import { type GroupMarket, linearPrice, type Priced } from "./market.ts";

export interface LargePosition {
  readonly member: string;
  readonly account: string;
  readonly group: string;
  /** The position over the average daily volume. */
  readonly multiple: DecimalText;
  readonly increase: DecimalText;
}

export const largePositions = defineTable<LargePosition>({ name: "largePosition", isOpen: always });

export interface Held {
  readonly contract: Grouped;
  /** The contracts that count for risk, negative when sold. */
  readonly quantity: Dec;
  readonly units: number;
  readonly priced: Priced;
}

/** A gain that the daily settlement does not pay, and that margin allows for instead (steps 5 to 7). */
export interface Adjustment {
  readonly instrument: string;
  readonly units: Dec;
  readonly price: DecimalText;
  readonly cost: Dec;
  readonly gain: Dec;
}

export interface GroupResult {
  /** Any of its contracts, for what they all share. */
  readonly sample: Grouped;
  readonly fluctuation: number;
  readonly large: LargePosition | undefined;
  readonly held: readonly Held[];
  readonly expiries: readonly { readonly expiry: IsoDate; readonly price: number }[];
  readonly margin: GroupMargin;
  readonly delta: DeltaToApply;
  readonly deltaPrice: number;
  readonly adjustments: readonly Adjustment[];
}

/** The daily account is margined on the larger of what it bought and what it sold (1.4.1.11). */
function atRisk(account: AccountContext, positions: readonly Position[]): Dec {
  if (account.kind !== "daily") return sum(positions.map(netQuantity));
  const bought = sum(positions.map((position) => dec(position.bought)));
  const sold = sum(positions.map((position) => dec(position.sold)));
  return bought.gte(sold) ? bought : sold.neg();
}

function adjustmentOf(ctx: Context, contract: Grouped, positions: readonly Position[]): Adjustment[] {
  const { instrument, multiplier } = contract;
  const { style } = kindOf(contract);
  if (style === "future" && !contract.delivered) return [];
  const units = sum(positions.map(netQuantity)).times(multiplier);
  const against = (price: DecimalText, cost: Dec): Adjustment[] => [
    { instrument, units, price, cost, gain: units.times(price).minus(cost) },
  ];
  if (style !== "option") {
    return against(linearPrice(ctx, contract), sum(positions.map(({ value }) => dec(value))));
  }
  // An option's is its latest price against the close before that, once it has two closes.
  const { last, close, closeBefore } = quoteOf(ctx, instrument);
  if (close === undefined || closeBefore === undefined) return [];
  const earlier = last === undefined || close.date === ctx.today ? closeBefore : close;
  return against((last ?? close).price, units.times(earlier.price));
}

export function marginGroup(
  ctx: Context,
  market: GroupMarket,
  account: AccountContext,
  positions: readonly Position[],
): GroupResult {
  // Subaccounts make several positions in one contract.
  const byContract = new Map<Grouped, Position[]>();
  for (const position of positions) {
    const contract = grouped(ctx, position.instrument);
    byContract.set(contract, [...(byContract.get(contract) ?? []), position]);
  }
  const [sample] = [...byContract.keys()] as [Grouped];
  const terms = market.terms(ctx, sample);
  const large = ctx.book.hasOpen(largePositions)
    ? ctx.book.get(largePositions, `${accountId(account)}/${market.group}`)
    : undefined;
  const fluctuation = terms.fluctuation * (1 + Number(large?.increase ?? 0));

  const held = Array.from(byContract, ([contract, own]): Held => {
    const quantity = atRisk(account, own);
    const units = quantity.toNumber() * Number(contract.multiplier);
    return { contract, quantity, units, priced: market.priced(ctx, contract, fluctuation) };
  }).filter(({ quantity }) => !quantity.isZero());

  const byExpiry = new Map(held.map(({ contract }) => [contract.expiry, contract]));
  const expiries = [...byExpiry]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([expiry, contract]) => ({ expiry, price: market.expiryPrice(ctx, contract) }));
  const margin = groupMargin(
    held.map(({ contract, units, priced }) => ({
      units,
      scenarios: priced.scenarios,
      expiry: expiries.findIndex(({ expiry }) => expiry === contract.expiry),
    })),
    {
      prices: expiries.map(({ price }) => price),
      minimum: terms.minimumSpread,
      factor: terms.timeSpreadFactor,
    },
  );

  const deltaPrice = market.deltaPrice(ctx, sample);
  // The theoretical delta keeps the decimals that its underlying is quoted with.
  const delta = deltaToApply(margin, fluctuation * deltaPrice, kindOf(sample).family === "tes" ? 3 : 2);
  const adjustments = [...byContract].flatMap(([contract, own]) => adjustmentOf(ctx, contract, own));
  return { sample, fluctuation, large, held, expiries, margin, delta, deltaPrice, adjustments };
}
