import { setup } from "xstate";

export type AccountKind = "own" | "client" | "omnibus" | "gross" | "daily" | "residual";

export interface Holder {
  readonly docType: string;
  readonly docNumber: string;
  readonly checkDigit?: string;
  readonly name: string;
}

/** An account and those who answer for it. */
export interface AccountRef {
  readonly member: string;
  readonly account: string;
  readonly clearingMember: string;
}

export interface AccountContext extends AccountRef {
  readonly kind: AccountKind;
  readonly holder?: Holder;
  /** The only products that it registers, where the rulebook reserves it for some. */
  readonly products?: readonly string[];
}

export type AccountEvent = { type: "suspend" } | { type: "reinstate" } | { type: "close" };

export const accountMachine = setup({
  types: {} as { context: AccountContext; events: AccountEvent; input: AccountContext },
}).createMachine({
  id: "account",
  context: ({ input }) => input,
  initial: "active",
  states: {
    active: { on: { suspend: "suspended", close: "closed" } },
    suspended: {
      description: "Takes no new trades; what it holds still settles.",
      on: { reinstate: "active", close: "closed" },
    },
    closed: { type: "final" },
  },
});
