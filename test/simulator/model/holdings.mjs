import { Exact, Sums, sumsOf } from "./sums.mjs";
import { check } from "./violation.mjs";

const SIGN = { buyer: 1, seller: -1 };
const SHARES_IN_A_CONTRACT = 1_000;
/** The house moves business within these pairs by itself, so the model takes each as one account. */
const POOLED = { D0001: "R0001", T0103: "T0102" };

export const holderOf = ({ member, account = "D0001" }) => `${member}/${POOLED[account] ?? account}`;

/** Who holds what in one segment, as a plain list of lots that is added up when asked. */
export class Holdings {
  trades = new Map();
  /** Each has an `instrument`, a `holder`, a signed `quantity` and, unless it is a delivery, a `trade`. */
  #lots = [];
  #references = new Set();
  #settledInCash = new Sums();

  submit({ tradeId, instrument, quantity, price, buyer, seller }, state) {
    if (this.trades.has(tradeId)) return;
    const trade = { quantity, price, state };
    this.trades.set(tradeId, trade);
    for (const [side, party] of Object.entries({ buyer, seller }))
      this.#lots.push({ trade, side, instrument, holder: holderOf(party), quantity: signed(side, quantity) });
  }

  move(tradeId, side, quantity, from, to) {
    const trade = this.trades.get(tradeId);
    const lot = this.#lots.find((held) => held.trade === trade && held.side === side);
    const moved = signed(side, quantity);
    this.#lots.push({ ...lot, holder: holderOf(from), quantity: moved.neg() });
    this.#lots.push({ ...lot, holder: holderOf(to), quantity: moved });
  }

  annul(tradeId, { state, instrument, lots }) {
    const trade = this.trades.get(tradeId);
    if (state !== "annulled") {
      trade.isToBeAnnulled = true;
      return;
    }
    // Trades that cancelled out stay behind in a default, so here the house says where this one was.
    if (trade.wasHandedOver && trade.state === "accepted") {
      const undone = { ...trade };
      for (const lot of this.#lots) if (lot.trade === trade) lot.trade = undone;
      for (const lot of lots)
        this.#lots.push({
          trade: undone,
          instrument,
          holder: holderOf(lot),
          quantity: signed(lot.side, lot.quantity).neg(),
        });
    }
    trade.state = state;
  }

  /** The member that holds a side which is all in one account. */
  soleHolder(tradeId, side) {
    const trade = this.trades.get(tradeId);
    const lots = this.#lots.filter((lot) => lot.trade === trade && lot.side === side);
    const held = sumsOf(
      lots,
      ({ holder }) => holder,
      ({ quantity }) => quantity,
    );
    const [member, account] = [...held.keys()].find((holder) => !held.of(holder).isZero()).split("/");
    return { member, account };
  }

  deliver(instruction, quantity, reference) {
    const key = `${instruction.instruction} ${reference}`;
    if (this.#references.has(key)) return;
    this.#references.add(key);
    this.#close(instruction, quantity);
  }

  /** The house decides when a fail is settled in cash, so the model takes its word for how many. */
  settleInCash(instruction) {
    const more = new Exact(instruction.inCash ?? 0).minus(this.#settledInCash.of(instruction.instruction));
    this.#settledInCash.add(instruction.instruction, more);
    if (!more.isZero()) this.#close(instruction, more);
  }

  handOver(isMoving, to) {
    for (const lot of this.#lots.filter(isMoving)) {
      lot.holder = holderOf(to);
      if (lot.trade !== undefined) lot.trade.wasHandedOver = true;
    }
  }

  /** Takes a contract off the book, and gives what each account held of it. */
  expire(instrument) {
    const held = this.live().filter((lot) => lot.instrument === instrument);
    this.#lots = this.#lots.filter((lot) => lot.instrument !== instrument);
    return held;
  }

  /** No member nominates an account, so the shares of a deliverable future go to the residual one. */
  takeDelivery(share, contracts) {
    for (const { holder, quantity } of contracts) {
      const [member] = holder.split("/");
      this.#lots.push({
        instrument: share,
        holder: holderOf({ member }),
        quantity: quantity.times(SHARES_IN_A_CONTRACT),
      });
    }
  }

  live() {
    return this.#lots.filter(({ trade }) => trade === undefined || trade.state === "accepted");
  }

  /** Each trade that was taken must be there once, whole, and annulled only if that was asked. */
  checkTrades(segment, listed) {
    check(
      listed.length === this.trades.size,
      () => `${segment} has ${listed.length} trades for ${this.trades.size}.`,
    );
    for (const { tradeId, state } of listed) {
      const trade = this.trades.get(tradeId);
      check(trade !== undefined, () => `${segment} has the trade ${tradeId}, which it refused.`);
      const fate = ["held", "rejected", "annulled"].includes(state) ? state : "accepted";
      // The house takes up a held trade, or an annulment that came out of hours, in its own time.
      if (trade.state === "held" || (trade.isToBeAnnulled && fate === "annulled")) trade.state = fate;
      check(
        trade.state === fate,
        () => `${tradeId} in ${segment} is ${state}, and should be ${trade.state}.`,
      );
    }
  }

  #close(instruction, quantity) {
    const received = new Exact(quantity).times(Math.sign(instruction.quantity));
    this.#lots.push({
      instrument: instruction.instrument,
      holder: holderOf(instruction),
      quantity: received.neg(),
    });
  }
}

function signed(side, quantity) {
  return new Exact(quantity).times(SIGN[side]);
}
