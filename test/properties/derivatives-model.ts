import { black } from "../support/black.ts";

// A second MEFFCOM2, written from 2.5.1.3 and 2.5.1.4. It keeps every trade and starts afresh each time.

const dollar = (product, size, expiry, price, more) => ({
  product,
  size,
  expiry,
  price,
  group: "USDCOP",
  ...more,
});
const bond = (underlying, duration, expiry, price) => ({
  product: "tesFuture",
  size: 2_500_000,
  group: underlying,
  underlying,
  duration,
  expiry,
  price,
});
const power = (product, size) => ({ product, size, group: product, expiry: "2025-04-04", price: 300 });

export const CONTRACTS = {
  CALL: dollar("trmOption", 50_000, "2025-03-13", 60, { right: "call", strike: "4150" }),
  FEB: dollar("trmFuture", 50_000, "2025-02-12", 4105),
  JUN: dollar("trmFuture", 50_000, "2025-06-12", 4190),
  MAR: dollar("trmFuture", 50_000, "2025-03-13", 4120),
  MINI: dollar("trmMiniFuture", 5_000, "2025-03-13", 4121),
  NDF1: dollar("ndf", 1, "2025-02-11", 4102),
  NDF2: dollar("ndf", 1, "2025-04-15", 4150),
  PUT: dollar("trmOption", 50_000, "2026-05-14", 90, { right: "put", strike: "4300" }),
  A1: bond("A", "2", "2025-03-07", 98),
  B1: bond("B", "4", "2025-03-07", 86),
  B2: bond("B", "4", "2025-06-06", 87),
  C1: bond("C", "4.5", "2025-03-07", 81),
  D1: bond("D", "6", "2025-03-07", 108),
  ELM: power("electricityFuture", 360_000),
  ELS: power("electricityMiniFuture", 10_000),
};

// Fluctuation, time-spread factor, minimum spread, and the theoretical delta's decimals.
const H4 = [0.029, 0.5, 0.4, 3];
const GROUPS = {
  USDCOP: [0.063, 0.65, 20, 2],
  A: [0.018, 0.5, 0.4, 3],
  B: H4,
  C: H4,
  D: [0.042, 0.65, 0.4, 3],
  electricityFuture: [0.234, 0, 0, 2],
  electricityMiniFuture: [0.234, 0, 0, 2],
};

// Orders 4, 12, 13 and 15 of the TES table, and then electricity.
const PAIRS = [
  ["B", "C", 1, 1, 0.8],
  ["B", "D", 100, 55, 0.6],
  ["C", "D", 100, 55, 0.6],
  ["A", "D", 100, 31, 0.6],
  ["A", "B", 100, 39, 0.6],
  ["A", "C", 100, 39, 0.6],
  ["electricityFuture", "electricityMiniFuture", 1, 1, 0.9],
];

export const VOLATILITY = 0.15;
export const add = (items, figure) => items.reduce((total, item) => total + figure(item), 0);

export class Model {
  today = "";
  /** `{ account, code, quantity, price, day }`, one for each side. */
  sides = [];
  lasts = {};
  /** Each code's closes, oldest first. */
  closes = {};

  priceOf(code) {
    return this.lasts[code] ?? this.closes[code].at(-1);
  }

  isLive(code) {
    return CONTRACTS[code].expiry >= this.today;
  }

  /** Sets the closes, and gives what each account receives for the day. */
  closeDay(prices) {
    const paid = {};
    for (const side of this.sides) {
      side.account = side.account.replace("D0001", "R0001");
      const { product, size, expiry, right } = CONTRACTS[side.code];
      const isNew = side.day === this.today;
      let gain = prices[side.code] - (isNew ? side.price : this.closes[side.code].at(-1));
      if (right) gain = isNew ? -side.price : 0;
      if (product === "ndf") gain = expiry === this.today ? prices[side.code] - side.price : 0;
      paid[side.account] = (paid[side.account] ?? 0) + side.quantity * size * gain;
    }
    this.sides = this.sides.filter(({ code }) => CONTRACTS[code].expiry > this.today);
    for (const [code, price] of Object.entries(prices))
      this.closes[code] = [...(this.closes[code] ?? []), price];
    this.lasts = {};
    return paid;
  }

