import { assign, setup } from "xstate";

export type Side = "buyer" | "seller";

export interface Party {
  readonly member: string;
  readonly account: string;
}

export interface SentSide extends Party {
  readonly client?: string;
  /** The reference under which it is to be given up once accepted (1.4.2.7). */
  readonly giveUp?: string;
}

/** The part of one side of a trade that sits in one account. Quantity and cash are unsigned. */
export interface Lot extends Party {
  readonly side: Side;
  readonly clearingMember: string;
  readonly quantity: string;
  readonly cash: string;
  /** Whose it is, within an omnibus account. */
  readonly client?: string;
  /** The account's agents that have taken on its settlement, and those that have declined. */
  readonly admittedBy?: readonly string[];
  readonly returnedBy?: readonly string[];
  /** The settlement instruction that took it over. */
  readonly instruction?: string;
  readonly settled?: true;
}

/** The two legs of a repo, sell/buy-back or loan. A loan has a premium and no cash; the others, the reverse. */
export interface Financing {
  readonly openDate: string;
  readonly cash: string;
  readonly returnDate: string;
  readonly returnCash: string;
  readonly premium: string;
}

export interface OperationContext {
  readonly id: string;
  readonly venue: string;
  readonly tradeId: string;
  readonly tradeDate: string;
  readonly product: string;
  readonly instrument: string;
  readonly quantity: string;
  readonly price: string;
  /** Pesos for each unit of quantity and of price. */
  readonly multiplier: string;
  /** The day on which it settles, or on which its contract last trades. */
  readonly dueDate: string;
  readonly financing?: Financing;
  /** The payments of a product that makes many. Only its segment reads them. */
  readonly schedule?: object;
  /** Its terms as they were sent. A repeat is compared with these, whatever has happened to it since. */
  readonly sent?: Readonly<Record<string, string | undefined>>;
  /** The sides as they were sent; the lots say where they are now. A delivered future has only one. */
  readonly buyer?: SentSide;
  readonly seller?: SentSide;
  readonly lots: readonly Lot[];
  /** The annulled trade that this one replaces (4.2.3.5). */
  readonly corrects?: string;
  /** The journal entry that first answered for it. */
  readonly seq: number;
  /** The clearing member whose limit held it, if one did. */
  readonly heldFor?: string;
  /** Why it was rejected. */
  readonly reason?: string;
  /** The side that the reason is about, if it is about one. */
  readonly rejectedFor?: Side;
}

/** The ways in which a lot changes account (1.4.2.1). */
export type LotMove = "allocate" | "transfer" | "giveUp" | "transferPosition";

export type OperationEvent =
  | { type: "accept" }
  | { type: "hold"; clearingMember: string }
  | { type: "reject"; reason: string; side?: Side }
  | { type: "annul" }
  | { type: "expire" | "open" | "return" | "terminate" }
  | { type: LotMove | "net" | "admit" | "giveBack"; lots: readonly Lot[] }
  | { type: "advance" | "convert"; change: Partial<OperationContext> }
  | { type: "settle"; instruction: string };

export const operationMachine = setup({
  types: {} as { context: OperationContext; events: OperationEvent; input: OperationContext },
  guards: {
    nothingElsePending: ({ context, event }) =>
      event.type === "settle" &&
      context.lots.every((lot) => lot.settled === true || lot.instruction === event.instruction),
  },
  actions: {
    replaceLots: assign(({ event }) => ("lots" in event ? { lots: event.lots } : {})),
    amend: assign(({ event }) => ("change" in event ? event.change : {})),
    settleLots: assign(({ context, event }) => ({
      lots: context.lots.map((lot) =>
        event.type === "settle" && lot.instruction === event.instruction
          ? { ...lot, settled: true as const }
          : lot,
      ),
    })),
  },
}).createMachine({
  id: "operation",
  context: ({ input }) => input,
  initial: "received",
  states: {
    received: {
      on: {
        accept: "accepted",
        hold: { target: "held", actions: assign(({ event }) => ({ heldFor: event.clearingMember })) },
      },
    },
    held: {
      description: "Not novated: it would take a clearing member over its intraday limit.",
      on: {
        accept: "accepted",
        convert: { actions: "amend" },
        annul: "annulled",
        reject: {
          target: "rejected",
          actions: assign(({ event }) => ({ reason: event.reason, rejectedFor: event.side })),
        },
      },
    },
    accepted: {
      description: "Novated: the house is the seller to the buyer and the buyer to the seller.",
      on: {
        allocate: { actions: "replaceLots" },
        transfer: { actions: "replaceLots" },
        giveUp: { actions: "replaceLots" },
        transferPosition: { actions: "replaceLots" },
        admit: { actions: "replaceLots" },
        giveBack: { actions: "replaceLots" },
        advance: { actions: "amend" },
        convert: { actions: "amend" },
        annul: "annulled",
        expire: "expired",
        net: { target: "netted", actions: "replaceLots" },
        open: "outstanding",
        terminate: "terminated",
      },
    },
    outstanding: {
      description: "A repo or loan whose opening leg has settled, and whose return leg has not.",
      on: {
        advance: { actions: "amend" },
        convert: { actions: "amend" },
        transferPosition: { actions: "replaceLots" },
        return: "settled",
      },
    },
    netted: {
      description: "Its lots are part of settlement instructions.",
      on: {
        settle: [
          { guard: "nothingElsePending", target: "settled", actions: "settleLots" },
          { actions: "settleLots" },
        ],
      },
    },
    settled: { type: "final" },
    expired: {
      type: "final",
      description: "Its contract has expired, and was settled in cash or sent for delivery.",
    },
    terminated: { type: "final", description: "It ended before its term." },
    annulled: { type: "final" },
    rejected: { type: "final" },
  },
});
