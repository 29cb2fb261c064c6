import { liveContract } from "./contracts.mjs";
import { AGENT, CLEARING_MEMBERS, CLIENT_ACCOUNTS, CODES, finalAccount } from "./members.mjs";
import { EVENTFUL_SHARES, priceOf } from "./prices.mjs";

// The rarer things that operators do, and the questions that anyone may ask.

export async function suspendForAWhile(market, segment) {
  const { random } = market;
  const member = random.pick(CODES);
  const instrument = segment === "derivatives" ? liveContract(market)?.instrument : undefined;
  const [stop, resume, fields] = random.pick([
    ["member.suspend", "member.reinstate", { member }],
    [
      "account.suspend",
      "account.reinstate",
      { member, account: finalAccount(market, segment, member).account },
    ],
    ["instrument.suspend", "instrument.resume", { instrument: instrument ?? random.pick(EVENTFUL_SHARES) }],
  ]);
  if (await market.send("operator", segment, stop, fields))
    market.later.push(() => market.send("operator", segment, resume, fields));
}

export async function transferPositions(market, segment) {
  const member = market.random.pick(CODES);
  // The model follows accounts in two segments only, and there takes these two as one.
  const taker = segment === "equities" || segment === "derivatives" ? member : market.random.pick(CODES);
  await market.send("operator", segment, "positionTransfer.request", {
    transfer: market.name("Z"),
    from: { member, account: "T0103" },
    to: { member: taker, account: "T0102" },
    cause: market.random.pick(["clientRequest", "reorganisation"]),
  });
}

export async function extendSession(market, segment) {
  const { session, closesAt } = market.random.pick(await market.list(segment, "sessions.list")) ?? {};
  if (session === undefined) return;
  const until = `${String(Math.min(Number(closesAt.slice(11, 13)) + 1, 22)).padStart(2, "0")}:10`;
  await market.send("operator", segment, "session.extend", { session, until });
}

export function claimDividend(market, segment) {
  const { random } = market;
  return market.send("depository", segment, "dividend.claim", {
    dividend: market.name("V"),
    instrument: random.pick(EVENTFUL_SHARES),
    ...random.pick([{ cashPerShare: "33.33" }, { sharesPerShare: "0.07" }]),
  });
}

/** A split, or a merger of one share into another. */
export async function convertShares(market, segment) {
  const { random, prices } = market;
  const instrument = random.pick(EVENTFUL_SHARES);
  const into = random.chance(0.3) ? random.pick(EVENTFUL_SHARES) : instrument;
  const factor = random.pick(["2", "3", "0.5", "1.1"]);
  const event = {
    event: market.name("E"),
    instrument,
    into,
    factor,
    date: random.pick([undefined, market.in(1)]),
  };
  if ((await market.send("operator", segment, "corporateEvent.schedule", event)) && into === instrument)
    prices.set(instrument, prices.get(instrument) / factor);
}

/** Sets any parameter to an extreme of its kind, or moves a session by a few hours. */
export async function changeParameter(market, segment) {
  const { random } = market;
  market.parameters[segment] ??= (await market.list(segment, "parameters.list")).filter(
    // The model has its own multipliers, and looks at the books after the close.
    ({ name, key, current }) => current !== undefined && name !== "multiplier" && key !== "clearingDay",
  );
  const known = market.parameters[segment];
  const chosen = random.chance(0.3) ? "hours" : random.pick([...new Set(known.map(({ name }) => name))]);
  const { name, key, current } = random.pick(known.filter(({ name }) => name === chosen));
  const shifted = (hour) =>
    `${Math.min(Math.max(Number(hour) + random.between(-3, 3), 0), 23)}`.padStart(2, "0");
  const value =
    name === "hours"
      ? current.value.replace(/\d\d(?=:)/g, shifted)
      : random.pick(["0", "1", "3", random.pick(known.filter((other) => other.name === name)).current.value]);
  // Shares for the same day would be overdue by design, if traded after netting.
  if (name === "settlementDays" && value === "0") return;
  await market.send("operator", segment, "parameter.set", { name, key: key || undefined, value });
}

