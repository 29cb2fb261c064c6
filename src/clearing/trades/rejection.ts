import { Text } from "../../requests/fields.ts";
import { command } from "../context.ts";
import { LIMIT_ARTICLE } from "../limits/limits.ts";
import { operations, requireTrade, TRADE_NAME } from "./operations.ts";
import { showTrade, TradeView } from "./view.ts";

export const tradeReject = command({
  type: "trade.reject",
  summary:
    "Rejects a held trade without waiting for the session to end. To accept it, raise the limit or post collateral.",
  roles: [],
  fields: { ...TRADE_NAME, reason: Text },
  result: TradeView,
  handle: (ctx, { reason, ...name }) =>
    showTrade(
      ctx,
      operations.send(ctx.book, requireTrade(ctx, name), { type: "reject", reason }, LIMIT_ARTICLE),
    ),
});
