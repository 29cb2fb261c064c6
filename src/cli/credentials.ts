import { Credentials } from "../../persistence/credentials.ts";
import type { Principal } from "../../persistence/principals.ts";
import { CODE_EXPECTED, isCode } from "../basics/codes.ts";
import { Failure } from "../basics/failure.ts";
import type { Role } from "../basics/roles.ts";
import { problemWithPrincipal } from "../requests/users.ts";

/** Without a name, the principal is named after its rights. */
export function requirePrincipal(name: string | undefined, role: Role, party: string | undefined): Principal {
  if (name !== undefined && !isCode(name)) throw new Failure(`The name must be ${CODE_EXPECTED}.`);
  const principal = name ?? (party === undefined ? role : `${role}:${party}`);
  const [field, problem] = problemWithPrincipal(principal, role, party) ?? [];
  if (field !== undefined) throw new Failure(`--${field}: ${problem}.`);
  return { principal, role, party };
}

export function existing(folder: string): string {
  if (!Credentials.exist(folder))
    throw new Failure(`${folder} holds no tokens or users. Is it the server's data folder?`);
  return folder;
}

export async function withCredentials(
  folder: string,
  use: (credentials: Credentials) => Promise<void> | void,
): Promise<void> {
  const credentials = new Credentials(folder);
  try {
    await use(credentials);
  } finally {
    await credentials.close();
  }
}
