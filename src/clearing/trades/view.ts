import {
  Amount,
  Code,
  Count,
  Day,
  Flag,
  Id,
  listOf,
  noted,
  oneOf,
  optional,
  Positive,
  shape,
  TradeSide,
} from "../../requests/fields.ts";
import { mayTouch } from "../access.ts";
import type { Context } from "../context.ts";
import type { Operation } from "./operations.ts";

export const TradeState = oneOf(["received", "accepted", "netted", "settled", "annulled"]);

export const TradeView = shape("Trade", {
  operation: noted(Id, "Its name in pushes."),
  venue: Code,
  tradeId: Code,
  tradeDate: Day,
  state: TradeState,
  product: Code,
  instrument: Code,
  quantity: Positive,
  price: Positive,
  dueDate: noted(Day, "The day on which it settles, or on which its contract last trades."),
  corrects: optional(Code),
  seq: noted(Count, "The journal entry that first answered for it."),
  lots: noted(
    listOf(
      shape("Lot", {
        side: TradeSide,
        member: Code,
        account: Code,
        clearingMember: Code,
        quantity: noted(Positive, "Unsigned, like `cash`."),
        cash: Amount,
        instruction: optional(Id),
        settled: optional(Flag),
      }),
    ),
    "Where each side is now. A member sees only its own: its counterparty is the house.",
  ),
});

export function showTrade(ctx: Context, { value, context }: Operation): typeof TradeView.Type {
  const { id, venue, tradeId, tradeDate, product, instrument, quantity, price, dueDate, corrects, seq } =
    context;
  const lots = context.lots.filter((lot) => mayTouch(ctx, lot));
  return {
    operation: id,
    venue,
    tradeId,
    tradeDate,
    state: value,
    product,
    instrument,
    quantity,
    price,
    dueDate,
    corrects,
    seq,
    lots,
  };
}
