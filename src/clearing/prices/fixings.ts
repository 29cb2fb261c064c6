import type { IsoDate } from "../../basics/dates.ts";
import type { DecimalText } from "../../basics/decimal.ts";
import type { Book } from "../../state/book.ts";
import { defineTable } from "../../state/table.ts";
import { datedId } from "./history.ts";

export interface Fixing {
  readonly index: string;
  readonly date: IsoDate;
  readonly value: DecimalText;
}

export const fixings = defineTable<Fixing>({ name: "fixing" });

export function setFixing(book: Book, fixing: Fixing): void {
  book.put(fixings, datedId(fixing.index, fixing.date), fixing);
}
