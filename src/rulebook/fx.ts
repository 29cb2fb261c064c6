import { hours } from "./hours.ts";
import { ANY_KEY, KINDS, type Parameter, printed, projectDefault, sameValue } from "./parameter.ts";

/** By the business days left until the value date: T+0 to T+3 (6.6.1.4). */
export const TERM_GROUPS = ["Spot", "N1", "N2", "N3"] as const;

/** Part 6's hours (6.7.1.1) are missing from our copy. */
export const fxHours: Parameter = hours(
  projectDefault({
    acceptance: "08:00-16:00",
    sameDayAcceptance: "08:00-13:00",
    payIn: "13:15-14:30",
    payOut: "13:15-17:00",
  }),
);

export const fxFluctuation: Parameter = {
  name: "fluctuation",
  description: "The move in the dollar that margin covers.",
  keyedBy: "remaining term",
  newKeys: "none",
  kind: KINDS.fraction,
  builtIn: printed("6.6.1.4", sameValue("0.063", TERM_GROUPS)),
};

export const fxCallThreshold: Parameter = {
  name: "callThreshold",
  description: "The move from the reference rate that triggers a margin call.",
  kind: KINDS.fraction,
  builtIn: projectDefault("0.0381"),
};

export const defaultLole: Parameter = {
  name: "defaultLole",
  description: "The delivery limit, in dollars, of a clearing member that has none of its own.",
  kind: KINDS.number,
  builtIn: projectDefault("100000000"),
};

export const payOutAttempts: Parameter = {
  name: "payOutAttempts",
  description: "How many times the house orders a pay-out by itself, before a rejection goes to an operator.",
  kind: KINDS.count,
  builtIn: projectDefault("3"),
};

export const contingencyLole: Parameter = {
  name: "contingencyLole",
  description: "The part of its delivery limit that a member keeps while it pays through another.",
  kind: KINDS.fraction,
  builtIn: printed("6.5.3.12", { [ANY_KEY]: "0.5" }),
};

export const contingencyMinutes: Parameter = {
  name: "contingencyMinutes",
  description: "How much earlier a member must pay in while it pays through another.",
  kind: KINDS.count,
  builtIn: printed("6.5.3.12", { [ANY_KEY]: "30" }),
};

export const contingencyMonths: Parameter = {
  name: "contingencyMonths",
  description: "For how long a member may pay through another.",
  kind: KINDS.count,
  builtIn: printed("6.5.3.12", { [ANY_KEY]: "4" }),
};
