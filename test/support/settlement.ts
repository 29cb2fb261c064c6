import { expect } from "vitest";
import { openHouse, party } from "./house.ts";
import { accountOf, MON, named, openShares } from "./shares.ts";

/** Made-up rates that keep the arithmetic short: 7.3% / 365 is 0.02% a day, and 36% / 360 is 0.1%. */
const RATES = { IBR_ON: "0.073", USURY: "0.36" };

/** Twenty days after Tuesday, so Monday's margin discounts by 1.004. */
export const TERM = "2025-03-03";

/** A term that a test sets to undefined is left out, as it would be on the wire. */
const asSent = (terms) => JSON.parse(JSON.stringify(terms));

async function withSettlement(house, day, rates) {
  for (const [index, value] of Object.entries(rates))
    await house.ok("fixing.set", { index, date: day, value });
  const confirm = (instruction, more) => house.ok("instruction.confirm", { instruction, ...more });
  return Object.assign(house, {
    confirm,
    submit: (terms) => house.ok("trade.submit", asSent(terms)),
    refused: (terms) => house.refusal("trade.submit", asSent(terms)),
    stateOf: async (tradeId) => (await house.ok("trade.get", named(tradeId))).state,
    instruction: async (id) =>
      (await house.list("instructions.list")).find(({ instruction }) => instruction === id),
    /** Confirms both sides of a leg in full. */
    async settle(tradeId, leg) {
      for (const side of ["buyer", "seller"]) await confirm(`BVC/${tradeId}/${leg}/${side}`);
    },
    /** As `{ "open/buyer": "pending" }`. */
    legs: async (tradeId, field = "state") =>
      Object.fromEntries(
        (await house.list("instructions.list", { operation: `BVC/${tradeId}` })).map((leg) => [
          leg.instruction.slice(`BVC/${tradeId}/`.length),
          leg[field],
        ]),
      ),
    /** One concept's lines, as `{ "2025-02-13 M001": 800 }`. */
    async paid(concept) {
      const totals = {};
      for (const { valueDate, member, amount } of await house.list("payments.list", { concept })) {
        const key = `${valueDate} ${member}`;
        totals[key] = (totals[key] ?? 0) + Number(amount);
      }
      return totals;
    },
    /** As `["M001/P1201", quantity, cash]`, in the order written. */
    records: async (recordType) =>
      (await house.list("records.list", { recordType }))
        .sort((a, b) => a.seq - b.seq)
        .map((record) => [accountOf(record), Number(record.quantity), Number(record.cash)]),
    alerts: async (kind) =>
      (await house.list("alerts.list")).filter((alert) => alert.kind === kind).map(({ subject }) => subject),
    async expectFlat() {
      const { assets } = await house.ok("balance.get");
      expect(assets.filter(({ total }) => total !== "0")).toEqual([]);
    },
    /** Flat, with nothing left open, and nothing kept for a fail. */
    async expectFinished() {
      await house.expectFlat();
      expect(await house.list("positions.list")).toEqual([]);
      expect(
        (await house.ok("balance.get")).houseAccounts.filter(({ account }) => account === "fails"),
      ).toEqual([]);
    },
  });
}

/** The house of `openShares`, with rates. */
export async function openSettlement({ day = MON, rates = RATES } = {}) {
  return withSettlement(await openShares(day), day, rates);
}

function twoLegs(tradeId, { buyer, seller, ...terms }) {
  return named(tradeId, { ...terms, buyer: party(buyer), seller: party(seller) });
}

const ON_SHARES = {
  instrument: "ECOPETROL",
  quantity: "1000",
  buyer: "M001/P1201",
  seller: "M002/P1201",
  returnDate: TERM,
};

/** M002 raises 1,900,000 from M001 on 1,000 ECOPETROL, and repays 1,900,000 × 1.004. */
export const repo = (tradeId, terms) =>
  twoLegs(tradeId, { ...ON_SHARES, product: "repo", cash: "1900000", returnCash: "1907600", ...terms });

/** M002 lends 1,000 ECOPETROL to M001, at a price of 2,000 × 1.004. */
export const loan = (tradeId, terms) =>
  twoLegs(tradeId, { ...ON_SHARES, product: "lending", price: "2008", premium: "5000", ...terms });

export const BOND = "TFIT10260331";

/** Fixed income at 09:00 on Monday, with the Ministry of Finance and a bond at 100 in bucket H4 (2.9%). */
export async function openBonds({ rates = RATES } = {}) {
  const house = await openHouse("fixedIncome");
  await house.at(`${MON} 09:00`);
  await Promise.all([
    house.admit("M001"),
    house.admit("M002"),
    house.admit("MHCP", { treasury: true }),
    house.openAccount("M001", "T0101"),
  ]);
  await house.ok("instrument.list", {
    instrument: BOND,
    product: "tes",
    expiry: "2031-03-26",
    duration: "4",
  });
  await house.ok("price.set", { instrument: BOND, kind: "close", price: "100", date: "2025-02-07" });
  const price = (kind, price) => house.ok("price.set", { instrument: BOND, kind, price });
  return withSettlement(Object.assign(house, { price }), MON, rates);
}

const ON_BONDS = { instrument: BOND, quantity: "1000000", buyer: "M001/P1101" };

/** M002 sells 1,000,000 of face value to M001 for 990,000, and buys it back for 990,000 × 1.004. */
export const sellBuyBack = (tradeId, terms) =>
  twoLegs(tradeId, {
    ...ON_BONDS,
    product: "sellBuyBack",
    seller: "M002/P1101",
    cash: "990000",
    returnDate: TERM,
    returnCash: "993960",
    ...terms,
  });

/** The Ministry lends 1,000,000 of face value to M001 until Tuesday. */
export const treasuryLoan = (tradeId, terms) =>
  twoLegs(tradeId, {
    ...ON_BONDS,
    product: "treasuryLending",
    seller: "MHCP/P1401",
    price: "100",
    premium: "27.40",
    returnDate: "2025-02-11",
    ...terms,
  });
