import { KINDS, type Parameter, printed } from "./parameter.ts";

/** The duration buckets of 2.5.1.4, item 1. */
export const BUCKETS = ["H1", "H2", "H3", "H4", "H5", "H6", "H7", "H8"] as const;

export type Bucket = (typeof BUCKETS)[number];

/** One printed column, from H1 to H8. */
export function byBucket(column: string): Record<string, string> {
  return Object.fromEntries(column.split(" ").map((value, index) => [BUCKETS[index], value]));
}

export const BUCKET_FLUCTUATIONS = byBucket("0.005 0.008 0.018 0.029 0.042 0.059 0.086 0.132");

export const bucketEnd: Parameter = {
  name: "bucketEnd",
  description: "The modified duration, in years, at which a bucket ends and the next begins.",
  keyedBy: "bucket",
  newKeys: "none",
  kind: KINDS.positive,
  builtIn: printed("2.5.1.4", byBucket("0.75 1.5 3 5 7 10 15 20")),
};

export const duration: Parameter = {
  name: "duration",
  description:
    "A bond's modified duration, in years. `instrument.list` sets it; update it each month (2.5.1.4).",
  keyedBy: "bond",
  kind: KINDS.number,
  builtIn: [],
};
