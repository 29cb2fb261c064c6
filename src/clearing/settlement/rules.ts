import type { InstructionContext } from "../../../machines/instruction.ts";
import type { Dec } from "../../basics/decimal.ts";
import type { FailTables } from "../../rulebook/fails.ts";
import type { Context } from "../context.ts";

/** How one product's securities are delivered, and what happens when they are not. */
export interface DeliveryRules {
  /** The article on confirming it. */
  readonly article: string;
  /** Each leg moves whole or not at all. */
  readonly whole: boolean;
  /** A buyer that has paid gets its cash back while it waits. */
  readonly refunds: boolean;
  readonly buyIn: boolean;
  readonly fails: FailTables;
  readonly cashArticle: string;
  /** Pesos paid in place of each unit that was never delivered. */
  cashPrice(ctx: Context, deliverer: InstructionContext, receiver: InstructionContext): Dec;
}
