import { type CloseOutRules, worthAtPrice } from "../../clearing/defaults/rules.ts";
import { CLEARING_SEGMENTS } from "../crossings.ts";
import { sellBuyBack } from "./products.ts";

/** The price is a percentage of face value, which for a UVR bond is in that unit. */
export const bondCloseOut: CloseOutRules = {
  reaches: CLEARING_SEGMENTS,
  worth: (ctx, position, price) =>
    worthAtPrice(position, price, sellBuyBack.terms(ctx, position.instrument).multiplier),
};
