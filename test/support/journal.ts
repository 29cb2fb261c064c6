import { join } from "node:path";
import { open } from "lmdb";
import { onTestFinished, vi } from "vitest";
import { GENESIS, headOf, seal, textOf } from "../../persistence/chain.ts";
import { Store } from "../../persistence/store.ts";
import { OPENING, segment } from "./frames.ts";
import { openHouse } from "./house.ts";

/** A house after `OPENING`, whose `send` takes a whole frame. */
export async function openMarket(options) {
  const house = await openHouse(segment, options);
  const send = (frame) => house.send(frame.type, frame);
  for (const frame of OPENING) await send(frame);
  return { house, send, folder: house.folder };
}

export function entriesOf(engine, journal = segment) {
  const feed = engine.feed(journal);
  return Array.from({ length: feed.seq }, (_, index) => feed.entry(index + 1));
}

/** Changes a closed store behind the product's back. */
export async function tamper(folder, change) {
  const root = open({ path: join(folder, segment), overlappingSync: false });
  const journal = root.openDB("journal", { encoding: "binary" });
  const snapshots = root.openDB("snapshots", { encoding: "string" });
  const settings = root.openDB("settings", { encoding: "string" });
  root.transactionSync(() => void change({ journal, snapshots, settings }));
  await root.close();
}

/** Rewrites entries and makes the chain good again, as a careful forger would. */
export function forge(folder, change) {
  return tamper(folder, ({ journal }) => {
    let head = GENESIS;
    for (const { key, value } of [...journal.getRange()]) {
      const entry = JSON.parse(textOf({ seq: key, bytes: value }));
      const sealed = seal(head, JSON.stringify(change(entry) ?? entry));
      journal.putSync(key, sealed.bytes);
      head = headOf(sealed);
    }
  });
}

/** Every commit to the journal goes through `intercept`, until the returned function is called. */
export function interceptCommits(journal, intercept) {
  const commit = Store.prototype.commit;
  const spy = vi.spyOn(Store.prototype, "commit").mockImplementation(function (...batch) {
    const proceed = () => commit.apply(this, batch);
    return this.path.endsWith(journal) ? intercept(proceed) : proceed();
  });
  onTestFinished(() => spy.mockRestore());
  return () => spy.mockRestore();
}

export function failCommits(journal = segment) {
  return interceptCommits(journal, () => Promise.reject(new Error("The disk is full.")));
}

/** Holds commits back. `reached` resolves when the first is waiting. */
export function holdCommits() {
  let arrive = () => {};
  let release = () => {};
  const reached = new Promise((resolve) => (arrive = resolve));
  const released = new Promise((resolve) => (release = resolve));
  interceptCommits(segment, (proceed) => {
    arrive();
    return released.then(proceed);
  });
  onTestFinished(release);
  return { reached, release };
}

/** The limit is generous because it is only met when the test fails. */
export function eventually(check) {
  return vi.waitFor(check, { timeout: 60_000, interval: 20 });
}
