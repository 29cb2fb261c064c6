import { assign, setup } from "xstate";

/** In the order of 4.4.3.20. */
export const INSTRUCTION_KINDS = [
  "deliverVsPayment",
  "receiveVsPayment",
  "deliverWithPayment",
  "receiveWithPayment",
  "deliverFree",
  "receiveFree",
  "payOnly",
  "collectOnly",
  "nil",
] as const;

export type InstructionKind = (typeof INSTRUCTION_KINDS)[number];

/** The two legs of a repo or loan, the cash that unwinds a failed repo, and a dividend owed. */
export const LEGS = ["open", "return", "fail", "dividend"] as const;

export type Leg = (typeof LEGS)[number];

export interface InstructionContext {
  readonly instruction: string;
  readonly member: string;
  readonly account: string;
  readonly clearingMember: string;
  readonly product: string;
  readonly instrument: string;
  readonly tradeDate: string;
  readonly settlementDate: string;
  /** The session in which it settles, and at whose end it is late. */
  readonly session: string;
  readonly kind: InstructionKind;
  /** Signed as the member sees it: positive is received. */
  readonly quantity: string;
  readonly cash: string;
  /** What its securities are marked against, positive when received. */
  readonly value: string;
  /** What has yet to move on each leg, unsigned. */
  readonly pending: string;
  readonly pendingCash: string;

  readonly operation?: string;
  readonly leg?: Leg;
  /** Those that deliver to each other. Without one, it faces all spot instructions in its instrument. */
  readonly pair?: string;
  /** The instruction that it was split from. */
  readonly parent?: string;
  readonly custodian?: string;
  /** Who moves its cash, if not the member: a paying agent, or the clearing member once the cash is late. */
  readonly payer?: string;

  /** Cash given back for securities that have not come, signed (4.4.3.20, stage 6). */
  readonly refunded?: string;
  /** What its member has put up for the house to buy the securities, and how many have been bought. */
  readonly buyInFunds?: string;
  readonly boughtIn?: string;
  /** The securities that were never delivered but paid for instead, and the pesos paid for them. */
  readonly inCash?: string;
  readonly cashInLieu?: string;
}

/** The events that carry the new values of the fields that they change. */
type Amendment =
  | "split"
  | "convert"
  | "advance"
  | "assign"
  | "handOver"
  | "refund"
  | "buyIn"
  | "miss"
  | "confirm"
  | "cashSettle"
  | "cancel";

export type InstructionEvent =
  { type: "release" | "exclude" | "include" } | { type: Amendment; change: Partial<InstructionContext> };

function after({
  context,
  event,
}: {
  context: InstructionContext;
  event: InstructionEvent;
}): InstructionContext {
  return "change" in event ? { ...context, ...event.change } : context;
}

const amend = { actions: "amend" } as const;
const cancel = { target: "cancelled", actions: "amend" } as const;

export const instructionMachine = setup({
  types: {} as { context: InstructionContext; events: InstructionEvent; input: InstructionContext },
  guards: {
    nothingPending: (step) => after(step).pending === "0" && after(step).pendingCash === "0",
    endedInCash: (step) =>
      after(step).pending === "0" && after(step).pendingCash === "0" && after(step).inCash !== undefined,
  },
  actions: { amend: assign(after) },
}).createMachine({
  id: "instruction",
  context: ({ input }) => input,
  initial: "scheduled",
  states: {
    scheduled: {
      description: "Not yet sent to the depository.",
      on: {
        release: "pending",
        exclude: "excluded",
        advance: amend,
        assign: amend,
        handOver: amend,
        split: amend,
        convert: amend,
        cancel,
      },
    },
    excluded: {
      description: "A repo's return leg, held back by the member that pays it (4.4.3.6).",
      on: { include: "scheduled", handOver: amend, convert: amend, cancel },
    },
    pending: {
      on: {
        confirm: [{ guard: "nothingPending", target: "settled", actions: "amend" }, amend],
        miss: { target: "late", actions: "amend" },
        handOver: amend,
        split: amend,
        convert: amend,
        cancel,
      },
    },
    late: {
      description: "A leg was still unconfirmed at its deadline. The depository tries again each day.",
      on: {
        confirm: [
          { guard: "endedInCash", target: "cashSettled", actions: "amend" },
          { guard: "nothingPending", target: "settled", actions: "amend" },
          amend,
        ],
        cashSettle: [{ guard: "nothingPending", target: "cashSettled", actions: "amend" }, amend],
        refund: amend,
        buyIn: amend,
        assign: amend,
        handOver: amend,
        convert: amend,
        cancel,
      },
    },
    settled: { type: "final" },
    cashSettled: { type: "final", description: "Cash was paid in place of some or all of its securities." },
    cancelled: {
      type: "final",
      description: "Its trade was annulled, or ended when its opening leg failed.",
    },
  },
});