export async function registerForward(market, segment) {
  const { random, contracts, today } = market;
  const forward = contracts.find(({ product, expiry }) => product === "ndf" && expiry >= today);
  if (forward === undefined) return;
  const { product, instrument } = forward;
  const terms = { product, instrument, quantity: "12345.67", price: priceOf(market, instrument) };
  const [buyer, seller] = [random.pick(CODES), random.pick(CODES)];
  for (const [member, side, counterparty] of [
    [buyer, "buyer", seller],
    [seller, "seller", buyer],
  ]) {
    const own = { reference: market.name("B"), ...finalAccount(market, segment, member), side, counterparty };
    await market.send(`member ${member}`, segment, "trade.register", { ...own, ...terms });
  }
}

export async function payThroughAnother(market, segment) {
  const [member, through] = [market.random.pick(CLEARING_MEMBERS), market.random.pick(CLEARING_MEMBERS)];
  if (await market.send("operator", segment, "contingency.authorise", { member, through }))
    market.later.push(() => market.send("operator", segment, "contingency.end", { member }));
}

export async function closeADay(market) {
  const place = market.day + market.random.between(1, 3);
  const date = market.calendar[place];
  if (await market.send("operator", undefined, "calendar.close", { date }))
    market.calendar = market.calendar.filter((day) => day !== date);
}

export function closeAccount(market, segment) {
  const member = market.random.pick(CODES);
  const { account } = finalAccount(market, segment, member);
  return market.send("operator", segment, "account.close", { member, account });
}

export function changeLimit(market, segment) {
  const intradayLimit = market.random.pick(["0", "500000000", "100000000000", "100000000000"]);
  return market.send("operator", segment, "member.amend", {
    member: market.random.pick(CLEARING_MEMBERS),
    intradayLimit,
  });
}

export async function preventForAWhile(market, segment) {
  const member = market.random.pick(CLEARING_MEMBERS);
  if (await market.send("operator", segment, "default.prevent", { member, reason: "A doubt." }))
    market.later.push(() => market.send("operator", segment, "default.lift", { member }));
}

export function changeAgents(market, segment) {
  const { random } = market;
  const [custodian, payingAgent] = [1, 2].map(() => random.pick([AGENT, undefined]));
  const account = { member: random.pick(CODES), account: random.pick(CLIENT_ACCOUNTS) };
  return market.send("operator", segment, "account.setAgents", { ...account, custodian, payingAgent });
}

export function closeMember(market, segment) {
  const member = market.random.pick([...CODES, ...market.declared]);
  return market.send("operator", segment, "member.close", { member });
}

export async function estimateSuspended(market, segment) {
  const instrument = market.random.pick(EVENTFUL_SHARES);
  if (!(await market.send("operator", segment, "instrument.suspend", { instrument }))) return;
  market.later.push(() => market.send("operator", segment, "instrument.resume", { instrument }));
  const price = (market.prices.get(instrument) * 0.6).toFixed(2);
  await market.send("operator", segment, "instrument.estimate", { instrument, price });
}

export function announceDividend(market, segment) {
  const amount = market.random.pick(["50", "5000"]);
  return market.send("feed", segment, "dividend.set", {
    instrument: "ECOPETROL",
    date: market.in(1),
    amount,
  });
}

export async function dismissAlert(market, segment) {
  const { alert } = market.random.pick(await market.list(segment, "alerts.list")) ?? {};
  if (alert) await market.send("operator", segment, "alert.dismiss", { alert });
}

export function updateFund(market, segment) {
  return market.send("operator", segment, "fund.update");
}

/** Nothing is checked of the answers, except that no rule throws and the audit still agrees. */
export async function inquire(market, segment) {
  const { random } = market;
  const member = random.pick(CLEARING_MEMBERS);
  const ask = (type, fields) => market.send("operator", segment, type, fields);
  const plain = ["margins", "limits", "stress", "stressAccounts", "alerts", "defaults", "marginCalls"];
  await random.pick([
    () => ask(`${random.pick(plain)}.list`),
    () => ask(random.pick(["overview.get", "fund.get"])),
    () => ask("margin.get", { member, account: finalAccount(market, segment, member).account }),
    () => ask("fees.list", { member, month: market.today.slice(0, 7) }),
    async () => {
      const { scenario } = random.pick(await market.list(segment, "stressScenarios.list"));
      await ask("default.rehearse", { member, scenario });
    },
    async () => {
      const machine = random.pick(["operation", "instruction", "payment", "default", "giveUp", "marginCall"]);
      const { entity } = random.pick((await ask("entities.list", { machine }))?.items ?? []) ?? {};
      if (entity) await ask(random.pick(["entity.get", "entity.history"]), { machine, entity });
    },
  ])();
}
