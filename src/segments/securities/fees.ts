import type { OperationContext } from "../../../machines/operation.ts";
import { dec } from "../../basics/decimal.ts";
import type { Priced } from "../../clearing/billing/rules.ts";
import { MILLION, tariffOf } from "../../clearing/billing/tariffs.ts";
import type { Context } from "../../clearing/context.ts";
import { bonds } from "../../clearing/instruments/bonds.ts";
import { upTo } from "../../clearing/prices/history.ts";
import { closes } from "../../clearing/prices/quotes.ts";

/** A loan pays on what its securities are worth at the latest close, or at its own price if there is none. */
export function loanNight(ctx: Context, { instrument, quantity, price }: OperationContext): Priced {
  const [close] = upTo(ctx.book, closes, instrument, ctx.today);
  const bond = ctx.book.get(bonds, instrument);
  const value = dec(quantity)
    .times(close?.price ?? price)
    .div(bond === undefined ? 1 : 100);
  return {
    ...tariffOf(ctx, "lending"),
    base: value.div(MILLION),
    ...(bond?.currency === "UVR" && { factors: [{ index: "UVR", date: ctx.today }] }),
  };
}
