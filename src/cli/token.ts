import { type Command, Option } from "commander";
import { Credentials } from "../../persistence/credentials.ts";
import { CODE_EXPECTED, isCode } from "../basics/codes.ts";
import { Failure } from "../basics/failure.ts";
import { instantOf } from "../basics/instants.ts";
import { ROLES, ROLES_WITH_PARTY, type Role, SYSTEM } from "../basics/roles.ts";
import { parseFolder } from "./folders.ts";
import { print } from "./output.ts";

interface CreateOptions {
  readonly data: string;
  readonly role: Role;
  readonly party?: string;
  readonly name?: string;
}

export function addTokenCommands(program: Command): void {
  const token = program.command("token").description("manage the tokens that clients connect with");
  const subcommand = (name: string): Command =>
    token.command(name).requiredOption("--data <dir>", "the data folder", parseFolder);

  subcommand("create")
    .description("print a new token; only its hash is kept")
    .addOption(new Option("--role <role>", "what it may do").choices(ROLES).makeOptionMandatory())
    .option("--party <code>", "the venue or member that it acts for")
    .option("--name <principal>", "who it belongs to (default: ROLE or ROLE:PARTY)")
    .action(create);

  subcommand("list")
    .description("print each token's id, owner and dates, one JSON object a line")
    .action(({ data }: { data: string }) =>
      withCredentials(existing(data), (credentials) => {
        for (const record of credentials.tokens()) print(JSON.stringify(record));
      }),
    );

  subcommand("revoke")
    .description("revoke a token; a running server closes its connections")
    .argument("<which>", "the token, its id, or a principal's name for all of its tokens")
    .action((which: string, { data }: { data: string }) =>
      withCredentials(existing(data), (credentials) => {
        const revoked = credentials.revoke(which, instantOf(Date.now()));
        if (revoked.length === 0)
          throw new Failure('No token, token id or principal matches. "token list" shows them.');
        for (const { id, principal } of revoked) print(`revoked ${id} of ${principal}`);
      }),
    );
}

function create({ data, role, party, name }: CreateOptions): Promise<void> {
  if (ROLES_WITH_PARTY.includes(role) !== (party !== undefined)) {
    throw new Failure(
      party === undefined ? `A ${role}'s token needs --party.` : `The role ${role} takes no --party.`,
    );
  }
  if (party !== undefined && !isCode(party)) throw new Failure(`--party must be ${CODE_EXPECTED}.`);
  if (name !== undefined && (!isCode(name) || name === SYSTEM.principal)) {
    throw new Failure(`--name must be ${CODE_EXPECTED}, other than "${SYSTEM.principal}".`);
  }
  const principal = name ?? (party === undefined ? role : `${role}:${party}`);
  return withCredentials(data, (credentials) =>
    print(credentials.createToken({ principal, role, party }, instantOf(Date.now()))),
  );
}

function existing(folder: string): string {
  if (!Credentials.exist(folder))
    throw new Failure(`${folder} holds no tokens. Is it the server's data folder?`);
  return folder;
}

async function withCredentials(folder: string, use: (credentials: Credentials) => void): Promise<void> {
  const credentials = new Credentials(folder);
  try {
    use(credentials);
  } finally {
    await credentials.close();
  }
}
