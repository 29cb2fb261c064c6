import type { Lot, OperationContext, Party, Side } from "../../../machines/operation.ts";
import { dec, text } from "../../basics/decimal.ts";
import { refuse } from "../../basics/refusal.ts";
import { type Declaration, Repeated } from "../../requests/declaration.ts";
import { Code, oneOf, optional, Positive, shape, struct } from "../../requests/fields.ts";
import { requireOwnVenue } from "../access.ts";
import {
  type Account,
  accountId,
  DAILY_ACCOUNT,
  requireAccount,
  requireCanRegister,
} from "../accounts/accounts.ts";
import { type Context, command } from "../context.ts";
import { marginsOf } from "../margin/margins.ts";
import type { Segment } from "../segment.ts";
import { requireSession } from "../time/sessions.ts";
import { postLot, tradeValue } from "./lots.ts";
import {
  type Operation,
  operations,
  productOf,
  requireTradable,
  TRADE_NAME,
  tradeKey,
} from "./operations.ts";

const PartyField = shape("Party", {
  member: Code,
  account: optional(Code, "Without one, the side goes to the member's daily account."),
});

export function tradeSubmit(segment: Segment): Declaration<Context> {
  return command({
    type: "trade.submit",
    summary:
      "Accepts a trade: the house becomes the counterparty to each side, and margins both. The same trade under a new `id` gets its first `seq` and result.",
    roles: ["venue"],
    fields: {
      ...TRADE_NAME,
      product: oneOf(Object.keys(segment.products)),
      instrument: Code,
      quantity: Positive,
      price: Positive,
      buyer: PartyField,
      seller: PartyField,
      corrects: optional(Code, "The `tradeId` of the annulled trade that this one replaces (4.2.3.5)."),
    },
    result: struct({ state: oneOf(["accepted"]) }),
    handle(ctx, request) {
      const { book } = ctx;
      const product = productOf(ctx, request);
      requireTradable(product, dec(request.quantity));
      requireOwnVenue(ctx, request.venue);
      const buyer = requireAccount(book, { account: DAILY_ACCOUNT, ...request.buyer }, "buyer");
      const seller = requireAccount(book, { account: DAILY_ACCOUNT, ...request.seller }, "seller");
      const terms = product.terms(ctx, request.instrument);
      const corrected =
        request.corrects === undefined ? undefined : requireCorrected(ctx, request, request.corrects);

      const quantity = text(dec(request.quantity));
      const cash = text(product.cashFor(tradeValue({ ...terms, price: request.price }, dec(quantity))));
      const trade: OperationContext = {
        id: tradeKey(request),
        venue: request.venue,
        tradeId: request.tradeId,
        tradeDate: request.tradeDate ?? ctx.today,
        product: request.product,
        instrument: request.instrument,
        quantity,
        price: text(dec(request.price)),
        ...terms,
        buyer: partyOf(buyer),
        seller: partyOf(seller),
        lots: [lotOf("buyer", buyer, quantity, cash), lotOf("seller", seller, quantity, cash)],
        corrects: request.corrects,
        seq: book.seq,
      };
      const known = book.get(operations, trade.id)?.context;
      if (known !== undefined) {
        requireSame(known, trade);
        return new Repeated(known.seq, { state: "accepted" as const });
      }

      requireSession(ctx, product.session, trade.tradeDate);
      product.requireEligible(ctx, trade.instrument);
      requireCanRegister(ctx, buyer, trade.product, "buyer");
      requireCanRegister(ctx, seller, trade.product, "seller");
      if (corrected !== undefined) requireFaithful(corrected, trade);

      operations.create(book, trade, { type: "accept" });
      for (const lot of trade.lots) postLot(ctx, trade, lot, "in", { recordType: "trade" });
      for (const lot of trade.lots) marginsOf(ctx).total(ctx, accountId(lot));
      return { state: "accepted" as const };
    },
  });
}

function partyOf({ context: { member, account } }: Account): Party {
  return { member, account };
}

function lotOf(side: Side, { context }: Account, quantity: string, cash: string): Lot {
  return {
    side,
    member: context.member,
    account: context.account,
    clearingMember: context.clearingMember,
    quantity,
    cash,
  };
}

/** What no correction may change (4.2.3.5). */
function economicTerms(trade: OperationContext): Record<string, string | undefined> {
  const { product, instrument, quantity, price, buyer, seller } = trade;
  return {
    product,
    instrument,
    quantity,
    price,
    "buyer.member": buyer?.member,
    "seller.member": seller?.member,
  };
}

function sentTerms(trade: OperationContext): Record<string, string | undefined> {
  const { buyer, seller, corrects } = trade;
  return {
    ...economicTerms(trade),
    "buyer.account": buyer?.account,
    "seller.account": seller?.account,
    corrects,
  };
}

function firstDifference(a: Record<string, unknown>, b: Record<string, unknown>): string | undefined {
  return Object.keys(a).find((field) => a[field] !== b[field]);
}

function requireSame(known: OperationContext, sent: OperationContext): void {
  const field = firstDifference(sentTerms(known), sentTerms(sent));
  if (field === undefined) return;
  const message = `The trade ${known.id} is known with ${field} ${sentTerms(known)[field] ?? "unset"}, not ${sentTerms(sent)[field] ?? "unset"}. A correction needs an annulment and a new tradeId.`;
  refuse("conflict", message, { field });
}

function requireCorrected(
  { book }: Context,
  name: Parameters<typeof tradeKey>[0],
  tradeId: string,
): Operation {
  const key = tradeKey({ ...name, tradeId });
  return (
    book.get(operations, key) ??
    refuse("not-found", `There is no trade ${key} to correct.`, { field: "corrects" })
  );
}

function requireFaithful({ value, context }: Operation, trade: OperationContext): void {
  const article = "4.2.3.5";
  if (value !== "annulled") {
    refuse("not-allowed", `Annul ${context.id} before sending its correction.`, {
      field: "corrects",
      article,
    });
  }
  const field = firstDifference(economicTerms(context), economicTerms(trade));
  if (field !== undefined) {
    refuse("not-allowed", `A correction may not change the ${field} of ${context.id}.`, { field, article });
  }
}
