import { sign } from "../../basics/decimal.ts";
import type { CloseOutRules } from "../../clearing/defaults/rules.ts";
import { netQuantity } from "../../clearing/positions/positions.ts";
import { CLEARING_SEGMENTS } from "../crossings.ts";

/** Each swap has its own price: the value of its unpaid flows to its buyer. The variation paid so far comes off it. */
export const swapsCloseOut: CloseOutRules = {
  reaches: CLEARING_SEGMENTS,
  subjectOf: ({ bucket }) => bucket,
  worth: (_ctx, position, npv) => npv.times(sign(netQuantity(position))).minus(position.value),
};
