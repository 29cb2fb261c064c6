import { deposit, meetCalls, withdraw } from "./collateral.mjs";
import { listContract, listFirstContracts } from "./contracts.mjs";
import { advanceDefault } from "./default.mjs";
import { chaseFail, pay, settleClients, settleCurrencies, settleSecurities, split } from "./depository.mjs";
import { addDays, all, CLEARING, times } from "./market.mjs";
import { admitMembers, CLEARING_MEMBERS } from "./members.mjs";
import { openOffering, place } from "./offering.mjs";
import * as operations from "./operations.mjs";
import {
  movePrices,
  openPrices,
  publishLate,
  publishRates,
  quote,
  sendFinalPrices,
  silenceAFeed,
} from "./prices.mjs";
import * as trading from "./trading.mjs";

/** The last trading days of the deliverable futures. A run is placed around one of them. */
const EXPIRIES = ["2025-06-19", "2025-09-19", "2025-12-19", "2026-03-19", "2026-06-19"];

/** The hours within which each of a day's moments falls. The last is after every session but the close. */
const MOMENTS = [
  [8, 9],
  [10, 11],
  [12, 13],
  [14, 14],
  [15, 17],
  [18, 21],
];

const NIGHT = "23:30";

const EVERYWHERE = [
  [2, trading.annul],
  [2, trading.reverse],
  [0.2, trading.rejectHeld],
  [0.1, operations.closeMember],
  [0.2, operations.dismissAlert],
  [3, deposit],
  [3, withdraw],
  [3, operations.inquire],
  [0.4, operations.suspendForAWhile],
  [0.5, operations.transferPositions],
  [0.2, operations.extendSession],
  [0.2, operations.updateFund],
  [0.3, operations.closeAccount],
  [0.3, operations.changeLimit],
  [1.5, operations.changeParameter],
  [0.15, operations.preventForAWhile],
];
const MOVES = [
  [8, trading.move],
  [5, trading.giveUp],
];
const SECURITIES = [
  [2, trading.answerAsAgent],
  [1.5, chaseFail],
  [0.7, operations.changeAgents],
];

/** What may happen in each segment at a moment, with its weight. */
const BUSINESS = {
  equities: [
    ...EVERYWHERE,
    ...MOVES,
    ...SECURITIES,
    [1.5, trading.settleEarly],
    [2, trading.holdBackRepo],
    [1, split],
    [0.3, operations.estimateSuspended],
    [1, settleClients],
    [1, operations.claimDividend],
    [0.6, operations.convertShares],
  ],
  derivatives: [
    ...EVERYWHERE,
    ...MOVES,
    [1, (market) => listContract(market)],
    [1, operations.registerForward],
    [0.3, operations.estimateSuspended],
    [0.3, operations.announceDividend],
  ],
  fixedIncome: [...EVERYWHERE, ...SECURITIES],
  fx: [...EVERYWHERE, ...MOVES, [0.3, operations.payThroughAnother]],
  swaps: [...EVERYWHERE, [4, trading.terminate]],
};
const BUSTLE = { equities: 12, derivatives: 10, fixedIncome: 2, fx: 4, swaps: 2 };
const SETTLEMENT = { equities: settleSecurities, fixedIncome: settleSecurities, fx: settleCurrencies };

