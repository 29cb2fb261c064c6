import { createHash } from "node:crypto";

/** A stream of choices that depends only on its name. */
export class Random {
  #name;
  #blocks = 0;
  #words = [];

  constructor(name) {
    this.#name = name;
  }

  /** From 0 up to, but not including, 1. */
  next() {
    if (this.#words.length === 0) {
      const block = createHash("sha512")
        .update(`${this.#name}/${this.#blocks++}`)
        .digest();
      this.#words = Array.from({ length: block.length / 4 }, (_, word) => block.readUInt32BE(word * 4));
    }
    return this.#words.pop() / 2 ** 32;
  }

  chance(probability) {
    return this.next() < probability;
  }

  /** A whole number from `least` to `most`, both included. */
  between(least, most) {
    return least + Math.floor(this.next() * (most - least + 1));
  }

  /** Undefined if there is nothing to pick. */
  pick(items) {
    return items[this.between(0, items.length - 1)];
  }

  /** Takes pairs of a weight and an item. */
  weighted(choices) {
    let left = this.next() * choices.reduce((total, [weight]) => total + weight, 0);
    for (const [weight, item] of choices) {
      left -= weight;
      if (left < 0) return item;
    }
    return choices.at(-1)[1];
  }
}
