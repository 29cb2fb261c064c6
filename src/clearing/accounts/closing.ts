import { refuse } from "../../basics/refusal.ts";
import type { Context } from "../context.ts";
import { positionsOf } from "../positions/positions.ts";
import { type Account, accountId, accounts } from "./accounts.ts";

export function closeAccount({ book }: Context, account: Account): Account {
  const [position] = positionsOf(book, account.context);
  if (position !== undefined) {
    refuse("not-allowed", `${accountId(account.context)} still has business in ${position.instrument}.`, {
      field: "account",
    });
  }
  return accounts.send(book, account, { type: "close" });
}
