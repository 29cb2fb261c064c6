import { type Command, Option } from "commander";
import { Failure } from "../basics/failure.ts";
import { type CurveOptions, readCurves } from "../files/curves.ts";
import { type FixingOptions, readFixings } from "../files/fixings.ts";
import { FIXING_INDEXES } from "../files/index-names.ts";
import { type PriceOptions, readPrices } from "../files/prices.ts";
import { CURVE_RATES, DATE_ORDERS, DECIMAL_MARKS, type Imported, RATE_UNITS } from "../files/reading.ts";
import { MAX_FILE_BYTES } from "../files/text.ts";
import { readInput } from "./input.ts";

const SEGMENTS = ["equities", "derivatives", "fixedIncome", "fx", "swaps", "offering"];

export function addImportCommands(program: Command): void {
  const command = program
    .command("import")
    .description("print a downloaded file as requests, for run or send");

  const prices = command
    .command("prices")
    .description("print closing prices as price.set requests, oldest first")
    .addOption(new Option("--segment <segment>", "the segment").choices(SEGMENTS).makeOptionMandatory())
    .option("--instrument <ticker>", "the file's instrument, or the one to select from it")
    .option("--date <YYYY-MM-DD>", "the file's date, or the one to select from it");
  addFileAndHints(prices).action((file: string, options: PriceOptions) =>
    printImport(file, (bytes) => readPrices(bytes, file, options)),
  );

  const fixings = command
    .command("fixings")
    .description("print an index's values as fixing.set requests, oldest first")
    .addOption(new Option("--index <index>", "the index").choices(FIXING_INDEXES).makeOptionMandatory());
  addFileAndHints(fixings).action((file: string, options: FixingOptions) =>
    printImport(file, (bytes) => readFixings(bytes, options)),
  );

  const curves = command
    .command("curves")
    .description("print a curve on each date as curve.set or curve.bootstrap requests, oldest first")
    .requiredOption("--curve <name>", "the curve, such as IBR")
    .option("--date <YYYY-MM-DD>", "the file's date, or the one to select from it")
    .addOption(
      new Option("--rates <kind>", "zero rates by their compounding, or par quotes").choices(CURVE_RATES),
    );
  addFileAndHints(curves).action((file: string, options: CurveOptions) =>
    printImport(file, (bytes) => readCurves(bytes, file, options)),
  );
}

function addFileAndHints(command: Command): Command {
  return addHints(
    command.argument("<file>", "a CSV or tab-separated file, or - for standard input"),
    "values",
  );
}

/** The flags that settle what a file leaves open. */
export function addHints(command: Command, values: string): Command {
  return command
    .option("--column <heading|position>", `the column of ${values}`)
    .addOption(new Option("--date-order <order>", "how to read 01/02/2025").choices(DATE_ORDERS))
    .addOption(new Option("--decimal <mark>", "how to read 1.234").choices(DECIMAL_MARKS))
    .addOption(new Option("--unit <unit>", "how to read a rate or volatility of 0.9").choices(RATE_UNITS))
    .option("--encoding <name>", "the text's encoding, such as windows-1252");
}

async function printImport(file: string, read: (bytes: Uint8Array) => Imported<object>): Promise<void> {
  const name = file === "-" ? "standard input" : file;
  try {
    const { requests, notes } = read(await readInput(file, MAX_FILE_BYTES));
    for (const note of notes) process.stderr.write(`${name}: ${note}\n`);
    process.stdout.write(requests.map((request) => `${JSON.stringify(request)}\n`).join(""));
  } catch (error) {
    throw error instanceof Failure ? new Failure(`${name}: ${error.message}`) : error;
  }
}
