import { day, figure, moment } from "../../format/local.ts";
import type { Desk } from "../../frame/desk.ts";
import { type Destination, entityPlace } from "../../navigation/place.ts";
import { frameOf } from "../../protocol/requests.ts";
import type { ItemOf, Page, RequestType, ResultOf } from "../../protocol/types.ts";
import { ask } from "../../server/live.ts";
import { readItems } from "../../server/paging.ts";
import { say, word } from "../../words/say.ts";

/** Of one kind in one segment. The rest are behind a link. */
const MOST_SHOWN = 5;

/** Something that waits for a person. */
export interface Need {
  readonly kind: string;
  readonly urgent?: boolean;
  readonly subject: string;
  readonly detail: string;
  readonly place: Destination;
  readonly action?: { readonly request: RequestType; readonly fields: object };
}

/** Needs are put into words as they are shown, since the language may change after they are read. */
export interface Found extends Page<() => Need> {
  readonly segment: string;
  /** The list that has them all. */
  readonly all?: Destination;
}

type Source = (desk: Desk, segment: string, overview: ResultOf<"overview.get">) => Promise<Found> | undefined;

/** A list of what waits. Given a state, it is read only when the overview counts some in that state. */
function listed<Type extends RequestType>(
  request: Type,
  [machine, state]: [machine?: string, state?: string],
  describe: (item: ItemOf<Type>) => Need,
): Source {
  return ({ may, asOf }, segment, { counts }) => {
    const isCounted = counts.some((count) => count.machine === machine && count.state === state);
    if (!may(request, segment) || (state !== undefined && !isCounted)) return undefined;
    return readItems<ItemOf<Type>>(frameOf(request, segment, { state }, asOf), MOST_SHOWN).then(
      ({ items, next }) => ({
        segment,
        items: items.map((item) => () => describe(item)),
        next,
        all: { segment, page: request.replace(".list", ""), params: { state } },
      }),
    );
  };
}

const marginCalls = (state: string): Source =>
  listed("marginCalls.list", ["marginCall", state], ({ marginCall, member, amount, dueAt }) => ({
    kind: say(state === "late" ? "lateMarginCall" : "marginCall"),
    urgent: state === "late",
    subject: marginCall,
    detail: say("owesBy", { member, amount: figure(amount), at: moment(dueAt) }),
    place: entityPlace("marginCall", marginCall),
    action: {
      request: "collateral.deposit",
      fields: { member, purpose: "extraordinary", asset: "COP", amount },
    },
  }));

const stalePrices: Source = async (_desk, segment, { stalePrices: stale }) => ({
  segment,
  items: stale.map(({ instrument, price, date }) => () => ({
    kind: say("stalePrice"),
    subject: instrument,
    detail: say("priceFrom", { price: figure(price), date: day(date) }),
    place: { page: "closes", params: { instrument } },
    action: { request: "price.set", fields: { instrument, kind: "last" } },
  })),
});

/** Most pressing first. */
const SOURCES: readonly Source[] = [
  marginCalls("late"),
  listed("netPayments.list", ["payment", "late"], ({ payment, clearingMember, amount, currency }) => ({
    kind: say("latePayment"),
    urgent: true,
    subject: payment,
    detail: `${clearingMember}: ${figure(amount)} ${currency}`,
    place: entityPlace("payment", payment),
    action: { request: "payment.confirm", fields: { payment } },
  })),
  listed("instructions.list", ["instruction", "late"], ({ instruction, pending, pendingCash }) => ({
    kind: say("lateInstruction"),
    urgent: true,
    subject: instruction,
    detail: say("stillPending", { quantity: figure(pending), cash: figure(pendingCash) }),
    place: entityPlace("instruction", instruction),
    action: { request: "instruction.confirm", fields: { instruction } },
  })),
  marginCalls("open"),
  listed("trades.list", ["operation", "held"], ({ operation, instrument, quantity, price, heldFor }) => ({
    kind: say("heldTrade"),
    subject: operation,
    detail: `${figure(quantity)} ${instrument} @ ${figure(price)}${heldFor ? ` · ${say("overLimitOf", { member: heldFor })}` : ""}`,
    place: entityPlace("operation", operation),
    action:
      heldFor === undefined
        ? undefined
        : {
            request: "collateral.deposit",
            fields: { member: heldFor, purpose: "extraordinary", asset: "COP" },
          },
  })),
  listed("approvals.list", ["approval", "pending"], ({ approval, request, proposedBy }) => ({
    kind: say("awaitingApproval"),
    subject: approval,
    detail: `${word("request", request)} · ${proposedBy}`,
    place: entityPlace("approval", approval),
  })),
  listed("giveUps.list", ["giveUp", "requested"], ({ giveUp, quantity, instrument, awaiting }) => ({
    kind: word("machine", "giveUp"),
    subject: giveUp,
    detail: `${figure(quantity)} ${instrument} · ${say("waitsFor", { members: awaiting.join(", ") })}`,
    place: entityPlace("giveUp", giveUp),
  })),
  listed("accounts.list", ["account", "held"], ({ member, account, listed: match = "" }) => ({
    kind: word("value", "listedHolder"),
    subject: `${member}/${account}`,
    detail: match,
    place: entityPlace("account", `${member}/${account}`),
    action: { request: "account.confirm", fields: { member, account } },
  })),
  listed("alerts.list", [], ({ alert, kind, subject, message }) => ({
    kind: word("value", kind),
    subject,
    detail: message,
    place: { page: "alerts" },
    action: { request: "alert.dismiss", fields: { alert } },
  })),
  stalePrices,
];

/** What waits for a person in every segment. */
export async function readNeeds(desk: Desk): Promise<Found[]> {
  const overviews = await Promise.all(
    desk.session.segments.map(async (segment) => ({
      segment,
      overview: await ask<ResultOf<"overview.get">>(frameOf("overview.get", segment, {}, desk.asOf)),
    })),
  );
  return Promise.all(
    SOURCES.flatMap((source) =>
      overviews.flatMap(({ segment, overview }) => source(desk, segment, overview) ?? []),
    ),
  );
}
