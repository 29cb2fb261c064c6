import { Decimal } from "decimal.js";

// A second, naive statement of the equities rules. It shares no code with the house: it keeps only trades
// and instructions, and works everything else out from them when it is asked.

const Exact = Decimal.clone({ precision: 60, rounding: Decimal.ROUND_HALF_UP });
const total = (items, figure) => items.reduce((sum, item) => sum.plus(figure(item)), new Exact(0));
const pesos = (quantity, price) => new Exact(price).times(quantity).round().toNumber();

/** Business days around a long weekend: Monday 24 March 2025 was a holiday. */
export const DAYS = ["20", "21", "25", "26", "27", "28", "31"].map((day) => `2025-03-${day}`);

const FLUCTUATIONS = { ECOPETROL: "0.14", ENKA: "0.25" };

const KINDS = {
  "-1 1": "deliverVsPayment",
  "1 -1": "receiveVsPayment",
  "-1 -1": "deliverWithPayment",
  "1 1": "receiveWithPayment",
  "-1 0": "deliverFree",
  "1 0": "receiveFree",
  "0 -1": "payOnly",
  "0 1": "collectOnly",
  "0 0": "nil",
};

const isDaily = (account) => account.endsWith("D0001");
const isGross = (account) => account.endsWith("G0001");

/** Each command returns whether the house should take it. */
export class Model {
  day = 0;
  time = "09:00";
  trades = [];
  instructions = [];
  prices = { ECOPETROL: "2000", ENKA: "16.5" };

  /** The caller stops at least once between 11:55 and noon, and after each later deadline. */
  advance(day, time) {
    Object.assign(this, { day, time });
    const due = this.trades.filter((trade) => trade.open && trade.day + 2 === day);
    for (const trade of time >= "11:55" ? due : []) {
      for (const lot of trade.lots) lot.account = lot.account.replace("D0001", "R0001");
      if (time >= "12:00") this.#net(trade);
    }
    for (const instruction of this.instructions) {
      const unpaid = instruction.cash < 0 && instruction.paid < -instruction.cash;
      if (time >= "17:00" || (time >= "15:00" && unpaid)) instruction.late = true;
    }
  }

  submit({ tradeId, instrument, quantity, price, buyer, seller }) {
    if (this.time >= "16:20" || !(instrument in this.prices)) return false;
    const cash = pesos(quantity, price);
    const lots = [
      { side: "buyer", account: buyer, quantity, cash },
      { side: "seller", account: seller, quantity, cash },
    ];
    this.trades.push({ tradeId, instrument, price, day: this.day, open: true, lots });
    return true;
  }

  annul(trade) {
    if (!this.#manageable(trade, "18:15")) return false;
    trade.open = false;
    return true;
  }

  move(trade, lot, account, quantity) {
    if (!this.#manageable(trade, "18:05") || quantity > lot.quantity || account === lot.account) return false;
    const cash = quantity === lot.quantity ? lot.cash : pesos(quantity, trade.price);
    const found = trade.lots.find((other) => other.side === lot.side && other.account === account);
    if (found === undefined) trade.lots.push({ side: lot.side, account, quantity, cash });
    else Object.assign(found, { quantity: found.quantity + quantity, cash: found.cash + cash });
    Object.assign(lot, { quantity: lot.quantity - quantity, cash: lot.cash - cash });
    trade.lots = trade.lots.filter((other) => other.quantity > 0);
    return true;
  }

  confirm(instruction, leg, quantity) {
    const pending = Math.abs(instruction.quantity) - instruction.moved;
    const shares = leg === "cash" ? 0 : (quantity ?? pending);
    const cash = leg === "securities" ? 0 : Math.abs(instruction.cash) - instruction.paid;
    if (shares > pending || shares + cash === 0) return false;
    instruction.moved += shares;
    instruction.paid += cash;
    return true;
  }

  instructionViews() {
    return this.instructions
      .map(({ id, quantity, cash, moved, paid, late }) => {
        const done = moved === Math.abs(quantity) && paid === Math.abs(cash);
        return {
          instruction: id,
          quantity: `${quantity}`,
          cash: `${cash}`,
          kind: KINDS[`${Math.sign(quantity)} ${Math.sign(cash)}`],
          pending: `${Math.abs(quantity) - moved}`,
          state: done ? "settled" : late ? "late" : "pending",
        };
      })
      .sort((a, b) => (a.instruction < b.instruction ? -1 : 1));
  }

  margin(account) {
    const sum = total(Object.keys(this.prices), (instrument) => {
      const held = this.#open().filter((item) => item.account === account && item.instrument === instrument);
      const sizes = (block) => held.filter((item) => item.block === block).map(({ shares }) => shares);
      const add = (numbers) => numbers.reduce((a, b) => a + b, 0);

      let atRisk = 0;
      for (const block of [1, 2, 3]) {
        const bought = add(sizes(block).filter((shares) => shares > 0));
        const sold = bought - add(sizes(block));
        if (isGross(account)) atRisk += bought + sold;
        else atRisk += isDaily(account) ? Math.max(bought, sold) : Math.abs(bought - sold);
      }
      const [second, third] = [add(sizes(2)), add(sizes(3))];
      if (!isGross(account) && second * third < 0) {
        atRisk -= Math.min(Math.abs(second), Math.abs(third)) * (second > 0 ? 2 : 1);
      }

      const price = new Exact(this.prices[instrument]);
      const loss = total(held, ({ value, shares }) => value.minus(price.times(shares)));
      return price.times(FLUCTUATIONS[instrument]).times(atRisk).plus(loss);
    });
    return Exact.max(sum, 0).toFixed(2);
  }

  #open() {
    const trades = this.trades
      .filter(({ open }) => open)
      .flatMap(({ instrument, price, day, lots }) =>
        lots.map(({ side, account, quantity }) => {
          const shares = side === "buyer" ? quantity : -quantity;
          return {
            account,
            instrument,
            shares,
            value: new Exact(price).times(shares),
            block: day < this.day ? 1 : 2,
          };
        }),
      );
    const instructions = this.instructions.map(
      ({ account, instrument, quantity, cash, value, moved, paid, late }) => {
        const [whole, done] = quantity === 0 ? [Math.abs(cash), paid] : [Math.abs(quantity), moved];
        return {
          account,
          instrument,
          shares: quantity - Math.sign(quantity) * moved,
          value: value.times(whole - done).div(whole || 1),
          block: late ? 3 : 1,
        };
      },
    );
    return [...trades, ...instructions];
  }

  #manageable(trade, closesAt) {
    return trade.open && this.time < (trade.day + 2 === this.day ? "11:55" : closesAt);
  }

  #net(trade) {
    const { tradeId, instrument, price, day } = trade;
    trade.open = false;
    for (const { side, account, quantity, cash } of trade.lots) {
      const id = isGross(account)
        ? `BVC/${tradeId}/open/${side}`
        : `${DAYS[day]}/${DAYS[day + 2]}/${instrument}/${account}`;
      if (!this.instructions.some((known) => known.id === id)) {
        this.instructions.push({
          id,
          account,
          instrument,
          quantity: 0,
          cash: 0,
          value: new Exact(0),
          moved: 0,
          paid: 0,
        });
      }
      const instruction = this.instructions.find((known) => known.id === id);
      const sign = side === "buyer" ? 1 : -1;
      instruction.quantity += sign * quantity;
      instruction.cash -= sign * cash;
      instruction.value = instruction.value.plus(new Exact(price).times(sign * quantity));
    }
  }
}
