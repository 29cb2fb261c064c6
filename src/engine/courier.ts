import { addDays } from "../basics/dates.ts";
import { BEFORE_THE_CLOCK, bogotaTime, dateAt, type Instant } from "../basics/instants.ts";
import { CLOCK_MESSAGE } from "../clearing/house.ts";
import {
  EVERY_SEGMENT,
  type Message,
  messagesAfter,
  receivedCount,
  sentAnything,
} from "../clearing/messages.ts";
import type { Actor } from "./actor.ts";
import { HOUSE, receiveRequest } from "./domains.ts";
import { outOfStep } from "./journals.ts";

const MESSAGES_PER_TRIP = 1_000;

/**
 * Carries messages between journals. It keeps no state: what is left to deliver is what a source
 * has sent beyond the count that its target has received, so a crash can neither lose nor repeat one.
 */
export class Courier {
  readonly #house: Actor;
  readonly #segments: readonly Actor[];
  #current: Promise<void> | undefined;
  #next: Promise<void> | undefined;
  /** Commits in which a segment sent something, and how many are delivered. The first stands for earlier runs. */
  #postings = 1;
  #postingsDelivered = 0;
  #lastRoundFailed = false;

  constructor(house: Actor, segments: readonly Actor[]) {
    this.#house = house;
    this.#segments = segments;
    for (const segment of segments) {
      segment.feed.listen((entries) => {
        if (entries.some(sentAnything)) this.#postings += 1;
      });
    }
  }

  get segmentsHaveMail(): boolean {
    return this.#postingsDelivered < this.#postings;
  }

  /** Whether another round is needed, though nobody asks for one. */
  get hasMail(): boolean {
    return this.segmentsHaveMail || this.#lastRoundFailed;
  }

  /** Refuses a journal that is older than the others: its next messages would be taken for repeats. */
  async requireInStep(): Promise<void> {
    for (const source of [this.#house, ...this.#segments]) {
      const from = source.domain.name;
      for (const target of this.#segments) {
        const count = await received(target, from);
        const address = from === HOUSE ? EVERY_SEGMENT : target.domain.name;
        if (count === 0 || (await sent(source, address, count - 1)).length > 0) continue;
        throw outOfStep(source.store, target.store);
      }
    }
  }

  /** Resolves once everything sent before this call has been applied by its target. */
  deliver(): Promise<void> {
    if (this.#current === undefined) {
      this.#lastRoundFailed = false;
      this.#current = this.#round()
        .catch((error) => {
          this.#lastRoundFailed = true;
          throw error;
        })
        .finally(() => {
          this.#current = undefined;
        });
      return this.#current;
    }
    const again = (): Promise<void> => {
      this.#next = undefined;
      return this.deliver();
    };
    this.#next ??= this.#current.then(again, again);
    return this.#next;
  }

  async #round(): Promise<void> {
    await this.#betweenSegments();
    for (;;) {
      const counts = await Promise.all(this.#segments.map((segment) => received(segment, HOUSE)));
      const messages = await sent(this.#house, EVERY_SEGMENT, Math.min(...counts));
      if (messages.length === 0) return;

      let posted: Promise<void>[] = [];
      for (const message of messages) {
        const at = message.kind === CLOCK_MESSAGE ? (message.body as { at: Instant }).at : undefined;
        if (at !== undefined) {
          await Promise.all(posted);
          posted = [];
          await this.walkTo(at);
        }
        posted.push(...this.#segments.map((segment) => post(segment, HOUSE, message, at ?? message.sentAt)));
      }
      await Promise.all(posted);
      await this.#betweenSegments();
    }
  }

  /** Takes the segments through a jump together, a day at a time, so that what one sends at its close arrives that night. */
  async walkTo(target: Instant): Promise<void> {
    const times = await Promise.all(this.#segments.map((segment) => segment.ask((_, now) => now)));
    const [earliest = target] = times.filter((time) => time !== BEFORE_THE_CLOCK).sort();
    const started = this.#segments.filter((_, index) => times[index] !== BEFORE_THE_CLOCK);
    for (let day = addDays(dateAt(earliest), 1); day <= dateAt(target); day = addDays(day, 1)) {
      await Promise.all(started.map((segment) => segment.ask(() => {}, bogotaTime(day, "00:00"))));
      await this.#betweenSegments();
    }
  }

  async #betweenSegments(): Promise<void> {
    while (this.segmentsHaveMail) {
      const postings = this.#postings;
      for (const source of this.#segments) {
        for (const target of this.#segments) if (source !== target) await carry(source, target);
      }
      this.#postingsDelivered = postings;
    }
  }
}

async function carry(source: Actor, target: Actor): Promise<void> {
  const from = source.domain.name;
  for (;;) {
    const messages = await sent(source, target.domain.name, await received(target, from));
    if (messages.length === 0) return;
    await Promise.all(messages.map((message) => post(target, from, message, message.sentAt)));
  }
}

function received(target: Actor, source: string): Promise<number> {
  return target.ask(({ book }) => receivedCount(book, source));
}

function sent(source: Actor, target: string, after: number): Promise<Message[]> {
  return source.ask(({ book }) => messagesAfter(book, target, after, MESSAGES_PER_TRIP));
}

function post(target: Actor, source: string, message: Message, notBefore: Instant): Promise<void> {
  return target.ask((executor, now) => {
    const isNext = message.number === receivedCount(executor.book, source) + 1;
    if (isNext) executor.system(receiveRequest(source, message), now);
  }, notBefore);
}
