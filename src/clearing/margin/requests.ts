import { centavos } from "../../basics/decimal.ts";
import type { Declaration } from "../../requests/declaration.ts";
import { Code, NotNegative, optional, shape, struct } from "../../requests/fields.ts";
import { PAGING, page, pageOf } from "../../requests/paging.ts";
import { mayTouch } from "../access.ts";
import { accountId, accounts, requireOwnAccount } from "../accounts/accounts.ts";
import { type Context, query } from "../context.ts";
import type { Segment } from "../segment.ts";
import { marginsOf } from "./margins.ts";

const TOTAL = { member: Code, account: Code, clearingMember: Code, total: NotNegative };

export function marginGet({ margin }: Segment): Declaration<Context> {
  return query({
    type: "margin.get",
    summary: "What an account must post, at the latest prices, with every step that led to it.",
    roles: ["member"],
    fields: { member: Code, account: Code },
    result: struct({ ...TOTAL, ...(margin.steps as object) }),
    handle(ctx, request) {
      const { member, account, clearingMember } = requireOwnAccount(ctx, request).context;
      const margins = marginsOf(ctx);
      const total = centavos(margins.total(ctx, accountId(request)));
      return { member, account, clearingMember, total, ...margins.explain(ctx, accountId(request)) };
    },
  });
}

export const marginsList = query({
  type: "margins.list",
  summary: "The accounts that must post margin, and how much.",
  roles: ["member"],
  fields: { member: optional(Code), ...PAGING },
  result: pageOf(shape("AccountMargin", TOTAL)),
  handle: (ctx, request) =>
    page(
      request,
      (after) =>
        ctx.book.scan(accounts, { index: "open", prefix: request.member && `${request.member}/`, after }),
      ({ context }) => {
        if (!mayTouch(ctx, context)) return undefined;
        const total = marginsOf(ctx).total(ctx, accountId(context));
        const { member, account, clearingMember } = context;
        return total.isZero() ? undefined : { member, account, clearingMember, total: centavos(total) };
      },
    ),
});
