import { assign, setup } from "xstate";

/** An account at the depository, with its holder's document. */
export interface Investor {
  readonly docType: "CC" | "CE" | "NIT" | "TI" | "PA" | "NIP";
  readonly docNumber: string;
  readonly account: string;
}

export interface OrderContext {
  readonly offering: string;
  readonly form: number;
  readonly round: 1 | 2;
  readonly agent: string;
  readonly investor: Investor;
  readonly name: string;
  readonly fiduciary?: string;
  readonly reference: string;
  readonly units: string;
  /** What the investor could subscribe just before this order. */
  readonly available: string;
  readonly enteredAt: string;
  readonly enteredBy: string;
  /** The journal entry that entered or last changed it, which settles ties at allotment. */
  readonly arrival: number;
  readonly reason?: string;
}

export type OrderEvent =
  { type: "amend"; changes: Partial<OrderContext> } | { type: "delete" | "reject"; reason?: string };

const STANDING = {
  on: {
    amend: { target: "modified", actions: "note" },
    delete: { target: "deleted", actions: "note" },
    reject: { target: "rejected", actions: "note" },
  },
} as const;

export const orderMachine = setup({
  types: {} as { context: OrderContext; events: OrderEvent; input: OrderContext },
  actions: {
    note: assign(({ event }) => (event.type === "amend" ? event.changes : { reason: event.reason })),
  },
}).createMachine({
  id: "order",
  context: ({ input }) => input,
  initial: "entered",
  states: {
    entered: STANDING,
    modified: STANDING,
    deleted: { type: "final" },
    rejected: { type: "final" },
  },
});
