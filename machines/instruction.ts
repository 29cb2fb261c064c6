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

/** What has yet to move on each leg, unsigned. */
export interface Pending {
  readonly pending: string;
  readonly pendingCash: string;
}

export interface InstructionContext extends Pending {
  readonly instruction: string;
  readonly member: string;
  readonly account: string;
  readonly clearingMember: string;
  readonly instrument: string;
  readonly tradeDate: string;
  readonly settlementDate: string;
  readonly kind: InstructionKind;
  /** Signed as the member sees it: positive is received. */
  readonly quantity: string;
  readonly cash: string;
  /** Its trades at their own prices before rounding, positive when bought. */
  readonly value: string;
}

export type InstructionEvent = ({ type: "confirm" } & Pending) | { type: "miss" };

export const instructionMachine = setup({
  types: {} as { context: InstructionContext; events: InstructionEvent; input: InstructionContext },
  guards: {
    bothLegsDone: ({ event }) =>
      event.type === "confirm" && event.pending === "0" && event.pendingCash === "0",
  },
  actions: {
    reducePending: assign(({ event }) =>
      event.type === "confirm" ? { pending: event.pending, pendingCash: event.pendingCash } : {},
    ),
  },
}).createMachine({
  id: "instruction",
  context: ({ input }) => input,
  initial: "pending",
  states: {
    pending: {
      on: {
        confirm: [
          { guard: "bothLegsDone", target: "settled", actions: "reducePending" },
          { actions: "reducePending" },
        ],
        miss: "late",
      },
    },
    late: {
      description: "A leg was still unconfirmed at its deadline.",
      on: {
        confirm: [
          { guard: "bothLegsDone", target: "settled", actions: "reducePending" },
          { actions: "reducePending" },
        ],
      },
    },
    settled: { type: "final" },
  },
});
