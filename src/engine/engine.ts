import { join } from "node:path";
import * as Effect from "effect/Effect";
import * as Exit from "effect/Exit";
import * as Scope from "effect/Scope";
import type { Logger } from "pino";
import { requireRestored } from "../../persistence/restoring.ts";
import { Store } from "../../persistence/store.ts";
import { StoreError } from "../../persistence/store-error.ts";
import { lockFolder } from "../../persistence/writer-lock.ts";
import { messageOf } from "../basics/failure.ts";
import { BEFORE_THE_CLOCK, earlier, type Instant, instantOf } from "../basics/instants.ts";
import { NEEDS_APPROVAL } from "../clearing/approvals/approvals.ts";
import { type ClockKind, simulatedTime } from "../clearing/house.ts";
import { type Answer, refused } from "../requests/reply.ts";
import { Actor, type ActorOptions, Unavailable } from "./actor.ts";
import type { Call } from "./admission.ts";
import { Courier } from "./courier.ts";
import type { Domain } from "./domain.ts";
import { HOUSE, houseDomain, SEGMENT_DOMAINS } from "./domains.ts";
import { receiptKey } from "./entry.ts";
import { type Executor, idInUse } from "./executor.ts";
import type { Feed } from "./feed.ts";
import { noteJournal, requireHouseJournal, requireNotedJournals } from "./journals.ts";
import { Past } from "./past.ts";

/** How late a session event or a delayed message may be when no request prompts it. */
const TICK_MS = 250;

type Time = ActorOptions["time"];

export interface EngineOptions {
  readonly folder: string;
  readonly clock: ClockKind;
  readonly log: Logger;
  /** Changing a parameter or suspending needs a second operator. */
  readonly fourEyes?: boolean;
  /** The wall clock, in milliseconds. */
  readonly wallTime?: () => number;
}

export interface Health {
  readonly ok: boolean;
  readonly clock: ClockKind;
  readonly journals: Record<string, { seq: number; ok: boolean }>;
}

/** A running clearing house: the house's actor, one for each segment, and the courier between them. */
export class Engine {
  readonly #options: EngineOptions;
  readonly #scope: Scope.Closeable;
  readonly #actors: ReadonlyMap<string, Actor>;
  readonly #courier: Courier;
  readonly #pasts: ReadonlyMap<string, Past>;
  /** The target of each command under way, by its sender and id. */
  readonly #underWay = new Map<string, string>();