/** Plays the market for so many business days, and has the model check each. */
export async function live(market, days, clock) {
  const { random } = market;
  const expiry = random.pick(EXPIRIES);
  const weekBefore = addDays(expiry, -7);
  if (clock === "wall") market.wallTime = Date.parse(`${weekBefore}T07:00:00-05:00`);
  await learnCalendar(market, expiry, days);
  const lead = random.between(0, Math.min(8, Math.floor(days / 3)));
  const first =
    clock === "wall" ? market.calendar.indexOf(weekBefore) : market.calendar.indexOf(expiry) - lead;
  const defaults = random.chance(0.7)
    ? [[random.pick(CLEARING_MEMBERS), random.between(1, Math.ceil(days / 2))]]
    : [];
  if (random.chance(0.25)) defaults.push([random.pick(CLEARING_MEMBERS), random.between(1, days - 1)]);

  market.habits = Object.fromEntries(CLEARING.map((segment) => [segment, habitsOf(random, segment)]));
  market.day = first;
  await setClock(market, "08:00");
  await admitMembers(market);
  await openPrices(market);
  await Promise.all([listFirstContracts(market, expiry.slice(0, 7)), openOffering(market)]);

  for (let day = 0; day < days; day++) {
    market.day = first + day;
    market.windingDown = day >= days - Math.floor(days / 5);
    const defaulters = defaults.filter(([, from]) => day >= from).map(([member]) => member);
    // Now and then nobody comes to work, and the clock crosses the whole day at once.
    if (day === 0 || !random.chance(0.04)) await businessDay(market, day === 0, defaulters);
    await setClock(market, NIGHT);
    await market.model.checkDay(market);
  }
}

/** Each run leaves some things out and dwells on others, which reaches corners that an even mix would not. */
function habitsOf(random, segment) {
  const business = BUSINESS[segment].map(([weight, act]) => [weight * random.pick([0, 1, 1, 8]), act]);
  const others = business.reduce((total, [weight]) => total + weight, 0);
  return {
    business: [[others * 0.6 + 1, trading.submit], ...business],
    bustle: BUSTLE[segment] * random.pick([1, 1, 3]),
  };
}

async function learnCalendar(market, expiry, days) {
  let date = addDays(expiry, -30);
  while (market.calendar.length < days + 50) {
    ({ next: date } = await market.must("auditor", undefined, "calendar.get", { date }));
    market.calendar.push(date);
  }
}

async function setClock(market, time) {
  const at = `${market.today}T${time}:00-05:00`;
  market.time = time;
  if (market.wallTime === undefined) return market.must("operator", undefined, "clock.set", { at });
  // The hours pass while the server runs, or while it is down.
  if (market.random.chance(0.15)) await market.restart();
  market.wallTime = Date.parse(at);
  // A command to the house is answered only when every message between segments has been carried.
  const wage = { index: "SMMLV", date: market.today, value: "1423500" };
  return time === NIGHT && market.must("feed", undefined, "fixing.set", wage);
}

async function businessDay(market, isFirst, defaulters) {
  const { random } = market;
  if (!isFirst && random.chance(0.15)) silenceAFeed(market);
  if (!isFirst) {
    await setClock(market, "07:30");
    await Promise.all([all(CLEARING, (segment) => pay(market, segment)), publishRates(market, 0.93)]);
  }
  for (const [from, to] of MOMENTS) {
    const time = [random.between(from, to), random.pick([0, 15, 30, 55])]
      .map((part) => String(part).padStart(2, "0"))
      .join(":");
    const clock = setClock(market, time);
    // Sometimes the moment's business races the clock.
    if (random.chance(0.8)) await clock;
    await Promise.all([clock, moment(market, from)]);
    if (random.chance(0.06)) await market.model.checkRestart(market);
    for (const member of defaulters) {
      if (random.chance(market.declared.has(member) ? 0.5 : 0.75)) continue;
      await market.model.catchUp(market);
      await advanceDefault(market, member);
    }
  }
  await quote(market, "close", 0.95);
}

function moment(market, hour) {
  const { random } = market;
  movePrices(market);
  return Promise.all([
    quote(market, "last", 0.3),
    random.chance(0.05) && publishLate(market),
    random.chance(0.015) && operations.closeADay(market),
    random.chance(0.4) && all(market.later.splice(0), (act) => act()),
    random.chance(0.06) && sendFinalPrices(market),
    place(market),
    all(CLEARING, (segment) => {
      const { business, bustle } = market.habits[segment];
      const count = market.windingDown ? 0 : random.between(0, hour < 18 ? bustle : 2);
      return Promise.all([
        times(count, () => random.weighted(business)(market, segment)),
        random.chance(hour < 12 ? 0.3 : 0.8) && SETTLEMENT[segment]?.(market, segment),
        random.chance(0.2) && pay(market, segment),
        random.chance(0.3) && meetCalls(market, segment),
      ]);
    }),
  ]);
}
