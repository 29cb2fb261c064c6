import { movedDollars, type Scenario } from "./scenarios.ts";
import type { Market } from "./valuation.ts";

export interface Shocks {
  readonly parallel: number;
  readonly twist: number;
  readonly dollar: number;
  readonly trm: number;
}

const TEN_YEARS = 3650;

/** From −1 today to 1 at ten years and beyond. */
const slope = (days: number): number => (2 * Math.min(days, TEN_YEARS)) / TEN_YEARS - 1;

const PESO_MOVES: Record<string, (shocks: Shocks, days: number) => number> = {
  ibrUp: ({ parallel }) => parallel,
  ibrDown: ({ parallel }) => -parallel,
  ibrSteeper: ({ twist }, days) => twist * slope(days),
  ibrFlatter: ({ twist }, days) => -twist * slope(days),
};

const COMBINATIONS = Object.entries(PESO_MOVES).flatMap(([pesos, move]) =>
  Object.entries({ sofrUp: 1, sofrDown: -1 }).flatMap(([rates, ratesSign]) =>
    Object.entries({ usdUp: 1, usdDown: -1 }).map(([spot, spotSign]) => ({
      name: `${pesos}:${rates}:${spot}`,
      move,
      ratesSign,
      spotSign,
    })),
  ),
);

export const RATE_STRESS_NAMES: readonly string[] = COMBINATIONS.map(({ name }) => name);

/** Today's market under each combination of shocks, in the order of their names. */
export function stressedMarkets({ pesos, dollars }: Market, shocks: Shocks): Pick<Scenario, "market">[] {
  return COMBINATIONS.map(({ move, ratesSign, spotSign }) => ({
    market: {
      pesos: pesos.shifted((days) => move(shocks, days)),
      dollars: dollars && movedDollars(dollars, () => ratesSign * shocks.dollar, 1 + spotSign * shocks.trm),
    },
  }));
}
