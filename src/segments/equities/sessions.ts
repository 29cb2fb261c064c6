import type { OperationContext } from "../../../machines/operation.ts";
import { dec } from "../../basics/decimal.ts";
import type { Context } from "../../clearing/context.ts";
import { cancelUnansweredGiveUps } from "../../clearing/give-ups/give-ups.ts";
import type { SessionRule } from "../../clearing/segment.ts";
import { type Instruction, instructions, markLate } from "../../clearing/settlement/instructions.ts";
import { defineSweep, type Task } from "../../clearing/time/tasks.ts";
import { rejectHeldTrades } from "../../clearing/trades/held.ts";
import { netting, sweepDueTrades } from "./netting.ts";

const article = "4.7.1.1";

function deadline(name: string, hasMissed: (instruction: Instruction) => boolean): Task {
  return defineSweep(
    name,
    instructions,
    (date) => ({ index: "settlementDate", prefix: date }),
    (ctx, instruction) => {
      if (instruction.value === "pending" && hasMissed(instruction)) markLate(ctx, instruction, "4.8.1.3");
    },
  );
}

/** Stage 3 collects cash; a member that is owed some is not late for it (4.8.1.3, item 7 b). */
const cashDeadline = deadline(
  "cashDeadline",
  ({ context }) => dec(context.cash).lt(0) && context.pendingCash !== "0",
);
const settlementDeadline = deadline("settlementDeadline", () => true);

const BEFORE_NETTING = [
  "spotManagementOnSettlementDate",
  "spotAllocationOnSettlementDate",
  "spotCorrectionOnSettlementDate",
];

/** Corrections are accepted in these sessions, so one may still be held. */
const ENDING_MANAGEMENT = [cancelUnansweredGiveUps, rejectHeldTrades];

export const equitiesSessions: readonly SessionRule[] = [
  { name: "accountCreation", article },
  { name: "spotAcceptance", article },
  { name: "spotManagement", article, onClose: ENDING_MANAGEMENT },
  { name: "spotManagementOnSettlementDate", article, onClose: ENDING_MANAGEMENT },
  { name: "spotAllocation", article },
  { name: "spotAllocationOnSettlementDate", article, onClose: [sweepDueTrades] },
  { name: "spotCorrection", article },
  { name: "spotCorrectionOnSettlementDate", article },
  { name: "spotSettlement", article, after: BEFORE_NETTING, onOpen: netting, onClose: [settlementDeadline] },
  {
    name: "spotCashCollection",
    article,
    after: BEFORE_NETTING,
    within: "spotSettlement",
    onClose: [cashDeadline],
  },
];

/** A trade that settles today is managed in the shorter twin of the session, which ends before netting. */
export function sessionFor(name: string): (ctx: Context, trade: OperationContext) => string {
  return ({ today }, { dueDate }) => (dueDate <= today ? `${name}OnSettlementDate` : name);
}
