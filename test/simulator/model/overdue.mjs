import { check } from "./violation.mjs";

/** After a close, nothing may still be waiting for a moment that has passed. */
export async function checkNothingOverdue(house, segment) {
  const requireNone = async (type, state, isOverdue = () => true) => {
    const item = (await house.list(segment, type, { state })).find(isOverdue);
    check(item === undefined, () => `In ${segment}, this is still ${state}: ${JSON.stringify(item)}`);
  };
  const isDue = ({ dueDate, settlementDate, valueDate }) =>
    (dueDate ?? settlementDate ?? valueDate) <= house.today;
  // A future whose final price came late is delivered after its date, and a closure can push dollars past a holiday of theirs.
  const isNettedOnItsDate = ({ product, venue, dueDate }) =>
    product === "spot" && venue !== "delivery" && (segment !== "fx" || house.calendar.includes(dueDate));
  const settles = segment !== "derivatives" && segment !== "swaps";
  await Promise.all([
    requireNone("trades.list", "held"),
    requireNone("giveUps.list", "requested"),
    settles && requireNone("trades.list", "accepted", (trade) => isNettedOnItsDate(trade) && isDue(trade)),
    settles && requireNone("instructions.list", "pending", isDue),
    // A return leg waits for its opening, and an opening may wait for its agents all day.
    settles &&
      requireNone(
        "instructions.list",
        "scheduled",
        ({ leg, settlementDate }) => leg !== "return" && settlementDate <= house.in(-1),
      ),
  ]);
}
