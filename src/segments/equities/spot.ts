import { round } from "../../basics/decimal.ts";
import { refuse } from "../../basics/refusal.ts";
import { requireNotSuspended } from "../../clearing/instruments/suspensions.ts";
import { BY_OPERATOR, parameterValue, settingOf } from "../../clearing/parameters/values.ts";
import type { Product } from "../../clearing/segment.ts";
import { calendarOf } from "../../clearing/time/calendars.ts";
import { eligibility } from "../../rulebook/eligible-shares.ts";
import { settlementDays } from "../../rulebook/equities.ts";

const ARTICLE = "4.8.1.3";

/** A cash trade in shares (operación de contado). */
export const spot: Product = {
  session: "spotAcceptance",
  bilateral: false,
  quantityDecimals: 0,

  terms: (ctx) => ({
    multiplier: "1",
    dueDate: calendarOf(ctx).add(ctx.today, Number(parameterValue(ctx, settlementDays))),
  }),

  requireEligible(ctx, instrument) {
    const { value = "not on the list", source = ARTICLE } = settingOf(ctx, eligibility, instrument) ?? {};
    if (value !== "active") {
      refuse("not-eligible", `${instrument} is not eligible on ${ctx.today}: it is ${value}.`, {
        field: "instrument",
        article: source === BY_OPERATOR ? ARTICLE : source,
      });
    }
    requireNotSuspended(ctx.book, instrument, ARTICLE);
  },

  // Whole pesos, trade by trade (4.4.3.13).
  cashFor: (value) => round(value, 0),
  bucketOf: ({ dueDate }) => dueDate,
};
