import { type Command, InvalidArgumentError } from "commander";
import { Failure, messageOf } from "../basics/failure.ts";
import { type Instant, inBogota, isInstant } from "../basics/instants.ts";
import type { Sender } from "../basics/roles.ts";
import { admit, CATALOGUE } from "../engine/admission.ts";
import { verify } from "../engine/audit.ts";
import { queryAt } from "../engine/time-travel.ts";
import type { Reply } from "../requests/reply.ts";
import { isRecord } from "../scripts/expectation.ts";
import { parseFolder } from "./folders.ts";
import { print } from "./output.ts";

const AUDITOR: Sender = { principal: "auditor", role: "auditor" };

export function addAuditCommands(program: Command): void {
  const audit = program
    .command("audit")
    .description("check and read a store's history; safe beside a running server");
  const subcommand = (name: string): Command =>
    audit.command(name).requiredOption("--data <dir>", "the data folder", parseFolder);

  subcommand("verify")
    .description("check the hash chains, run the history again, and compare the snapshots")
    .action(({ data }: { data: string }) => printVerification(data));

  subcommand("query")
    .description("print the reply that a query had at an instant")
    .requiredOption("--at <instant>", "such as 2025-02-12T14:00:00-05:00", parseInstant)
    .argument("<request>", "the query, as JSON")
    .action((request: string, { data, at }: { data: string; at: Instant }) =>
      printPastReply(data, at, request),
    );
}

function parseInstant(value: string): Instant {
  if (isInstant(value)) return inBogota(value);
  throw new InvalidArgumentError("Expected an instant with its offset, such as 2025-02-12T14:00:00-05:00.");
}

async function printVerification(folder: string): Promise<void> {
  const audits = await verify(folder);
  for (const { journal, entries, hash, notReExecuted, problem } of audits) {
    const counts = `${entries} entries, ${entries - notReExecuted} re-executed, ${notReExecuted} not re-executed`;
    print(
      problem === undefined ? `${journal}: ok, ${counts}, head ${hash}` : `${journal}: FAILED, ${problem}`,
    );
  }
  const failed = audits.filter(({ problem }) => problem !== undefined);
  if (failed.length > 0)
    throw new Failure(`The audit failed in ${failed.map(({ journal }) => journal).join(" and ")}.`);
}

async function printPastReply(folder: string, at: Instant, json: string): Promise<void> {
  const frame = parseQuery(json);
  const call = admit({ id: "audit", ...frame }, AUDITOR);
  const reply: Reply = "ok" in call ? call : { id: call.request.id, ...(await queryAt(folder, at, call)) };
  print(JSON.stringify(reply));
  if (!reply.ok) throw new Failure(`The query was refused: ${reply.error.message}`);
}

function parseQuery(json: string): Record<string, unknown> {
  let frame: unknown;
  try {
    frame = JSON.parse(json);
  } catch (error) {
    throw new Failure(`The request is not JSON (${messageOf(error)}).`);
  }
  if (!isRecord(frame)) throw new Failure("The request must be a JSON object.");
  const [signature] = CATALOGUE.get(frame.type as string)?.values() ?? [];
  if (signature !== undefined && signature.kind !== "query") {
    throw new Failure(`${signature.type} is not a query, and history cannot be changed.`);
  }
  return frame;
}
