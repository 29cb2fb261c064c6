import type { Instant } from "../basics/instants.ts";
import type { Answer } from "../requests/reply.ts";
import type { Call } from "./admission.ts";
import { domainOf, openToRead } from "./history.ts";
import { Past } from "./past.ts";

/** The answer that a query had at an instant, read from a data folder with or without a server on it. */
export async function queryAt(
  folder: string,
  at: Instant,
  { target, sender, request }: Call,
): Promise<Answer> {
  const stored = openToRead(folder, target);
  const past = new Past(domainOf(target, stored), stored);
  try {
    return await past.query(at, sender, request);
  } finally {
    await past.close();
    await stored.close();
  }
}
