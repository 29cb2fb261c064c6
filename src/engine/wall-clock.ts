import { daysBetween } from "../basics/dates.ts";
import { Failure } from "../basics/failure.ts";
import { BEFORE_THE_CLOCK, dateAt, type Instant, instantOf } from "../basics/instants.ts";

/** Time gone by fires sessions, deadlines and expiries for good, so a clock with the wrong year must not be believed. */
const MAX_LEAP_DAYS = 90;
const DAY_MS = 86_400_000;

export function requireNoLeap(last: Instant, now: Instant): void {
  if (last === BEFORE_THE_CLOCK || daysBetween(dateAt(last), dateAt(now)) <= MAX_LEAP_DAYS) return;
  throw new Failure(
    `The machine's clock says ${dateAt(now)}, which is more than ${MAX_LEAP_DAYS} days after the house's ${dateAt(last)}. Correct it or, if it is right, start the server with --catch-up.`,
  );
}

/** The same clock, except that it throws for as long as it is too far ahead of its last good reading. */
export function withoutLeaps(wallTime: () => number): () => number {
  let last = wallTime();
  return () => {
    const now = wallTime();
    if (now - last > MAX_LEAP_DAYS * DAY_MS) requireNoLeap(instantOf(last), instantOf(now));
    last = Math.max(last, now);
    return now;
  };
}
