import type { Lot, OperationContext, SentSide, Side } from "../../../machines/operation.ts";
import { dec, text } from "../../basics/decimal.ts";
import { refuse } from "../../basics/refusal.ts";
import { type Declaration, Repeated } from "../../requests/declaration.ts";
import { Code, noted, oneOf, optional, Positive, shape, struct } from "../../requests/fields.ts";
import { requireOwnVenue } from "../access.ts";
import { DAILY_ACCOUNT, refOf, requireAccount } from "../accounts/accounts.ts";
import { type Context, command } from "../context.ts";
import { requireReference } from "../give-ups/references.ts";
import type { Segment } from "../segment.ts";
import { tradeValue } from "./lots.ts";
import { novate, requireAcceptable } from "./novation.ts";
import {
  HOUSE_VENUES,
  type Operation,
  operations,
  productOf,
  requireTradable,
  TRADE_NAME,
  type TradeName,
  tradeKey,
} from "./operations.ts";

const PartyField = shape("Party", {
  member: Code,
  account: optional(Code, "Without one, the side goes to the member's daily account."),
  giveUp: optional(Code, "A reference from `giveUp.agree`, to give the side up as soon as it is accepted."),
});

interface Submission extends TradeName {
  readonly product: string;
  readonly instrument: string;
  readonly quantity: string;
  readonly price: string;
  readonly buyer: typeof PartyField.Type;
  readonly seller: typeof PartyField.Type;
  readonly corrects?: string;
}

type Acceptance = { readonly state: "accepted" | "held" };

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
    result: struct({
      state: noted(
        oneOf(["accepted", "held"]),
        "A trade held for a limit is accepted when room appears, or rejected when the session ends.",
      ),
    }),
    handle(ctx, request) {
      if (Object.values<string>(HOUSE_VENUES).includes(request.venue)) {
        refuse("invalid", `venue: ${request.venue} names trades that the house makes itself.`, {
          field: "venue",
        });
      }
      requireTradable(productOf(ctx, request), dec(request.quantity));
      requireOwnVenue(ctx, request.venue);
      const trade = tradeFrom(ctx, request);
      const corrected =
        request.corrects === undefined ? undefined : requireCorrected(ctx, request, request.corrects);

      const known = ctx.book.get(operations, trade.id)?.context;
      if (known !== undefined) {
        requireSame(known, trade);
        return new Repeated<Acceptance>(known.seq, {
          state: known.heldFor === undefined ? "accepted" : "held",
        });
      }
      requireAcceptable(ctx, trade);
      if (corrected !== undefined) requireFaithful(corrected, trade);
      return acceptOrHold(ctx, trade);
    },
  });
}

/** Refuses an account, reference or instrument that does not exist. */
export function tradeFrom(ctx: Context, request: Submission): OperationContext {
  const product = productOf(ctx, request);
  const sides = (["buyer", "seller"] as const).map((side): [Side, SentSide] => [
    side,
    { account: DAILY_ACCOUNT, ...request[side] },
  ]);
  const holders = sides.map(([side, sent]) => ({
    side,
    ...refOf(requireAccount(ctx.book, sent, side).context),
  }));
  for (const [side, { member, giveUp }] of sides)
    if (giveUp !== undefined) requireReference(ctx, member, giveUp, `${side}.giveUp`);
  const terms = product.terms(ctx, request.instrument);

  const quantity = dec(request.quantity);
  const cash = product.cashFor(tradeValue({ ...terms, price: request.price }, quantity));
  return {
    id: tradeKey(request),
    venue: request.venue,
    tradeId: request.tradeId,
    tradeDate: request.tradeDate ?? ctx.today,
    product: request.product,
    instrument: request.instrument,
    quantity: text(quantity),
    price: text(dec(request.price)),
    ...terms,
    ...Object.fromEntries(sides),
    lots: holders.map((holder): Lot => ({ ...holder, quantity: text(quantity), cash: text(cash) })),
    corrects: request.corrects,
    seq: ctx.book.seq,
  };
}

export function acceptOrHold(ctx: Context, trade: OperationContext): Acceptance {
  const clearingMember = novate(ctx, trade);
  if (clearingMember === undefined) return { state: "accepted" };
  operations.create(ctx.book, trade, { type: "hold", clearingMember });
  return { state: "held" };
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
    "buyer.giveUp": buyer?.giveUp,
    "seller.giveUp": seller?.giveUp,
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

function requireCorrected({ book }: Context, name: TradeName, tradeId: string): Operation {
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
