import Decimal from "decimal.js";
import { check } from "./violation.mjs";

export const Exact = Decimal.clone({ precision: 100 });

/** Exact totals, by key. */
export class Sums {
  #totals = new Map();

  add(key, amount) {
    this.#totals.set(key, this.of(key).plus(amount));
  }

  of(key) {
    return this.#totals.get(key) ?? new Exact(0);
  }

  keys() {
    return this.#totals.keys();
  }

  /** Requires the house's figures to be these, or within `tolerance` of them. */
  expect(what, found, tolerance = 0) {
    for (const key of new Set([...this.keys(), ...found.keys()])) {
      check(
        this.of(key).minus(found.of(key)).abs().lte(tolerance),
        () => `${what} of ${key} is ${found.of(key).toFixed()}, and should be ${this.of(key).toFixed()}.`,
      );
    }
  }
}

export function sumsOf(items, keyOf, amountOf) {
  const sums = new Sums();
  for (const item of items) sums.add(keyOf(item), amountOf(item));
  return sums;
}
