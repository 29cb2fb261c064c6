import type { IsoDate } from "../../basics/dates.ts";
import type { DecimalText } from "../../basics/decimal.ts";
import { refuse } from "../../basics/refusal.ts";
import type { Right } from "../../risk/options.ts";
import { CONTRACT_KINDS, type ContractKind, type ContractProduct } from "../../rulebook/contracts.ts";
import type { Book } from "../../state/book.ts";
import { defineTable } from "../../state/table.ts";

export interface Contract {
  readonly instrument: string;
  readonly product: ContractProduct;
  /** Electricity and OIS contracts have none that the house prices. */
  readonly underlying?: string;
  readonly expiry: IsoDate;
  readonly lastTradingDay: IsoDate;
  readonly multiplier: DecimalText;
  readonly strike?: DecimalText;
  readonly right?: Right;
  readonly expired?: true;
  /** What its positions were settled at. For an option, the underlying's price. */
  readonly finalPrice?: DecimalText;
  readonly delivered?: true;
}

export const contracts = defineTable<Contract>({ name: "contract", isOpen: ({ expired }) => !expired });

export function kindOf({ product }: Pick<Contract, "product">): ContractKind {
  return CONTRACT_KINDS[product];
}

export function requireContract(book: Book, instrument: string): Contract {
  return (
    book.get(contracts, instrument) ??
    refuse("not-found", `No contract ${instrument} is listed. Send instrument.list first.`, {
      field: "instrument",
    })
  );
}
