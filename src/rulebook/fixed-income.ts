import { BUCKET_FLUCTUATIONS, byBucket } from "./bonds.ts";
import { KINDS, type Parameter, projectDefault } from "./parameter.ts";

// The risk parameters of Part 3 are missing from our copy. Those of the TES futures (2.5.1.4) stand in.

export const bondFluctuation: Parameter = {
  name: "fluctuation",
  description: "The price move that margin covers.",
  keyedBy: "bucket",
  newKeys: "none",
  kind: KINDS.fraction,
  builtIn: projectDefault(BUCKET_FLUCTUATIONS),
};

export const bondCallThreshold: Parameter = {
  name: "callThreshold",
  description: "The move from the previous close that triggers a margin call.",
  keyedBy: "bucket",
  newKeys: "none",
  kind: KINDS.fraction,
  builtIn: projectDefault(byBucket("0.0031 0.0049 0.0114 0.0181 0.026 0.0368 0.053 0.0806")),
};
