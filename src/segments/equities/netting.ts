import type { Lot, OperationContext } from "../../../machines/operation.ts";
import type { IsoDate } from "../../basics/dates.ts";
import { text } from "../../basics/decimal.ts";
import { requireAccount } from "../../clearing/accounts/accounts.ts";
import { settlingAgents } from "../../clearing/agents/agents.ts";
import type { Context } from "../../clearing/context.ts";
import { release } from "../../clearing/settlement/confirmation.ts";
import { type Obligation, placeOfInstruction, schedule } from "../../clearing/settlement/instructions.ts";
import { defineSweep, type Task } from "../../clearing/time/tasks.ts";
import { holdLot, postLot, signed } from "../../clearing/trades/lots.ts";
import { sweepToResidual } from "../../clearing/trades/management.ts";
import { acceptedDueBy, type Operation, operations } from "../../clearing/trades/operations.ts";
import { defineTable } from "../../state/table.ts";
import { addToClientDraft, issueClientInstructions } from "./omnibus.ts";

const ARTICLE = "4.4.3.20";

export const SPOT_SETTLEMENT = "spotSettlement";

/** Instructions that are still being added up. Netting empties it. */
const drafts = defineTable<Obligation>({ name: "nettingDraft" });

/** Spot shares may wait in the daily account until late on the morning that they settle (1.4.1.9). */
export const sweepDueTrades: Task = defineSweep("sweepDueTrades", operations, acceptedDueBy, sweepToResidual);

/** A gross account gets an instruction for each trade (4.4.3.19); the others, one for each group of stage 3. */
function instructionFor(
  ctx: Context,
  trade: OperationContext,
  lot: Lot,
  date: IsoDate,
  earlier: readonly Lot[],
): string {
  if (requireAccount(ctx.book, lot).context.kind !== "gross") {
    const { custodian = "none", payer = "none" } = settlingAgents(ctx, lot);
    const agents = lot.admittedBy === undefined ? "" : `/agents/${custodian}/${payer}`;
    return `${trade.tradeDate}/${date}/${trade.instrument}/${lot.member}/${lot.account}${agents}`;
  }
  const leg = `${trade.id}/open/${lot.side}`;
  const part = earlier.filter(({ instruction }) => instruction?.startsWith(leg)).length + 1;
  return part === 1 ? leg : `${leg}/${part}`;
}

function addToDraft(
  ctx: Context,
  trade: OperationContext,
  lot: Lot,
  instruction: string,
  date: IsoDate,
): void {
  const { quantity, value, cash } = signed(trade, lot);
  const sofar = ctx.book.get(drafts, instruction);
  const draft: Obligation = {
    instruction,
    member: lot.member,
    account: lot.account,
    clearingMember: lot.clearingMember,
    ...settlingAgents(ctx, lot),
    product: trade.product,
    instrument: trade.instrument,
    tradeDate: trade.tradeDate,
    settlementDate: date,
    session: SPOT_SETTLEMENT,
    quantity: text(quantity.plus(sofar?.quantity ?? 0)),
    cash: text(cash.plus(sofar?.cash ?? 0)),
    value: text(value.plus(sofar?.value ?? 0)),
  };
  ctx.book.put(drafts, instruction, draft);
  holdLot(ctx, trade, lot, placeOfInstruction(draft), "in");
}

function net(ctx: Context, operation: Operation, date: IsoDate): void {
  const trade = sweepToResidual(ctx, operation);
  const lots: Lot[] = [];
  for (const lot of trade.context.lots) {
    const instruction = instructionFor(ctx, trade.context, lot, date, lots);
    postLot(ctx, trade.context, lot, "out", { recordType: "N", instruction });
    addToDraft(ctx, trade.context, lot, instruction, date);
    addToClientDraft(ctx, trade.context, lot, instruction, date);
    lots.push({ instruction, ...lot });
  }
  operations.send(ctx.book, trade, { type: "net", lots }, ARTICLE);
}

export const netting: readonly Task[] = [
  defineSweep("netDueTrades", operations, acceptedDueBy, net),
  issueClientInstructions,
  defineSweep(
    "issueInstructions",
    drafts,
    () => ({}),
    (ctx, draft) => {
      ctx.book.remove(drafts, draft.instruction);
      release(ctx, schedule(ctx, draft));
    },
  ),
];
