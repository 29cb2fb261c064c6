import { createHash } from "node:crypto";
import type { HolidayRule } from "../basics/calendar.ts";
import { installParameter } from "../clearing/parameters/values.ts";
import { installHolidays } from "../clearing/time/calendars.ts";
import type { Scope } from "../requests/declaration.ts";
import { HOLIDAYS } from "../rulebook/holidays.ts";
import type { BuiltInValue, Parameter } from "../rulebook/parameter.ts";
import type { Book } from "../state/book.ts";
import { defineTable } from "../state/table.ts";
import type { Request } from "./entry.ts";

export const INSTALL = "rulebook.install";

interface Tables {
  readonly digest: string;
  readonly holidays: Readonly<Record<string, readonly HolidayRule[]>>;
  readonly parameters: Readonly<Record<string, readonly BuiltInValue[]>>;
}

const installed = defineTable<string>({ name: "rulebook" });

/** The tables travel in the request, so that history replays with the tables that it had. */
export function installRequest(book: Book, parameters: readonly Parameter[]): Request | undefined {
  const tables = {
    holidays: HOLIDAYS,
    parameters: Object.fromEntries(parameters.map(({ name, builtIn }) => [name, builtIn])),
  };
  const digest = createHash("sha256").update(JSON.stringify(tables)).digest("hex");
  return book.get(installed, "digest") === digest
    ? undefined
    : { type: INSTALL, fields: { digest, ...tables } };
}

export function install({ book }: Scope, { digest, holidays, parameters }: Tables): void {
  book.put(installed, "digest", digest);
  for (const [currency, rules] of Object.entries(holidays)) installHolidays(book, currency, rules);
  for (const [name, values] of Object.entries(parameters)) installParameter(book, name, values);
}
