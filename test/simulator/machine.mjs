import { basename } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { Store } from "../../dist/persistence/store.js";
import { Engine } from "../../dist/src/engine/engine.js";

const DISK_FAULT = "The simulated disk failed";
/** Shorter timers are LMDB's own, and change nothing that the engine can see. */
const SHORTEST_TIMER_MS = 20;
/** A message between segments is rare and delicate, so a commit that carries one is hit this often. */
const FAULTS_AT_A_CROSSING = 0.25;

/**
 * The computer under the real engine. Every commit waits here until nothing else can run, and the
 * seed then says which goes next and what befalls it. Timers and the stopwatch are simulated too, so
 * nothing is left to the operating system. It replaces globals, and so needs a process to itself.
 */
export class Machine {
  /** Undefined while it is down. */
  engine;
  counts = { commits: 0, crashes: 0, lostCommits: 0, failedCommits: 0 };
  #options;
  #random;
  #rates;
  #commit = Store.prototype.commit;
  #waiting = [];
  #timers = new Set();
  #now = 0;
  #powered = false;
  #starting;
  #undo = [];

  /** `watcher` hears of `flushed`, `down`, `up` and `fault`, and of anything that `went` on. */
  constructor(options) {
    this.#options = options;
    this.#random = options.random;
    this.#rates = {
      crash: this.#random.pick([0.002, 0.005, 0.015]),
      failure: this.#random.pick([0, 0.003, 0.01]),
    };
    // A slower processor ends its turns sooner, and so commits in the middle of long work.
    const readingMs = this.#random.pick([0.05, 0.5, 3]);
    const { setTimeout, clearTimeout } = globalThis;
    const machine = this;
    this.#replace(performance, "now", () => {
      this.#now += readingMs;
      return this.#now;
    });
    this.#replace(globalThis, "setTimeout", (act, ms, ...rest) =>
      ms >= SHORTEST_TIMER_MS ? this.#startTimer(act, ms) : setTimeout(act, ms, ...rest),
    );
    this.#replace(globalThis, "clearTimeout", (timer) => this.#timers.delete(timer) || clearTimeout(timer));
    this.#replace(Store.prototype, "commit", function (...batch) {
      return machine.#hold(this, batch);
    });
  }

  /** Lets all run that can, so that what comes next is the seed's choice alone. */
  async settle() {
    do await nextTurn();
    while (process.getActiveResourcesInfo().includes("Immediate"));
  }

  /** One event: a start, a crash, a commit, or the passing of time. */
  async step() {
    if (!this.#powered) return this.#start();
    if (this.#random.chance(this.#rates.crash / 4)) return this.crash("between commits");
    const [held] = this.#waiting.splice(this.#random.between(0, this.#waiting.length - 1), 1);
    if (held === undefined || this.#random.chance(0.01)) this.#passTime();
    return held && this.#write(held);
  }

  /** What has not been flushed is lost, and nothing in memory is heard from again. */
  async crash(when) {
    const { engine } = this;
    this.counts.crashes += 1;
    this.counts.lostCommits += this.#waiting.length;
    this.#options.watcher.went(`crash ${when}`);
    await this.#powerOff(engine);
  }

  async dispose() {
    await this.#powerOff(this.engine);
    for (const undo of this.#undo) undo();
  }

  async #powerOff(engine) {
    this.#powered = false;
    this.engine = undefined;
    this.#options.watcher.down();
    for (const { reject } of this.#waiting.splice(0)) reject(new Error(DISK_FAULT));
    await (engine ?? (await this.#starting))?.close();
    this.#starting = undefined;
    this.#timers.clear();
  }

  #start() {
    const { folder, watcher, clock, wallTime } = this.#options;
    const complain = ({ err, request }, message) => {
      if (err?.message?.includes(DISK_FAULT)) return;
      watcher.fault(`${message}: ${request ? JSON.stringify(request) : ""}`, err);
    };
    const quiet = () => {};
    const log = { child: () => log, error: complain, warn: quiet, info: quiet, debug: quiet };
    this.#powered = true;
    this.#starting = Engine.open({ folder, clock, wallTime, log }).then(
      (engine) => {
        if (!this.#powered) return engine;
        this.engine = engine;
        watcher.up(engine);
        return engine;
      },
      (error) => complain({ err: error }, "the engine did not start"),
    );
  }

  #hold(store, batch) {
    if (!this.#powered) return Promise.reject(new Error(DISK_FAULT));
    return new Promise((resolve, reject) => this.#waiting.push({ store, batch, resolve, reject }));
  }

  async #write(held) {
    const { store, batch, resolve, reject } = held;
    const [entries, writes] = batch;
    const journal = basename(store.path);
    const crosses = journal !== "house" && [...writes].some(([key]) => key.startsWith("outbox:"));
    const crashes = this.#random.chance(crosses ? FAULTS_AT_A_CROSSING : this.#rates.crash);
    // An engine that cannot write while it starts gives up, which is only another crash.
    const fails = !crashes && this.engine !== undefined && this.#random.chance(this.#rates.failure);
    const lands = !(crashes || fails) || this.#random.chance(0.5);
    const { seq } = entries.at(-1);

    this.counts.commits += 1;
    this.#options.watcher.went(`${journal} ${lands ? "flushes" : "loses"} up to ${seq}`);
    if (lands) {
      await this.#commit.apply(store, batch);
      this.#options.watcher.flushed(journal, seq);
    }
    if (crashes) {
      if (lands) this.counts.lostCommits -= 1;
      this.#waiting.push(held);
      await this.crash(lands ? "after the flush" : "before the flush");
    } else if (fails) {
      this.counts.failedCommits += 1;
      reject(new Error(DISK_FAULT));
    } else resolve();
  }

  #startTimer(act, ms) {
    const timer = { act, due: this.#now + ms, ref: () => timer, unref: () => timer };
    this.#timers.add(timer);
    return timer;
  }

  #passTime() {
    this.#now += this.#random.between(100, 1_000);
    for (const timer of [...this.#timers]) {
      if (timer.due <= this.#now && this.#timers.delete(timer)) timer.act();
    }
  }

  #replace(owner, name, replacement) {
    const original = owner[name];
    owner[name] = replacement;
    this.#undo.push(() => {
      owner[name] = original;
    });
  }
}
