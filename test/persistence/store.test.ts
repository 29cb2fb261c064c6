import { statSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { follows, GENESIS, headOf, seal, textOf } from "../../persistence/chain.ts";
import { Store } from "../../persistence/store.ts";
import { temporaryFolder } from "../support/house.ts";

function openStore(path = temporaryFolder()) {
  const store = new Store(path, "write");
  onTestFinished(() => store.close());
  return store;
}

const first = seal(GENESIS, "Bogotá");
const second = seal(headOf(first), "two");

test("an entry's hash covers its text, its place and all that came before", () => {
  expect(follows(headOf(first), second)).toBe(true);
  expect(follows(headOf(seal(GENESIS, "Bogota")), second)).toBe(false);
  expect(follows(headOf(first), { ...second, seq: 3 })).toBe(false);
  expect(follows(headOf(first), { ...second, bytes: Buffer.concat([second.bytes, Buffer.from(" ")]) })).toBe(
    false,
  );
});

test("entries and snapshots are there when the store is opened again", async () => {
  const store = new Store(temporaryFolder(), "write");
  await store.commit(
    [first],
    [
      ["a", "1"],
      ["b", "2"],
    ],
  );
  await store.commit([second], [["a", undefined]]);
  await store.close();
  const again = openStore(store.path);
  expect([...again.entries()].map(textOf)).toEqual(["Bogotá", "two"]);
  expect(again.head()).toEqual(headOf(second));
  expect([...again.range("a", "z")]).toEqual([{ key: "b", value: "2" }]);
});

test("a stale writer's commit is refused whole", async () => {
  const store = openStore();
  await store.commit([first], []);
  await expect(store.commit([seal(GENESIS, "other"), second], [["a", "1"]])).rejects.toThrow(
    "Another writer",
  );
  expect([...store.entries()].map(textOf)).toEqual(["Bogotá"]);
  expect(store.get("a")).toBeUndefined();
});

test("a commit with a key too long to store leaves no entry behind", async () => {
  const store = openStore();
  await expect(store.commit([first], [["ñ".repeat(989), "1"]])).rejects.toThrow("longer than");
  await store.commit([first], [["k".repeat(1_977), "1"]]);
  expect(store.head().seq).toBe(1);
});

test.skipIf(process.platform === "win32")("a new data folder is private to its owner", () => {
  const folder = join(temporaryFolder(), "data");
  openStore(join(folder, "house"));
  expect(statSync(folder).mode & 0o077).toBe(0);
});