  /** Resolves once the store is current: tables installed, messages delivered, missed events fired. */
  static async open(options: EngineOptions): Promise<Engine> {
    const scope = Scope.makeUnsafe();
    const { clock, wallTime = Date.now } = options;
    const wall = (): Instant => instantOf(wallTime());
    let caughtUp = false;
    // A simulated segment's time moves only with the messages that it is sent. So does any segment's
    // until it has caught up, or it would live the days that it missed without the messages due in them.
    const segmentTime: Time = ({ now }) =>
      clock === "wall" && (caughtUp || now === BEFORE_THE_CLOCK) ? wall() : now;
    try {
      const actors = startActors(options, clock === "wall" ? wall : simulatedTime, segmentTime);
      const [house, ...segments] = await Effect.runPromise(Scope.provide(actors, scope));
      const engine = new Engine(options, scope, house, segments);
      await engine.#courier.requireInStep();
      await engine.#courier.deliver();
      if (clock === "wall") await engine.#courier.walkTo(wall());
      caughtUp = true;
      await Promise.all(engine.#prompt());
      await Effect.runPromise(Effect.forkIn(engine.#keepTime(), scope));
      return engine;
    } catch (error) {
      await Effect.runPromise(Scope.close(scope, Exit.void));
      throw error instanceof Unavailable ? new StoreError(error.message) : error;
    }
  }

  private constructor(options: EngineOptions, scope: Scope.Closeable, house: Actor, segments: Actor[]) {
    this.#options = options;
    this.#scope = scope;
    this.#actors = new Map([house, ...segments].map((actor) => [actor.domain.name, actor]));
    this.#courier = new Courier(house, segments);
    this.#pasts = new Map(
      [house, ...segments].map(({ domain, store }) => [domain.name, new Past(domain, store)]),
    );
  }

  get fourEyes(): boolean {
    return this.#options.fourEyes === true;
  }

  /** Answers a command or a query. It never rejects. */
  async answer(call: Call): Promise<Answer> {
    try {
      return await (call.kind === "query" ? this.#query(call) : this.#command(call));
    } catch (error) {
      return refused({
        code: "unavailable",
        message: `${messageOf(error)} Send the request again, under the same id.`,
      });
    }
  }

  timeOf(target: string): Promise<Instant> {
    return this.#actor(target).ask((_, now) => now);
  }

  feed(target: string): Feed {
    return this.#actor(target).feed;
  }

  health(): Health {
    const actors = [...this.#actors];
    return {
      ok: actors.every(([, actor]) => actor.trouble === undefined),
      clock: this.#options.clock,
      journals: Object.fromEntries(
        actors.map(([name, { feed, trouble }]) => [name, { seq: feed.seq, ok: trouble === undefined }]),
      ),
    };
  }

  /** Finishes the work that is under way, and releases the folder. */
  async close(): Promise<void> {
    await Promise.all([...this.#pasts.values()].map((past) => past.close()));
    await Effect.runPromise(Scope.close(this.#scope, Exit.void));
  }

  async #query(call: Call): Promise<Answer> {
    const { target, asOf, upTo, sender, request } = call;
    const past = this.#pasts.get(target);
    if (asOf === undefined || past === undefined) return this.#run(call);
    // The live book serves if nothing has been journalled since. Looking and answering take one turn.
    const live = await this.#actor(target).ask((executor, now) =>
      executor.now <= asOf && executor.seq <= (upTo ?? executor.seq)
        ? this.#apply(call, executor, earlier(asOf, now))
        : undefined,
    );
    return live ?? past.query(asOf, sender, request, upTo);
  }

  async #command(call: Call): Promise<Answer> {
    if (this.fourEyes && NEEDS_APPROVAL.includes(call.request.type)) {
      const message = `${call.request.type} needs a second operator. Propose it with approval.request.`;
      return refused({ code: "forbidden", message, field: "type" });
    }
    const receipt = receiptKey(call.sender, call.request.id);
    if (this.#usedElsewhere(receipt, call.target)) return idInUse("segment");
    this.#underWay.set(receipt, call.target);
    const answer = await this.#run(call).finally(() => this.#underWay.delete(receipt));

    if (call.target === HOUSE && answer.ok) await this.#courier.deliver();
    // The command stands whether or not another segment can take its message now.
    else if (this.#courier.segmentsHaveMail) await this.#courier.deliver().catch(() => {});
    return answer;
  }

  /** A sender's id names one command in the whole house, though each journal remembers only its own. */
  #usedElsewhere(receipt: string, target: string): boolean {
    if ((this.#underWay.get(receipt) ?? target) !== target) return true;
    for (const [name, { store }] of this.#actors)
      if (name !== target && store.get(receipt) !== undefined) return true;
    return false;
  }

  #run(call: Call): Promise<Answer> {
    return this.#actor(call.target).ask((executor, now) => this.#apply(call, executor, now));
  }

  #apply({ target, kind, sender, request }: Call, executor: Executor, now: Instant): Answer {
    try {
      return kind === "query" ? executor.query(sender, request, now) : executor.command(sender, request, now);
    } catch (error) {
      // The book has undone whatever the rule did, so only this request fails.
      this.#options.log.error({ err: error, target, request }, "a rule failed");
      return refused({
        code: "unavailable",
        message: `${request.type} failed and changed nothing. The server's log says why.`,
      });
    }
  }

  /** Any mail makes an actor fire what is due, so an empty one will do. */
  #prompt(): Promise<void>[] {
    return [...this.#actors.values()].map((actor) => actor.ask(() => {}));
  }

  #keepTime(): Effect.Effect<never> {
    const tick = async (): Promise<unknown> => {
      if (this.#options.clock === "wall") await Promise.allSettled(this.#prompt());
      return this.#courier.hasMail ? this.#courier.deliver() : undefined;
    };
    return Effect.sleep(TICK_MS).pipe(Effect.andThen(Effect.ignore(Effect.tryPromise(tick))), Effect.forever);
  }

  #actor(target: string): Actor {
    const actor = this.#actors.get(target);
    if (actor === undefined) throw new Error(`No actor hosts ${target}.`);
    return actor;
  }
}

const startActors = Effect.fnUntraced(function* (
  options: EngineOptions,
  houseTime: Time,
  segmentTime: Time,
): Effect.fn.Return<[house: Actor, ...segments: Actor[]], never, Scope.Scope> {
  const { folder } = options;
  requireRestored(folder);
  yield* Effect.acquireRelease(
    Effect.promise(() => lockFolder(folder)),
    (lock) => Effect.promise(lock.release),
  );

  // Before the house's store is opened, which would create it.
  requireHouseJournal(folder);
  const house = yield* startActor(options, houseDomain(options.clock), houseTime);
  requireNotedJournals(folder, house.store);
  const segments: Actor[] = [];
  for (const domain of SEGMENT_DOMAINS) {
    segments.push(yield* startActor(options, domain, segmentTime));
    noteJournal(house.store, domain.name);
  }
  return [house, ...segments];
});

const startActor = Effect.fnUntraced(function* (
  { folder, clock, log }: EngineOptions,
  domain: Domain,
  time: Time,
): Effect.fn.Return<Actor, never, Scope.Scope> {
  const store = yield* Effect.acquireRelease(
    Effect.sync(() => new Store(join(folder, domain.name), "write")),
    (opened) => Effect.promise(() => opened.close()),
  );
  const first = store.fix("clock", clock);
  if (first !== clock) {
    const remedy =
      first === "simulated" ? "Serve it with --clock simulated" : "Serve it without --clock and use send";
    throw new StoreError(
      `${folder} runs on the ${first} clock, and keeps it. ${remedy}, or use another folder.`,
    );
  }
  const actor = yield* Actor.start({ domain, store, time, log: log.child({ journal: domain.name }) });
  yield* Effect.promise(() => actor.ask(() => {}));
  return actor;
});
