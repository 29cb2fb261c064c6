import { all, CLEARING } from "./market.mjs";
import { CLEARING_MEMBERS, CODES, clearerOf } from "./members.mjs";
import { priceOf } from "./prices.mjs";

const reason = "It has stopped paying.";

/** A member stops paying on one day, is declared on a later one, and is closed out over the next few. */
export async function advanceDefault(market, member) {
  const { random } = market;
  const operate = (segment, type, fields) => market.send("operator", segment, type, { member, ...fields });
  if (!market.delinquent.has(member)) {
    market.delinquent.add(member);
    await operate(random.pick(CLEARING), "default.prevent", { reason });
    return;
  }
  if (!market.declared.has(member)) {
    market.declared.add(member);
    await operate(random.pick(CLEARING), "default.declare", { reason });
  }
  await all(CLEARING, async (segment) => {
    const { state, toCloseOut } = (await market.list(segment, "defaults.list", { member })).at(-1) ?? {};
    // A future may be delivered to the member after its default in equities has ended.
    if (state === "covered" || state === "exhausted") {
      const positions = await market.list(segment, "positions.list");
      if (positions.some(({ clearingMember }) => clearingMember === member))
        await operate(segment, "default.declare", { reason });
    }
    if (state === "closedOut" || state === "absorbing")
      await operate(segment, "default.absorb", random.chance(0.5) ? { through: "continuity" } : {});
    if (state !== "declared") return;
    const takers = CLEARING_MEMBERS.filter((other) => !market.delinquent.has(other));
    if (random.chance(0.35)) {
      const account = random.pick(segment === "equities" ? ["T0101", "G0001", "O0001"] : ["T0101"]);
      const from = { member: random.pick(CODES.filter((code) => clearerOf(code) === member)), account };
      await operate(segment, "default.port", { from, to: { member: random.pick(takers), account } });
      return;
    }
    const bids = toCloseOut
      .filter(() => random.chance(0.9))
      .map(({ subject }) => ({
        subject,
        price: segment === "swaps" ? `${random.between(-5_000_000, 5_000_000)}` : priceOf(market, subject),
        member: random.pick(takers),
      }));
    await operate(segment, "default.closeOut", bids.length > 0 ? { bids } : {});
  });
}
