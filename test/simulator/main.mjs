import { randomInt } from "node:crypto";
import { Command, InvalidArgumentError, Option } from "commander";
import { PLANTS } from "./plants.mjs";
import { simulate } from "./simulation.mjs";

const atLeast = (least) => (text) => {
  if (!/^\d{1,15}$/.test(text) || Number(text) < least)
    throw new InvalidArgumentError(`Give a whole number, ${least} or more.`);
  return Number(text);
};

const options = new Command("npm run simulate --")
  .description("Clears seeded days in every segment, through crashes and lost connections, against a model.")
  .option("--seed <number>", "the first seed (default: any)", atLeast(0))
  .option("--runs <number>", "how many seeds, counting up from the first", atLeast(1), 1)
  .option("--days <number>", "business days in each run", atLeast(2), 20)
  .addOption(
    new Option("--clock <kind>", "the clock of the store")
      .choices(["simulated", "wall"])
      .default("simulated"),
  )
  .option("--trace", "print every command, commit and crash")
  .option("--coverage", "print how often each request had each outcome, and each machine each state")
  .option("--keep <folder>", "leave the data folder of each failed run there, to be served or audited")
  .addOption(new Option("--plant <bug>", "plant a bug, to see it caught").choices(Object.keys(PLANTS)))
  .parse()
  .opts();

const { seed: first = randomInt(1_000_000_000), runs, days, clock, plant } = options;
const coverage = {};
let failures = 0;
PLANTS[plant]?.();

for (let seed = first; seed < first + runs; seed++) {
  try {
    const run = await simulate({
      seed,
      days,
      clock,
      trace: options.trace && console.log,
      keepIn: options.keep,
    });
    const counts = Object.entries(run.counts).map(([name, count]) => `${name}=${count}`);
    console.log(`seed ${seed} passed: ${counts.join(" ")} digest=${run.digest}`);
    for (const [name, count] of Object.entries({ ...run.outcomes, ...run.transitions }))
      coverage[name] = (coverage[name] ?? 0) + count;
  } catch (error) {
    failures += 1;
    console.log(`seed ${seed} FAILED at ${error.when ?? "the end"}: ${error.message}`);
    console.log(
      `  npm run simulate -- --seed ${seed} --days ${days} --clock ${clock}${plant ? ` --plant ${plant}` : ""} --trace`,
    );
    const cause = error.cause ?? error;
    if (cause.constructor.name !== "Violation") console.log(cause.stack);
  }
}

if (options.coverage)
  for (const name of Object.keys(coverage).sort()) console.log(`${name}: ${coverage[name]}`);
console.log(`${runs - failures} of ${runs} seeds passed.`);
process.exitCode = failures === 0 ? 0 : 1;