  margin(account) {
    const sides = this.sides.filter((side) => side.account === account);
    const held = Object.keys(CONTRACTS).flatMap((code) => {
      const own = sides.filter((side) => side.code === code);
      const bought = add(own, ({ quantity }) => Math.max(quantity, 0));
      const sold = add(own, ({ quantity }) => Math.max(-quantity, 0));
      const larger = bought >= sold ? bought : -sold;
      const units = (account.endsWith("D0001") ? larger : bought - sold) * CONTRACTS[code].size;
      return units === 0 ? [] : { code, units, ...CONTRACTS[code] };
    });
    const groups = Object.fromEntries(
      Object.keys(GROUPS).map((name) => [
        name,
        this.#group(
          name,
          held.filter(({ group }) => group === name),
        ),
      ]),
    );
    let total = add(Object.values(groups), ({ margin }) => margin) - add(sides, (side) => this.#gain(side));
    for (const [first, second, firstSize, secondSize, credit] of PAIRS) {
      const [a, b] = [groups[first], groups[second]];
      if (a.delta * b.delta >= 0) continue;
      const spreads = Math.min(Math.abs(a.delta) / firstSize, Math.abs(b.delta) / secondSize);
      total -= spreads * credit * (firstSize * a.perDelta + secondSize * b.perDelta);
      a.delta -= Math.sign(a.delta) * spreads * firstSize;
      b.delta -= Math.sign(b.delta) * spreads * secondSize;
    }
    return Math.max(total, 0);
  }

  #gain({ code, quantity, price }) {
    const { product, size, right } = CONTRACTS[code];
    if (product === "ndf") return quantity * (this.priceOf(code) - price);
    const closes = this.closes[code] ?? [];
    if (!right || closes.length < 2) return 0;
    return quantity * size * (this.priceOf(code) - closes.at(code in this.lasts ? -1 : -2));
  }

  #group(name, held) {
    const [fluctuation, factor, minimum, decimals] = GROUPS[name];
    const futures = Object.entries(CONTRACTS)
      .filter(([code, { group, right }]) => group === name && !right && this.isLive(code))
      .sort(([, a], [, b]) => a.expiry.localeCompare(b.expiry));
    const priceAt = (date) =>
      this.priceOf(futures.find(([, { expiry }]) => expiry === date)?.[0] ?? "USDCOP");
    const dates = [...new Set(held.map(({ expiry }) => expiry))].sort();

    let worst = { margin: -Infinity };
    for (let column = 0; column < 22; column++) {
      const move = (((column % 11) - 5) * fluctuation) / 5;
      const deltas = dates.map(() => 0);
      let net = 0;
      for (const { code, units, expiry, right, strike } of held) {
        const days = (Date.parse(expiry) - Date.parse(this.today)) / 86_400_000;
        const volatility = VOLATILITY * (column < 11 ? 0.68 : 1.32);
        const { value, delta } = right
          ? black(right, this.priceOf("USDCOP") * (1 + move), Number(strike), days, volatility)
          : { value: this.priceOf(code) * move, delta: 1 };
        net -= units * value;
        deltas[dates.indexOf(expiry)] += units * delta;
      }
      let margin = net;
      for (let gap = 1; gap < dates.length; gap++) {
        for (let near = dates.length - 1 - gap; near >= 0; near--) {
          const ends = [near, near + gap];
          if (deltas[near] * deltas[near + gap] >= 0) continue;
          const spreads = Math.min(...ends.map((end) => Math.abs(deltas[end])));
          for (const end of ends) deltas[end] -= Math.sign(deltas[end]) * spreads;
          margin +=
            spreads * factor * Math.max(minimum, Math.abs(priceAt(dates[near]) - priceAt(dates[near + gap])));
        }
      }
      if (margin > worst.margin) worst = { margin, net, delta: add(deltas, Number) };
    }
    const perDelta = fluctuation * this.priceOf(futures[0][0]);
    const theoretical = Number((Math.max(worst.net, 0) / perDelta).toFixed(decimals));
    const delta = Math.sign(worst.delta) * Math.min(Math.abs(worst.delta), theoretical);
    return { margin: worst.margin, perDelta, delta };
  }
}
