import { type Dec, type DecimalText, text } from "../../basics/decimal.ts";
import type { Book } from "../../state/book.ts";
import { always, defineTable } from "../../state/table.ts";

export const PESOS = "COP";

/** `settlement` has what members have handed over or taken, until the other side does too. */
type HouseAccountName = "settlement";

/** Signed like a member's position, so that the two together sum to zero. */
export interface HouseAccount {
  readonly account: HouseAccountName;
  readonly asset: string;
  readonly balance: DecimalText;
}

export const houseAccounts = defineTable<HouseAccount>({ name: "houseAccount", isOpen: always });

export function bookToHouse(book: Book, account: HouseAccountName, asset: string, amount: Dec): void {
  if (amount.isZero()) return;
  const id = `${account}/${asset}`;
  const balance = amount.plus(book.get(houseAccounts, id)?.balance ?? 0);
  if (balance.isZero()) book.remove(houseAccounts, id);
  else book.put(houseAccounts, id, { account, asset, balance: text(balance) });
}
