/** A zero rate: continuous, ACT/365, for a number of days from the curve's date. */
export interface Pillar {
  readonly days: number;
  readonly rate: number;
}

const YEAR = 365;

/** Log-linear in discount factors. Past its last pillar, the last forward rate goes on. */
export class Curve {
  /** At least one, in order of days. */
  readonly pillars: readonly Pillar[];

  constructor(pillars: readonly Pillar[]) {
    this.pillars = pillars;
  }

  logDiscount(days: number): number {
    let fromDays = 0;
    let from = 0;
    let toDays = 0;
    let to = 0;
    for (const pillar of this.pillars) {
      fromDays = toDays;
      from = to;
      toDays = pillar.days;
      to = (-pillar.rate * pillar.days) / YEAR;
      if (toDays >= days) break;
    }
    return from + ((to - from) * (days - fromDays)) / (toDays - fromDays);
  }

  discount(days: number): number {
    return Math.exp(this.logDiscount(days));
  }

  zeroRate(days: number): number {
    return (-this.logDiscount(days) * YEAR) / days;
  }

  /** The simple ACT/360 rate from the curve's date, as IBR and SOFR are quoted. */
  moneyMarketRate(days: number): number {
    return ((1 / this.discount(days) - 1) * 360) / days;
  }

  /** The curve some days later, if its forward rates come true. */
  aged(elapsed: number): Curve {
    if (elapsed === 0) return this;
    const ahead = this.pillars.map(({ days }) => days - elapsed).filter((days) => days > 0);
    const now = this.logDiscount(elapsed);
    return new Curve(
      (ahead.length > 0 ? ahead : [1]).map((days) => ({
        days,
        rate: ((now - this.logDiscount(days + elapsed)) * YEAR) / days,
      })),
    );
  }

  shifted(move: (days: number) => number): Curve {
    return new Curve(this.pillars.map(({ days, rate }) => ({ days, rate: rate + move(days) })));
  }
}
