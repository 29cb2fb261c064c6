import { all, times } from "./market.mjs";

const segment = "offering";
const AGENTS = ["002", "007"];
const CUSTODIAN = "101";
const INVESTORS = 8;

const investor = (nth) => ({ docType: "CC", docNumber: `${10_000 + nth}`, account: `${700_000 + nth}` });

export async function openOffering(market) {
  const { random } = market;
  const offering = market.name("O");
  const firstRoundDays = random.between(1, 2);
  await market.must("operator", segment, "offering.open", {
    offering,
    instrument: "PEI",
    units: "1000",
    price: "70000",
    minimumUnits: random.pick(["10", "10", "900"]),
    factor: "0.166847279406394",
    noticeDate: market.in(-1),
    agents: AGENTS,
    custodians: [CUSTODIAN],
    issuer: "PEI",
    firstRoundDays,
    assignmentDays: firstRoundDays,
    secondRoundDays: random.between(1, 2),
  });
  const holders = Array.from({ length: INVESTORS }, (_, nth) => ({
    ...investor(nth),
    name: `Investor ${nth}`,
    units: `${random.between(0, 700)}`,
  }));
  await market.send("depository", segment, "holders.load", { offering, holders });
  market.offering = offering;
}

/** Does whatever the offering's stage allows, and opens another once it has ended. */
export async function place(market) {
  const { random, offering } = market;
  const { state, closesAt } = await market.must("auditor", segment, "offering.get", { offering });
  if (state === "completed" || state === "void") await (market.windingDown || openOffering(market));
  else if (closesAt.slice(0, 10) >= market.today)
    await times(random.between(1, market.time < "15" ? 4 : 1), () => order(market));
  else await settle(market);
}

async function order(market) {
  const { random, offering } = market;
  const send = (type, fields) => market.send(`placingAgent ${agent}`, segment, type, { offering, ...fields });
  const agent = random.pick(AGENTS);
  const anyone = () => investor(random.between(0, INVESTORS - 1));
  const units = () => `${random.between(1, random.pick([20, 400]))}`;
  if (random.chance(0.02))
    await market.send("operator", segment, "offering.extend", { offering, minutes: 200 });
  if (random.chance(0.15)) await send("rights.assign", { from: anyone(), to: anyone(), rights: "10.25" });
  const { form } =
    (await send("order.submit", { investor: anyone(), units: units(), reference: "R1" })) ?? {};
  if (form === undefined) return;
  await random.weighted([
    [6, () => {}],
    [2, () => send("order.amend", { form, units: units() })],
    [1, () => send("order.delete", { form })],
    [1, () => market.send("operator", segment, "order.reject", { offering, form, reason: "No funds." })],
  ])();
}

async function settle(market) {
  const { random, offering } = market;
  const send = (who, type, fields) => market.send(who, segment, type, { offering, ...fields });
  await all(await market.list(segment, "agentBalances.list", { offering }), async ({ agent, paidAt }) => {
    if (
      paidAt !== undefined ||
      random.chance(0.7) ||
      (await send("operator", "agentBalance.confirm", { agent }))
    )
      return;
    await send("issuer PEI", "agentBalance.authorise", { agent, reason: "Its bank was down." });
  });
  await all(await market.list(segment, "placements.list", { offering }), async ({ form, flag, agent }) => {
    if (flag === "S") {
      if (random.chance(0.9)) await send("depository", "placement.accept", { form });
      else await send("depository", "placement.reject", { form, reason: "Closed account." });
    } else if (flag === "R") {
      await send("operator", "placement.correct", { form, account: "800001" });
      await send("operator", "placement.approve", { form });
    } else if (flag === "N" && random.chance(0.1)) {
      const made = await send(`placingAgent ${agent}`, "package.create", {
        custodian: CUSTODIAN,
        forms: [form],
      });
      if (made === undefined) return;
      await market.send(`placingAgent ${agent}`, segment, "package.transfer", { package: made.package });
      const answer = random.pick(["package.accept", "package.reject"]);
      await market.send(`custodian ${CUSTODIAN}`, segment, answer, { package: made.package });
    }
  });
  await send("operator", "offering.payIssuer");
}
