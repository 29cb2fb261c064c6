import { openHouse } from "./house.ts";

/** With a notice on Tuesday 19 August 2025. */
export const [FIRST_DAY, SECOND_ROUND, LAST_DAY] = ["2025-08-20", "2025-08-27", "2025-09-02"];
export const [ALLOTMENT, PAYMENT, REGISTRATION] = ["2025-09-03", "2025-09-04", "2025-09-05"];

export const offering = "O1";
export const TERMS = {
  offering,
  instrument: "PEI",
  units: "1000",
  price: "70000",
  minimumUnits: "10",
  factor: "0.166847279406394",
  noticeDate: "2025-08-19",
  agents: ["002", "007"],
  custodians: ["101", "102"],
  issuer: "PEI",
};

export const investor = (n) => ({ docType: "CC", docNumber: `${10000 + n}`, account: `${700000 + n}` });

/** Investor 0 holds 2,114 units, so 352.71 rights. Investors 1 to 3 only have active accounts. */
export const HOLDERS = ["2114", "0", "0", "0"].map((units, n) => ({
  ...investor(n),
  name: `Investor ${n}`,
  units,
}));

/** An offering at 09:30 on `day`, with its register loaded. */
export async function openOffering(day = FIRST_DAY, terms = {}) {
  const house = await openHouse("offering");
  await house.at(`${day} 09:30`);
  await house.ok("offering.open", { ...TERMS, ...terms });
  await house.ok("holders.load", { offering, holders: HOLDERS });
  return Object.assign(house, {
    order: (n, units, more) => house.ok("order.submit", order(n, units, more)),
    rights: async (n) => (await house.ok("rights.get", { offering, investor: investor(n) })).available,
    state: async () => (await house.ok("offering.get", { offering })).state,
    column: async (list, field) => (await house.list(list, { offering })).map((item) => item[field]),
  });
}

export function order(n, units, more) {
  return { offering, agent: "002", investor: investor(n), units: `${units}`, reference: "LEO1", ...more };
}

/** A line of a bulk file, with its 36 fields. `cells` replaces some, counted from 1. */
export function orderLine(n, units, cells) {
  const { docNumber, account } = investor(n);
  const filled = {
    1: "N",
    3: "C",
    4: docNumber,
    6: `Investor ${n}`,
    10: "LEO1",
    19: account,
    21: units,
    ...cells,
  };
  return Array.from({ length: 36 }, (_, index) => filled[index + 1] ?? "").join(";");
}

export const linesOf = (...texts) =>
  texts.map((text, index) => ({ line: index + 1, cells: text.split(";") }));
