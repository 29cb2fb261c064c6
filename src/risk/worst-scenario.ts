import { type Exposure, spreadCharge, TIE, type TimeSpreadTerms, type Worst } from "./group-margin.ts";
import { PRICE_STEPS } from "./scenarios.ts";

// What `groupMargin` finds, without its working. It does the same sums in the same order, so the two
// agree to the last bit, but it takes a contract at a time and allocates nothing on the way.

const MOST_COLUMNS = 2 * PRICE_STEPS.length;

const losses = new Float64Array(MOST_COLUMNS);
/** A row of columns for each expiry. */
let deltas = new Float64Array(MOST_COLUMNS);

export function worstScenario(exposures: readonly Exposure[], terms: TimeSpreadTerms): Worst {
  let columns = 0;
  for (const { scenarios } of exposures) columns = Math.max(columns, scenarios.values.length);
  if (columns === 0) return { worst: 0, loss: 0, margin: 0, delta: 0 };
  const expiries = terms.prices.length;
  addUp(exposures, columns, expiries);

  // Without options, every column has the same deltas.
  const isLinear = columns === PRICE_STEPS.length;
  let charges = 0;
  let worst = 0;
  let margin = Number.NEGATIVE_INFINITY;
  for (let column = 0; column < columns; column++) {
    if (column === 0 || !isLinear) charges = chargeTimeSpreads(column, terms);
    const total = (losses[column] as number) + charges;
    if (total > margin + TIE) {
      worst = column;
      margin = total;
    }
  }

  let delta = 0;
  for (let expiry = 0; expiry < expiries; expiry++)
    delta += deltas[expiry * MOST_COLUMNS + (isLinear ? 0 : worst)] as number;
  return { worst, loss: losses[worst] as number, margin, delta };
}

function addUp(exposures: readonly Exposure[], columns: number, expiries: number): void {
  const size = expiries * MOST_COLUMNS;
  if (deltas.length < size) deltas = new Float64Array(size);
  const byExpiry = deltas;
  for (let column = 0; column < columns; column++) losses[column] = 0;
  for (let cell = 0; cell < size; cell++) byExpiry[cell] = 0;

  for (const { units, expiry, scenarios } of exposures) {
    const { values, deltas: unitDeltas } = scenarios;
    const row = expiry * MOST_COLUMNS;
    // A future's eleven columns serve for both volatilities.
    for (let first = 0; first < columns; first += values.length) {
      for (let own = 0; own < values.length; own++) {
        (losses[first + own] as number) -= units * (values[own] as number);
        (byExpiry[row + first + own] as number) += units * (unitDeltas[own] as number);
      }
    }
  }
}

/** It uses up the column's deltas. */
function chargeTimeSpreads(column: number, terms: TimeSpreadTerms): number {
  const left = deltas;
  const expiries = terms.prices.length;
  let charges = 0;
  for (let gap = 1; gap < expiries; gap++) {
    for (let far = expiries - 1; far >= gap; far--) {
      const farCell = far * MOST_COLUMNS + column;
      const nearCell = farCell - gap * MOST_COLUMNS;
      const farDelta = left[farCell] as number;
      const nearDelta = left[nearCell] as number;
      if (farDelta * nearDelta >= 0) continue;
      const spreads = Math.min(Math.abs(farDelta), Math.abs(nearDelta));
      const given = farDelta > 0 ? spreads : -spreads;
      left[farCell] = farDelta - given;
      left[nearCell] = nearDelta + given;
      charges += spreads * spreadCharge(terms, far - gap, far);
    }
  }
  return charges;
}
