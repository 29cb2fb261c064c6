import { demandGuarantees, payInterest, releaseIdleShares } from "../collateral/daily.ts";
import { reviewFund } from "../fund/daily.ts";
import { applyCorporateEvents } from "../instruments/corporate-events.ts";
import { callAtOperatorPrices, lapseTriggers } from "../margin-calls/triggers.ts";
import { issuePayments, markLatePayments, openPayments, raiseUnpaid } from "../payments/daily.ts";
import { closePrices } from "../prices/closing.ts";
import type { Segment, SessionRule } from "../segment.ts";
import { runDailyStress } from "../stress/daily.ts";
import { rejectHeldTrades } from "../trades/held.ts";
import { runPositionTransfers } from "../trades/position-transfers.ts";
import { expireRegistrations } from "../trades/registration.ts";
import { CLEARING_DAY, COLLATERAL_SESSION, GENERAL_HOURS } from "./sessions.ts";

const article = GENERAL_HOURS;

/** The sessions that every segment has, followed by its own. */
export function sessionRules(segment: Segment): SessionRule[] {
  const accepting = new Set(Object.values(segment.products).map(({ session }) => session));
  return [
    {
      name: CLEARING_DAY,
      article,
      onOpen: [applyCorporateEvents, runPositionTransfers, ...segment.atOpen],
      onClose: [
        rejectHeldTrades,
        ...closePrices,
        lapseTriggers,
        ...segment.atClose,
        ...payInterest,
        ...runDailyStress,
        ...reviewFund,
        ...demandGuarantees,
        issuePayments,
      ],
    },
    {
      name: "dailySettlement",
      article,
      onOpen: [openPayments],
      onClose: [markLatePayments, callAtOperatorPrices],
    },
    { name: "lateSettlement", article, after: ["dailySettlement"], onClose: [raiseUnpaid] },
    { name: COLLATERAL_SESSION, article, onOpen: [releaseIdleShares] },
    ...segment.sessions.map((rule) =>
      accepting.has(rule.name)
        ? { ...rule, onClose: [rejectHeldTrades, expireRegistrations, ...(rule.onClose ?? [])] }
        : rule,
    ),
  ];
}
