import { closePrices } from "../prices/closing.ts";
import type { Segment, SessionRule } from "../segment.ts";
import { CLEARING_DAY, GENERAL_HOURS } from "./sessions.ts";

/** The sessions that every segment has, followed by its own. */
export function sessionRules(segment: Segment): SessionRule[] {
  return [
    { name: CLEARING_DAY, article: GENERAL_HOURS, onClose: [...closePrices, ...segment.atClose] },
    ...segment.sessions,
  ];
}
