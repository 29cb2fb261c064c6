import { openHouse, party } from "./house.ts";

export const NOTIONAL = 10_000_000_000;
export const T1 = { venue: "OTC", tradeId: "T1" };

/** One month from Thursday 20 March 2025. Its end, Easter Sunday, moves to the 21st: 32 days. */
export const ONE_MONTH = {
  product: "ois",
  quantity: String(NOTIONAL),
  price: "0.09",
  start: "2025-03-20",
  end: "2025-04-20",
};

/** The discount factor of a flat curve. */
export const flat = (rate, days) => Math.exp((-rate * days) / 365);

/** Two members in the swaps segment, with a flat peso curve unless `rate` is null. */
export async function openSwaps({ date = "2025-03-18", rate = "0.08", limit = undefined } = {}) {
  const house = await openHouse("swaps");
  await house.at(`${date} 10:00`);
  await house.admit("M001", limit && { intradayLimit: limit });
  await house.admit("M002");
  const terms = (fields) => ({
    ...T1,
    ...ONE_MONTH,
    buyer: party("M001/P0101"),
    seller: party("M002/P0101"),
    ...fields,
  });
  const swaps = {
    ...house,
    terms,
    submit: (fields) => house.ok("trade.submit", terms(fields)),
    refused: (fields) => house.refusal("trade.submit", terms(fields)),
    curve: (day, level, curve = "IBR") =>
      house.ok("curve.set", { curve, date: day, points: [{ days: 365, rate: level }] }),
    fix: (index, day, value) => house.ok("fixing.set", { index, date: day, value }),
    npv: async (tradeId = "T1") => Number((await house.ok("valuation.get", { ...T1, tradeId })).npv),
    /** What a member receives under a concept on a date, or undefined if there is no such line. */
    async paid(valueDate, concept, member = "M001") {
      const [line] = await house.list("payments.list", { valueDate, concept, member });
      return line && Number(line.amount);
    },
    /** Nobody confirms payments here, so the alerts for those are left out. */
    alerts: async () =>
      (await house.list("alerts.list"))
        .map(({ alert }) => alert)
        .filter((alert) => alert.startsWith("missing")),
  };
  if (rate !== null) await swaps.curve(date, rate);
  return swaps;
}
