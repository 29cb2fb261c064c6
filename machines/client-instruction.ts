import { assign, setup } from "xstate";

/** What one client of an omnibus account delivers to its member, or receives from it (4.4.3.19). */
export interface ClientInstructionContext {
  readonly clientInstruction: string;
  /** The omnibus account's own instruction. */
  readonly instruction: string;
  readonly member: string;
  readonly account: string;
  readonly clearingMember: string;
  readonly client: string;
  readonly instrument: string;
  readonly tradeDate: string;
  readonly settlementDate: string;
  readonly quantity: string;
  /** For the member's books. It moves between the member and its client, outside the house. */
  readonly cash: string;
  readonly pending: string;
}

export type ClientInstructionEvent =
  | { type: "confirm"; pending: string }
  | { type: "convert"; instrument: string; quantity: string; pending: string };

export const clientInstructionMachine = setup({
  types: {} as {
    context: ClientInstructionContext;
    events: ClientInstructionEvent;
    input: ClientInstructionContext;
  },
  guards: { nothingPending: ({ event }) => event.pending === "0" },
  actions: {
    reducePending: assign(({ event }) => ({ pending: event.pending })),
    convert: assign(({ event }) =>
      event.type === "convert"
        ? { instrument: event.instrument, quantity: event.quantity, pending: event.pending }
        : {},
    ),
  },
}).createMachine({
  id: "clientInstruction",
  context: ({ input }) => input,
  initial: "pending",
  states: {
    pending: {
      description: "Only the member answers for it, so the house never marks it late.",
      on: {
        confirm: [
          { guard: "nothingPending", target: "settled", actions: "reducePending" },
          { actions: "reducePending" },
        ],
        convert: { actions: "convert" },
      },
    },
    settled: { type: "final" },
  },
});
