import { join } from "node:path";
import { Store } from "../../persistence/store.ts";
import { StoreError } from "../../persistence/store-error.ts";
import { HOUSE, SEGMENT_DOMAINS } from "./domains.ts";

// The house's store notes each segment's journal, so that a lost one is not taken for a new segment.

const settingFor = (segment: string): string => `journal/${segment}`;

export function noteJournal(house: Store, segment: string): void {
  house.fix(settingFor(segment), "created");
}

export function journalsIn(folder: string): string[] {
  const names = [HOUSE, ...SEGMENT_DOMAINS.map(({ name }) => name)];
  return names.filter((name) => Store.exists(join(folder, name)));
}

export function requireHouseJournal(folder: string): void {
  const present = journalsIn(folder);
  if (present.length > 0 && !present.includes(HOUSE)) throw lost(folder, HOUSE);
}

export function requireNotedJournals(folder: string, house: Store): void {
  for (const { name } of SEGMENT_DOMAINS) {
    if (house.setting(settingFor(name)) && !Store.exists(join(folder, name))) throw lost(folder, name);
  }
}

function lost(folder: string, journal: string): StoreError {
  return new StoreError(`${folder} has lost its ${journal} journal. Restore the whole folder from a backup.`);
}
