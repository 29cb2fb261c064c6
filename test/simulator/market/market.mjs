export const CLEARING = ["equities", "derivatives", "fixedIncome", "fx", "swaps"];
export const SEGMENTS = [...CLEARING, "offering"];

const senderOf = (role, party) => ({
  principal: party ? `${role}-${party}` : role,
  role,
  ...(party && { party }),
});

export const VENUE = "BVC";
export const AUDITOR = senderOf("auditor");

/** What every trader, depository and operator of a run shares: the time, the prices and the ways to speak. */
export class Market {
  /** How often each request was taken, or refused with each code. */
  outcomes = {};
  /** Business days from a while before the run until well after it, and today's place among them. */
  calendar = [];
  day = 0;
  time = "00:00";
  /** In milliseconds, if the store runs on the wall clock. */
  wallTime;
  /** Set for the last days, when nothing new is traded and all that is owed is delivered. */
  windingDown = false;
  /** The members that have stopped paying and delivering. */
  delinquent = new Set();
  declared = new Set();
  /** The day on which each seller will have its securities. */
  shortUntil = new Map();
  /** What is to be done at some later moment. */
  later = [];
  prices = new Map();
  /** The chance of a large move, at each moment and in each price. */
  turbulence;
  /** How many deliveries are on time for every four that are late. */
  punctuality;
  /** What may happen in each segment in this run, and how much of it at once. */
  habits;
  /** The day until which each asset, and each contract that follows it, gets no price. */
  unpricedUntil = new Map();
  contracts = [];
  parameters = {};
  offering;
  trades = Object.fromEntries(CLEARING.map((segment) => [segment, []]));
  #network;
  #named = 0;

  /** `restart` resolves once the machine has crashed. */
  constructor(random, network, model, restart) {
    this.restart = restart;
    this.random = random;
    this.turbulence = random.pick([0.01, 0.03, 0.1]);
    this.punctuality = random.pick([3, 12, 30]);
    this.model = model;
    this.#network = network;
  }

  get today() {
    return this.calendar[this.day];
  }

  get when() {
    return `${this.today} ${this.time}`;
  }

  /** The business day so many after today. */
  in(days) {
    return this.calendar[this.day + days];
  }

  sinceYesterday() {
    return datesAfter(this.in(-1), this.today);
  }

  untilTomorrow() {
    return datesAfter(this.today, this.in(1));
  }

  name(prefix) {
    return `${prefix}${++this.#named}`;
  }

  /** Resolves with the result, or with nothing if the request was refused, as many are meant to be. */
  async send(who, segment, type, fields) {
    const reply = await this.#request(who, segment, type, fields);
    return reply.result;
  }

  async must(who, segment, type, fields) {
    const reply = await this.#request(who, segment, type, fields);
    if (!reply.ok) throw new Error(`${type} in ${segment} was refused: ${reply.error.message}`);
    return reply.result;
  }

  async list(segment, type, fields) {
    const items = [];
    let cursor;
    do {
      const page = await this.must("auditor", segment, type, { ...fields, cursor });
      items.push(...page.items);
      cursor = page.next;
    } while (cursor !== undefined);
    return items;
  }

  async listIn(states, segment, type) {
    return (await Promise.all(states.map((state) => this.list(segment, type, { state })))).flat();
  }

  /** `who` is a role, or a role and its party: `member M003`. */
  async #request(who, segment, type, fields) {
    const sender = who === "venue" ? senderOf(who, VENUE) : senderOf(...who.split(" "));
    const reply = await this.#network.request(sender, { type, segment, ...fields });
    const outcome = `${segment ?? "house"} ${type} ${reply.error?.code ?? "ok"}`;
    this.outcomes[outcome] = (this.outcomes[outcome] ?? 0) + 1;
    return reply;
  }
}

export const all = (items, act) => Promise.all(items.map(act));
export const times = (count, act) => Promise.all(Array.from({ length: count }, (_, nth) => act(nth)));

export function addDays(date, days) {
  return new Date(Date.parse(date) + days * 86_400_000).toISOString().slice(0, 10);
}

function datesAfter(start, last) {
  const dates = [];
  for (let date = addDays(start, 1); date <= last; date = addDays(date, 1)) dates.push(date);
  return dates;
}
