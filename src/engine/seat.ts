import type { Store } from "../../persistence/store.ts";
import type { Actor } from "./actor.ts";
import type { Domain } from "./domain.ts";
import type { Errand, Outcome } from "./errands.ts";
import type { Feed } from "./feed.ts";
import type { WallClock } from "./wall-clock.ts";

export interface JournalHealth {
  readonly seq: number;
  readonly ok: boolean;
  /** In a cluster, the node that writes the journal, or null while none does. */
  readonly leader?: string | null;
}

/** One journal as this process reaches it: its own copy to read, and the way to its writer. */
export interface Seat {
  readonly domain: Domain;
  readonly store: Store;
  readonly feed: Feed;
  /** The writer, while it is in this process. */
  readonly actor: Actor | undefined;
  health(): JournalHealth;
  /** Errands start in the order given. */
  run<Asked extends Errand>(errand: Asked): Promise<Outcome<Asked>>;
}

/** What a seat needs of its engine. */
export interface Crew {
  readonly wall: WallClock | undefined;
  perform(actor: Actor, errand: Errand): Promise<unknown>;
  /** Delivers the messages that wait, and takes the segments through any days that they missed. */
  catchUp(): Promise<void>;
}

/** The seat of a journal whose only writer is here. */
export function soleSeat(actor: Actor, crew: Crew): Seat {
  const { domain, store, feed } = actor;
  return {
    domain,
    store,
    feed,
    actor,
    health: () => ({ seq: feed.seq, ok: actor.trouble === undefined }),
    run: (errand) => crew.perform(actor, errand) as Promise<never>,
  };
}
