export const FEBRUARY = "2025-02";

/** A made-up minimum wage, so that ten of them are 10,000,000. */
export const setWage = (house) =>
  house.ok("fixing.set", { index: "SMMLV", date: "2025-01-01", value: "1000000" });

/** One line of an invoice, or 0 if it has none. */
export async function billed(house, concept, { member = "M001", month = FEBRUARY, ...more } = {}) {
  const [line] = await house.list("fees.list", { member, month, concept, ...more });
  return Number(line?.amount ?? 0);
}

export const itemsOf = (house, concept, { member = "M001", month = FEBRUARY, ...more } = {}) =>
  house.list("feeItems.list", { member, month, concept, ...more });

export const amountsOf = async (...asked) => (await itemsOf(...asked)).map(({ amount }) => Number(amount));

/** The fixings that lateness is charged in. Without them, its fees wait with an alert. */
export async function setLatenessFixings(house) {
  await setWage(house);
  await house.ok("fixing.set", { index: "USURY", date: "2025-01-01", value: "0.36" });
}
