import fc from "fast-check";
import { expect, test } from "vitest";
import { setLatenessFixings } from "../support/fees.ts";
import { MON, openFx } from "../support/fx.ts";

const CLEARING = { M001: "M001", N001: "M001", M002: "M002", M003: "M003" };
const LEGS = { COP: "cash", USD: "securities" };

const trades = fc.array(
  fc.record({
    sides: fc.shuffledSubarray(Object.keys(CLEARING), { minLength: 2, maxLength: 2 }),
    quantity: fc.constantFrom(100_000n, 250_000n, 350_000n),
    price: fc.bigInt(3_950n, 4_050n),
  }),
  { minLength: 2, maxLength: 6 },
);

const everyLeg = ["M001", "M002", "M003"].flatMap((member) =>
  Object.keys(LEGS).map((currency) => `${member} ${currency}`),
);

/** The order in which the legs are reported, pay-outs among them, and how many come before the deadline. */
const reports = fc.record({
  order: fc.shuffledSubarray(everyLeg, { minLength: everyLeg.length }),
  inTime: fc.nat(everyLeg.length),
});

/** 6.5.3.2 and 6.5.3.3: what each clearing member receives, by `MEMBER CURRENCY`. */
function netOf(made) {
  const net = Object.fromEntries(everyLeg.map((leg) => [leg, 0n]));
  for (const { sides, quantity, price } of made) {
    for (const [member, sign] of [
      [CLEARING[sides[0]], 1n],
      [CLEARING[sides[1]], -1n],
    ]) {
      net[`${member} USD`] += sign * quantity;
      net[`${member} COP`] -= sign * quantity * price;
    }
  }
  return net;
}

test("in no order of pay-ins does the house order or book a pay-out that it does not hold", () =>
  fc.assert(
    fc.asyncProperty(trades, reports, async (made, { order, inTime }) => {
      const house = await openFx();
      await setLatenessFixings(house);
      for (const [place, { sides, quantity, price }] of made.entries()) {
        const [buyer, seller] = sides.map((member) => `${member}/P0101`);
        await house.trade(`T${place}`, {
          buyer,
          seller,
          quantity: `${quantity}`,
          price: `${price}`,
          valueDate: MON,
        });
      }
      await house.at(`${MON} 13:15`);
      const net = netOf(made);
      const unpaid = new Set(everyLeg.filter((leg) => net[leg] < 0n));
      const paidIn = { COP: 0n, USD: 0n };

      for (const [place, leg] of order.entries()) {
        if (place === inTime) await house.at(`${MON} 17:30`);
        if (net[leg] === 0n) continue;
        const [member, currency] = leg.split(" ");
        await house.confirm(member, LEGS[currency], MON);
        if (unpaid.delete(leg)) paidIn[currency] -= net[leg];

        const paidOut = { COP: 0n, USD: 0n };
        for (const transfer of await house.list("fundsTransfers.list")) {
          const amount = BigInt(transfer.amount);
          expect(amount).toBe(net[`${transfer.member} ${transfer.currency}`]);
          if (amount > 0n && ["ordered", "settled"].includes(transfer.state))
            paidOut[transfer.currency] += amount;
        }
        expect(paidOut).toEqual(unpaid.size > 0 ? { COP: 0n, USD: 0n } : paidIn);
        // The house's account is signed like a member's position: negative while it holds what it is to hand on.
        const { flat, houseAccounts } = await house.ok("balance.get");
        expect(flat).toBe(true);
        expect(houseAccounts.filter(({ balance }) => BigInt(balance) > 0n)).toEqual([]);
      }
      expect(new Set(Object.values(await house.instructions(MON)))).toEqual(new Set(["settled"]));
      expect(await house.list("positions.list")).toEqual([]);
      expect(await house.list("alerts.list")).toEqual([]);
    }),
    { seed: 6, numRuns: 15 },
  ));
