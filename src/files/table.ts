import { Failure } from "../basics/failure.ts";
import { checkAlignment } from "./alignment.ts";
import type { Cell } from "./cell.ts";
import { isValue } from "./cell-kind.ts";
import type { Reading } from "./reading.ts";
import { aboutRow, filledWidth, peekRows, type Row, splitRows } from "./rows.ts";
import { decodeText } from "./text.ts";
import { wordsOf } from "./words.ts";

/** What a reader knows about its kind of file. */
export interface Layout {
  /** Completes "No header was found with …". */
  readonly needs: string;
  readonly isHeader: (row: Row) => boolean;
  /** How many columns the publisher writes after the last heading. */
  readonly unnamedColumns?: (header: Row) => number;
}

export interface Table {
  /** Whatever stands above the header. */
  readonly titles: readonly Row[];
  readonly header: Row;
  readonly rows: readonly Row[];
  /** The line in which the file ends, when no quote or line end closes it. */
  readonly openLine: number | undefined;
}

/** The comma is last because it also turns up inside the headings and numbers of the others. */
const SEPARATORS = ["\t", ";", "|", ","];

const REMARK =
  /^(#(?!n\/?[ad]\b)[^!?]*$|\p{L}[\p{L} .]*:|(total(es)?|subtotal|promedio|average|fuente|source|notas?|notes?)( |$))/iu;

/** Finds the header, sets titles and footnotes aside, and checks that every row lines up. */
export function readTable(bytes: Uint8Array, layout: Layout, reading: Reading): Table {
  const text = unwrapLines(decodeText(bytes, reading.encoding));
  const isHeader = (row: Row): boolean => layout.isHeader(row) && !row.cells.some(isValue);
  const separator = SEPARATORS.find((candidate) => peekRows(text, candidate).some(isHeader));
  const all = separator ? splitRows(text, separator) : [];
  const header = findHeader(all, isHeader);
  if (!header) throw new Failure(noHeaderIn(text, layout));

  const openLine = /["\n]$/.test(text) ? undefined : text.split("\n").length;
  const below = all.filter((row) => row.line > header.line);
  const data = new Set(below.filter((row) => isData(row) || isStump(row, openLine)));
  const rows = [...data];
  const [first] = rows;
  const last = rows.at(-1);
  if (!first || !last) {
    throw new Failure(`There is no data below the header on line ${header.line}. Download the file again.`);
  }
  for (const row of below) {
    if (data.has(row)) continue;
    if (row.line > first.line && row.line < last.line) checkInterruption(row, header, isHeader(row));
    reading.notes.push(aboutRow(row, "is not a row of data: skipped."));
  }
  checkAlignment(header, rows, layout.unnamedColumns?.(header) ?? 0);
  return { titles: all.filter((row) => row.line < header.line), header, rows, openLine };
}

/** One cell for each of the table's rows. */
export function cellsOf(table: Table, column: number): Cell[] {
  const heading = table.header.cells[column] ?? "";
  return table.rows.map(({ line, cells }) => ({
    line,
    heading,
    text: cells[column] ?? "",
    endsAbruptly: line === table.openLine && column === cells.length - 1,
  }));
}

/** A Spanish Excel opens a comma-separated file as one column, and saves each line as one quoted cell. */
function unwrapLines(text: string): string {
  if (!/^"[^",\n]*,""\p{L}/mu.test(text)) return text;
  return text.replace(/^"(.*)";*$/gm, (_, line: string) => line.replaceAll('""', '"'));
}

/** A title can read like a header; the real one is the nearest to the data. */
function findHeader(rows: readonly Row[], isHeader: (row: Row) => boolean): Row | undefined {
  let header: Row | undefined;
  for (const row of rows) {
    if (isHeader(row)) header = row;
    else if (header && isData(row)) break;
  }
  return header;
}

function noHeaderIn(text: string, layout: Layout): string {
  const [first] = peekRows(text, "\t");
  if (!first && text.trim() === "") return "The file is empty. Download it again.";
  const start = first ? `${aboutRow(first, "is how the file starts.")} ` : "";
  return `No header was found with ${layout.needs}. ${start}Add or rename the headings, name the column of values with --column, or give --encoding if the text is garbled.`;
}

function isData(row: Row): boolean {
  return row.cells.some(isValue) && !REMARK.test(row.cells.find(Boolean) ?? "");
}

/** A download cut within a row's first cell leaves part of a ticker, which is no footnote. */
function isStump(row: Row, openLine: number | undefined): boolean {
  return row.line === openLine && /^[A-Z\d-]+$/.test(row.cells[0] ?? "") && !REMARK.test(row.cells[0] ?? "");
}

/** Between rows of data, a repeated header or a remark is harmless. Anything else may be damaged data. */
function checkInterruption(row: Row, header: Row, isHeader: boolean): void {
  const content = wordsOf(row.cells.join(" "));
  if (content === wordsOf(header.cells.join(" "))) return;
  if (isHeader) throw new Failure(aboutRow(row, "starts a different table. Put each in a file of its own."));
  if (/\d/.test(content) && !REMARK.test(row.cells.find(Boolean) ?? "")) {
    throw new Failure(
      aboutRow(row, `is not a row of ${filledWidth(header)} values. Correct it or remove it.`),
    );
  }
}
