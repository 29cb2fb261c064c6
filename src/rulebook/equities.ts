import { ANY_KEY, KINDS, type Parameter, printed, projectDefault } from "./parameter.ts";
import { byShare } from "./share-futures.ts";

// The margin parameters of this segment (4.5.3.1) are missing from our copy.

export const settlementDays: Parameter = {
  name: "settlementDays",
  description: "Business days from a spot trade to its settlement.",
  kind: KINDS.count,
  builtIn: printed("4.8.1.3", { [ANY_KEY]: "2" }),
};

export const shareFluctuation: Parameter = {
  name: "fluctuation",
  description: "The price move that margin covers: that of the share's future in 2.5.1.4, otherwise 25%.",
  keyedBy: "share",
  newKeys: "instruments",
  kind: KINDS.fraction,
  builtIn: projectDefault({ ...byShare("fluctuation"), [ANY_KEY]: "0.25" }),
};

export const blockCredit: Parameter = {
  name: "blockCredit",
  description: "The part of the margin returned where blocks 2 and 3 offset each other.",
  keyedBy: "share",
  newKeys: "instruments",
  kind: KINDS.fraction,
  builtIn: projectDefault("1"),
};

const PAIR = "two shares, as `FIRST:SECOND`";

export const shareSpreadCredit: Parameter = {
  name: "spreadCredit",
  description: "The part of the margin returned on opposite positions in two shares. None until set.",
  keyedBy: PAIR,
  newKeys: /^[^:]+:[^:]+$/,
  kind: KINDS.fraction,
  builtIn: [],
};

export const shareSpreadRatio: Parameter = {
  name: "spreadRatio",
  description: "How many of the first share and of the second make one spread.",
  keyedBy: PAIR,
  newKeys: /^[^:]+:[^:]+$/,
  kind: KINDS.ratio,
  builtIn: projectDefault("1/1"),
};

export const shareSpreadOrder: Parameter = {
  name: "spreadOrder",
  description: "The turn in which a pair offsets. Pairs of equal order go by key.",
  keyedBy: PAIR,
  newKeys: /^[^:]+:[^:]+$/,
  kind: KINDS.count,
  builtIn: projectDefault("999"),
};

export const shareCallThreshold: Parameter = {
  name: "callThreshold",
  description:
    "The move from the previous close that triggers a margin call: that of the share's future in 2.5.1.4. A share with none takes `callThresholdRatio` of its fluctuation.",
  keyedBy: "share",
  newKeys: "instruments",
  kind: KINDS.fraction,
  builtIn: projectDefault(byShare("callThreshold")),
};
