import { assign, setup } from "xstate";

/** One account's simulated risk at the call prices: collateral − margin + variation (2.5.1.5). */
export interface AccountRisk {
  readonly member: string;
  readonly account: string;
  readonly collateral: string;
  readonly margin: string;
  readonly variation: string;
  readonly risk: string;
}

export interface Demand {
  /** Still owed. */
  readonly amount: string;
  /** All that has been called, paid or not. */
  readonly called: string;
  readonly prices: readonly { readonly instrument: string; readonly price: string }[];
  /** Those whose risk is negative. */
  readonly accounts: readonly AccountRisk[];
  /** The individual and extraordinary guarantees that were set against them. */
  readonly guarantees: string;
}

export interface MarginCallContext extends Demand {
  readonly marginCall: string;
  readonly member: string;
  readonly calledAt: string;
  readonly dueAt: string;
}

export type MarginCallEvent =
  | { type: "raise"; demand: Demand }
  | { type: "cover"; amount: string }
  | { type: "miss" }
  | { type: "withdraw" };

export const marginCallMachine = setup({
  types: {} as { context: MarginCallContext; events: MarginCallEvent; input: MarginCallContext },
  guards: {
    nothingOwed: ({ event }) => event.type === "cover" && event.amount === "0.00",
  },
  actions: {
    raise: assign(({ event }) => (event.type === "raise" ? event.demand : {})),
    reduce: assign(({ event }) => (event.type === "cover" ? { amount: event.amount } : {})),
  },
}).createMachine({
  id: "marginCall",
  context: ({ input }) => input,
  initial: "open",
  states: {
    open: {
      on: {
        raise: { actions: "raise" },
        cover: [{ guard: "nothingOwed", target: "met", actions: "reduce" }, { actions: "reduce" }],
        miss: "late",
        withdraw: "withdrawn",
      },
    },
    late: {
      description: "Not met within the hour.",
      on: {
        raise: { actions: "raise" },
        cover: [{ guard: "nothingOwed", target: "met", actions: "reduce" }, { actions: "reduce" }],
        withdraw: "withdrawn",
      },
    },
    met: { type: "final" },
    withdrawn: { type: "final" },
  },
});
