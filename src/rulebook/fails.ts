import { ANY_KEY, type BuiltInValue, KINDS, type Parameter, printed, projectDefault } from "./parameter.ts";

function cashSettlementDays(builtIn: readonly BuiltInValue[]): Parameter {
  return {
    name: "cashSettlementDays",
    description:
      "The business day after its settlement date on which a late delivery is settled in cash, as the settlement session ends.",
    keyedBy: "product",
    newKeys: "none",
    kind: KINDS.count,
    builtIn,
  };
}

function cashPriceMarkup(builtIn: readonly BuiltInValue[]): Parameter {
  return {
    name: "cashPriceMarkup",
    description:
      "What a cash settlement adds to the last close. Except for Treasury lending, it is at most the instrument's fluctuation.",
    keyedBy: "product",
    newKeys: "none",
    kind: KINDS.fraction,
    builtIn,
  };
}

export interface FailTables {
  readonly days: Parameter;
  readonly markup: Parameter;
}

export const EQUITY_FAILS: FailTables = {
  // Item 25 of 4.7.1.1 says five days, which would leave no time for the buy-in of item 23.
  days: cashSettlementDays([
    ...printed("4.7.1.1", { spot: "7", lending: "7" }),
    ...projectDefault({ repo: "7" }),
  ]),
  markup: cashPriceMarkup([
    ...printed("4.4.3.36", { spot: "0.2" }),
    ...printed("4.4.3.34", { lending: "0.2" }),
    ...projectDefault({ repo: "0.2" }),
  ]),
};

export const BOND_FAILS: FailTables = {
  days: cashSettlementDays([
    ...printed("3.4.3.18", { sellBuyBack: "3" }),
    ...projectDefault({ treasuryLending: "3" }),
  ]),
  markup: cashPriceMarkup([
    ...printed("3.4.3.17", { sellBuyBack: "0.02" }),
    ...printed("3.4.3.13", { treasuryLending: "0.04" }),
  ]),
};

export const retryDays: Parameter = {
  name: "retryDays",
  description:
    "For how many business days a late delivery is only retried. From the next, the house may buy the shares in.",
  kind: KINDS.count,
  builtIn: printed("4.7.1.1", { [ANY_KEY]: "4" }),
};
