import { daysBetween, type IsoDate } from "../../../basics/dates.ts";
import type { DecimalText } from "../../../basics/decimal.ts";
import { refuse } from "../../../basics/refusal.ts";
import type { Context } from "../../../clearing/context.ts";
import { parameterValue } from "../../../clearing/parameters/values.ts";
import { latestFixing } from "../../../clearing/prices/fixings.ts";
import { latestPrice, latestVolatility, quoteOf, requirePrice } from "../../../clearing/prices/quotes.ts";
import { type OptionTerms, yearFraction } from "../../../risk/options.ts";
import {
  linearScenarios,
  type OptionMarket,
  optionScenarios,
  type Scenarios,
} from "../../../risk/scenarios.ts";
import {
  fluctuation,
  minimumSpread,
  timeSpreadFactor,
  volatilityShift,
} from "../../../rulebook/margin-classes.ts";
import { kindOf } from "../contracts.ts";
import { dividendsBefore } from "../dividends.ts";
import { type Grouped, linearContractsIn } from "../groups.ts";

export const MARGIN_ARTICLE = "2.5.1.3";

const RATE_INDEX = "IBR_ON";

/** One contract's scenario arrays, and what they were made from. */
export interface Priced {
  readonly scenarios: Scenarios;
  /** The contract's price or, for an option, its underlying's. */
  readonly price: number;
  readonly option?: OptionTerms & OptionMarket;
}

export interface ClassTerms {
  readonly fluctuation: number;
  readonly minimumSpread: number;
  readonly timeSpreadFactor: number;
}

/**
 * One group at one set of prices. It works out each figure when an account first needs it and keeps
 * it for all the others; a new price gets a new market.
 */
export class GroupMarket {
  readonly group: string;
  readonly #priced = new Map<string, Priced>();
  readonly #expiryPrices = new Map<IsoDate, number>();
  /** By class: two electricity contracts of one month can fall either side of a band's end. */
  readonly #terms = new Map<string, ClassTerms>();

  constructor(group: string) {
    this.group = group;
  }

  terms(ctx: Context, { marginClass }: Grouped): ClassTerms {
    const terms = this.#terms.get(marginClass) ?? {
      fluctuation: Number(parameterValue(ctx, fluctuation, marginClass)),
      minimumSpread: Number(parameterValue(ctx, minimumSpread, marginClass)),
      timeSpreadFactor: Number(parameterValue(ctx, timeSpreadFactor, marginClass)),
    };
    this.#terms.set(marginClass, terms);
    return terms;
  }

  /** A large position has arrays of its own, at its wider fluctuation. */
  priced(ctx: Context, contract: Grouped, move: number): Priced {
    const key = `${contract.instrument}/${move}`;
    let priced = this.#priced.get(key);
    if (priced === undefined) {
      priced =
        kindOf(contract).style === "option"
          ? priceOption(ctx, contract, move)
          : priceLinear(ctx, contract, move);
      this.#priced.set(key, priced);
    }
    return priced;
  }

  /** The price of the expiry's future or forward, the first by code; without one, the underlying's. */
  expiryPrice(ctx: Context, contract: Grouped): number {
    let price = this.#expiryPrices.get(contract.expiry);
    if (price === undefined) {
      const sameExpiry = linearContractsIn(ctx, this.group).filter(
        ({ expiry }) => expiry === contract.expiry,
      );
      price =
        firstPrice(
          ctx,
          sameExpiry.map(({ instrument }) => instrument),
        ) ?? this.priced(ctx, contract, 0).price;
      this.#expiryPrices.set(contract.expiry, price);
    }
    return price;
  }

  /** The price that one delta is valued at (4.b.ii): the nearest expiry's for TES and the dollar, else the underlying's. */
  deltaPrice(ctx: Context, contract: Grouped): number {
    const expiries = linearContractsIn(ctx, this.group).map(({ instrument }) => instrument);
    const spot = contract.underlying === undefined ? [] : [contract.underlying];
    const { family } = kindOf(contract);
    const candidates =
      family === "index" || family === "share" ? [...spot, ...expiries] : [...expiries, ...spot];
    return firstPrice(ctx, candidates) ?? this.priced(ctx, contract, 0).price;
  }
}

function firstPrice(ctx: Context, instruments: readonly string[]): number | undefined {
  for (const instrument of instruments) {
    const found = latestPrice(ctx, instrument);
    if (found !== undefined) return Number(found.price);
  }
  return undefined;
}

/** A future in delivery is shares (2.5.1.3, second paragraph): it stands at its final price until the share has a newer one. */
export function linearPrice(ctx: Context, contract: Grouped): DecimalText {
  const { instrument, underlying = "", delivered, finalPrice, lastTradingDay } = contract;
  if (!delivered || finalPrice === undefined) return requirePrice(ctx, instrument, MARGIN_ARTICLE).price;
  const { last, close } = quoteOf(ctx, underlying);
  const newer = close !== undefined && (close.carriedFrom ?? close.date) > lastTradingDay ? close : undefined;
  return (last ?? newer)?.price ?? finalPrice;
}

function priceLinear(ctx: Context, contract: Grouped, move: number): Priced {
  const price = Number(linearPrice(ctx, contract));
  return { price, scenarios: linearScenarios(price, move) };
}

function priceOption(ctx: Context, contract: Grouped, move: number): Priced {
  const { instrument, underlying = "", right = "call", expiry, marginClass } = contract;
  const missing = (what: string, remedy: string): never =>
    refuse("no-price", `${instrument} cannot be valued without ${what}. Send ${remedy} first.`, {
      article: MARGIN_ARTICLE,
    });

  const spot = latestPrice(ctx, underlying)?.price ?? missing(`a price of ${underlying}`, "price.set");
  const volatility = latestVolatility(ctx, instrument) ?? missing("a volatility", "price.set with one");
  const rate = Number(
    latestFixing(ctx, RATE_INDEX)?.value ?? missing(`a fixing of ${RATE_INDEX}`, "fixing.set"),
  );
  const option = {
    right,
    strike: Number(contract.strike),
    years: yearFraction(Math.max(daysBetween(ctx.today, expiry), 0)),
    rate,
    dividends: kindOf(contract).family === "share" ? dividendsBefore(ctx, underlying, expiry, rate) : 0,
    spot: Number(spot),
    volatility: Number(volatility),
    fluctuation: move,
    volatilityShift: Number(parameterValue(ctx, volatilityShift, marginClass)),
  };
  return { price: option.spot, option, scenarios: optionScenarios(option, option) };
}
