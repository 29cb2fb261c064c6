import type { Scenarios } from "./scenarios.ts";

// Steps 2 and 3 of MEFFCOM2 (2.5.1.3): one group's margin in each scenario, and the worst of them.

export interface Exposure {
  /** Contracts × multiplier, negative when sold. */
  readonly units: number;
  /** The rank of its expiry among those that the account holds, from 0 for the nearest. */
  readonly expiry: number;
  readonly scenarios: Scenarios;
}

export interface TimeSpreadTerms {
  /** The price of each expiry held, nearest first. */
  readonly prices: readonly number[];
  readonly minimum: number;
  readonly factor: number;
}

export interface TimeSpread {
  readonly near: number;
  readonly far: number;
  readonly spreads: number;
  /** For each spread. */
  readonly charge: number;
}

export interface Worst {
  /** The first column with the largest margin. */
  readonly worst: number;
  /** In that column: what the net position loses, that with its time spreads, and the delta that they left. */
  readonly loss: number;
  readonly margin: number;
  readonly delta: number;
}

export interface GroupMargin extends Worst {
  /** By column: what the net position loses, and what its time spreads add. */
  readonly net: readonly number[];
  readonly spreadCharges: readonly number[];
  /** Those of the worst column. */
  readonly timeSpreads: readonly TimeSpread[];
}

/** Totals closer than this are a tie, which the noise of float sums must not break. */
export const TIE = 1e-5;

export function groupMargin(exposures: readonly Exposure[], terms: TimeSpreadTerms): GroupMargin {
  const columns = exposures.reduce((most, { scenarios }) => Math.max(most, scenarios.values.length), 0);
  const net: number[] = [];
  const spreadCharges: number[] = [];
  let worst = {
    worst: 0,
    loss: 0,
    margin: columns === 0 ? 0 : Number.NEGATIVE_INFINITY,
    timeSpreads: [] as TimeSpread[],
    delta: 0,
  };

  for (let column = 0; column < columns; column++) {
    const deltas = terms.prices.map(() => 0);
    let loss = 0;
    for (const { units, expiry, scenarios } of exposures) {
      // A future's eleven columns serve for both volatilities.
      const own = column % scenarios.values.length;
      loss -= units * (scenarios.values[own] ?? 0);
      deltas[expiry] = (deltas[expiry] ?? 0) + units * (scenarios.deltas[own] ?? 0);
    }
    const timeSpreads = formTimeSpreads(deltas, terms);
    const charges = timeSpreads.reduce((total, { spreads, charge }) => total + spreads * charge, 0);
    net.push(loss);
    spreadCharges.push(charges);
    if (loss + charges > worst.margin + TIE) {
      worst = {
        worst: column,
        loss,
        margin: loss + charges,
        timeSpreads,
        delta: deltas.reduce((a, b) => a + b, 0),
      };
    }
  }
  return { net, spreadCharges, ...worst };
}

/** Neighbouring expiries first, from the far end: 4/3, 3/2, 2/1, 4/2, 3/1, 4/1. It uses up `deltas`. */
function formTimeSpreads(deltas: number[], terms: TimeSpreadTerms): TimeSpread[] {
  const formed: TimeSpread[] = [];
  for (let gap = 1; gap < deltas.length; gap++) {
    for (let far = deltas.length - 1; far >= gap; far--) {
      const near = far - gap;
      const farDelta = deltas[far] ?? 0;
      const nearDelta = deltas[near] ?? 0;
      if (farDelta * nearDelta >= 0) continue;
      const spreads = Math.min(Math.abs(farDelta), Math.abs(nearDelta));
      deltas[far] = farDelta - Math.sign(farDelta) * spreads;
      deltas[near] = nearDelta - Math.sign(nearDelta) * spreads;
      formed.push({ near, far, spreads, charge: spreadCharge(terms, near, far) });
    }
  }
  return formed;
}

export function spreadCharge(
  { prices, minimum, factor }: TimeSpreadTerms,
  near: number,
  far: number,
): number {
  return Math.max(minimum, Math.abs((prices[far] ?? 0) - (prices[near] ?? 0))) * factor;
}
