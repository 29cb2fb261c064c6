import { cpSync, rmSync, symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { FORMAT_VERSION } from "../../persistence/store.ts";
import { Engine } from "../../src/engine/engine.ts";
import { segment } from "../support/frames.ts";
import { openHouse, silent, temporaryFolder } from "../support/house.ts";
import { entriesOf, forge, openMarket, tamper } from "../support/journal.ts";

const open = (folder, clock = "simulated") => Engine.open({ folder, clock, log: silent });

async function closedFolder() {
  const { house, folder } = await openMarket();
  await house.engine.close();
  return folder;
}

test("a second writer is refused, by whichever name it knows the folder", async () => {
  const { folder } = await openHouse(segment);
  const alias = join(temporaryFolder(), "alias");
  symlinkSync(folder, alias, "junction");
  for (const name of [folder, alias]) await expect(open(name)).rejects.toThrow("in use by another writer");
});

test.each([
  ["simulated", "wall"],
  ["wall", "simulated"],
])("a store first run on the %s clock refuses the %s one, and is left as it was", async (clock, other) => {
  const folder = temporaryFolder();
  await (await open(folder, clock)).close();
  await expect(open(folder, other)).rejects.toThrow(`runs on the ${clock} clock`);
  await (await open(folder, clock)).close();
});

test("a restart adds nothing to the journal", async () => {
  const { house } = await openMarket();
  const before = JSON.stringify(entriesOf(house.engine));
  await house.restart();
  expect(JSON.stringify(entriesOf(house.engine))).toBe(before);
});

test("a store of a newer format is refused", async () => {
  const folder = await closedFolder();
  await tamper(folder, ({ settings }) => settings.putSync("format", `${FORMAT_VERSION + 1}`));
  await expect(open(folder)).rejects.toThrow("Upgrade contraparte");
});

test("entries of a newer format are refused", async () => {
  const folder = await closedFolder();
  await forge(folder, (entry) => ({ ...entry, format: FORMAT_VERSION + 1 }));
  await expect(open(folder)).rejects.toThrow("Upgrade contraparte");
});

test("a damaged last entry is not built on", async () => {
  const folder = await closedFolder();
  await tamper(folder, ({ journal }) => journal.putSync(journal.getCount(), Buffer.alloc(50)));
  await expect(open(folder)).rejects.toThrow("is damaged");
});

test.each(["house", segment])(
  "a folder that has lost its %s journal does not start afresh",
  async (journal) => {
    const folder = await closedFolder();
    rmSync(join(folder, journal), { recursive: true });
    await expect(open(folder)).rejects.toThrow(`lost its ${journal} journal`);
  },
);

test("an emptied journal counts as lost", async () => {
  const folder = await closedFolder();
  truncateSync(join(folder, segment, "data.mdb"));
  await expect(open(folder)).rejects.toThrow("lost its equities journal");
});

test("a journal restored from an older backup than the others is refused", async () => {
  const { house, folder } = await openMarket();
  const backup = temporaryFolder();
  await house.engine.close();
  cpSync(join(folder, "house"), backup, { recursive: true });
  await house.restart();
  await house.at("2025-02-10 11:00");
  await house.engine.close();
  cpSync(backup, join(folder, "house"), { recursive: true });
  await expect(open(folder)).rejects.toThrow("never sent");
});
