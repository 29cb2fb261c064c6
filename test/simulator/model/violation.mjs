/** A promise of the house's that it did not keep. */
export class Violation extends Error {}

export function check(holds, describe) {
  if (!holds) throw new Violation(describe());
}
