import {
  type InstructionContext,
  type InstructionKind,
  instructionMachine,
} from "../../../machines/instruction.ts";
import { type Dec, dec, max, sign, text, ZERO } from "../../basics/decimal.ts";
import { defineEntities } from "../../state/entities.ts";
import type { Entity } from "../../state/stepper.ts";
import { membersOf } from "../access.ts";
import type { Context } from "../context.ts";
import { bookToHouse, PESOS } from "../positions/house-accounts.ts";
import { type Place, setPosition } from "../positions/positions.ts";
import { defineSweep, enqueue } from "../time/tasks.ts";
import { operations } from "../trades/operations.ts";
import { records, writeRecord } from "../trades/records.ts";

export type Instruction = Entity<typeof instructionMachine>;

/** An instruction before it is issued. */
export type Obligation = Omit<InstructionContext, "kind" | "pending" | "pendingCash">;

export const instructions = defineEntities({
  machine: instructionMachine,
  idOf: ({ instruction }) => instruction,
  audience: (context) => ["depository", ...membersOf(context)],
  indexes: { settlementDate: ({ context }) => context.settlementDate },
});

/** By what happens to the securities, and then to the cash (4.4.3.20, stage 3). */
const KINDS = {
  [-1]: { 1: "deliverVsPayment", [-1]: "deliverWithPayment", 0: "deliverFree" },
  1: { [-1]: "receiveVsPayment", 1: "receiveWithPayment", 0: "receiveFree" },
  0: { [-1]: "payOnly", 1: "collectOnly", 0: "nil" },
} as const satisfies Record<number, Record<number, InstructionKind>>;

export function placeOfInstruction(obligation: Obligation): Place {
  return {
    ...obligation,
    bucket: obligation.instruction,
    dueDate: obligation.settlementDate,
    settling: true,
  };
}

export function issue(ctx: Context, obligation: Obligation): void {
  const quantity = dec(obligation.quantity);
  const cash = dec(obligation.cash);
  const kind = KINDS[sign(quantity)][sign(cash)];
  const pending = { pending: text(quantity.abs()), pendingCash: text(cash.abs()) };
  const instruction = instructions.create(ctx.book, { ...obligation, kind, ...pending });
  record(ctx, instruction, "instruction", quantity, cash);
  if (kind === "nil") confirm(ctx, instruction, ZERO, ZERO);
  else holdPending(ctx, instruction);
}

/** Takes in what the depository has moved, unsigned, and closes that much of the position (4.4.3.23). */
export function confirm(ctx: Context, instruction: Instruction, securities: Dec, cash: Dec): Instruction {
  const { book } = ctx;
  const { context } = instruction;
  const pending = text(dec(context.pending).minus(securities));
  const pendingCash = text(dec(context.pendingCash).minus(cash));
  const confirmed = instructions.send(
    book,
    instruction,
    { type: "confirm", pending, pendingCash },
    "4.4.3.23",
  );

  const securitiesReceived = securities.times(sign(dec(context.quantity)));
  const cashReceived = cash.times(sign(dec(context.cash)));
  record(ctx, confirmed, "B", securitiesReceived.neg(), cashReceived.neg());
  bookToHouse(book, "settlement", context.instrument, securitiesReceived);
  bookToHouse(book, "settlement", PESOS, cashReceived);
  holdPending(ctx, confirmed);
  if (confirmed.value === "settled") enqueue(book, settleTrades, context.instruction);
  return confirmed;
}

export function markLate(ctx: Context, instruction: Instruction, article: string): void {
  holdPending(ctx, instructions.send(ctx.book, instruction, { type: "miss" }, article));
}

/** Keeps the account's position equal to what the instruction has yet to move. */
function holdPending({ book }: Context, { value: state, context }: Instruction): void {
  const quantity = dec(context.pending).times(sign(dec(context.quantity)));
  const cash = dec(context.pendingCash).times(sign(dec(context.cash)));
  setPosition(
    book,
    { ...placeOfInstruction(context), ...(state === "late" && { late: true }) },
    { bought: max(quantity, ZERO), sold: max(quantity.neg(), ZERO), value: pendingValue(context), cash },
  );
}

/** The trade value still to be marked follows the securities or, where there are none, the cash. */
function pendingValue({ value, quantity, pending, cash, pendingCash }: InstructionContext): Dec {
  const [whole, left] = quantity === "0" ? [cash, pendingCash] : [quantity, pending];
  return left === "0" ? ZERO : dec(value).times(left).div(dec(whole).abs()).toDecimalPlaces(12);
}

function record(
  ctx: Context,
  { context }: Instruction,
  recordType: "instruction" | "B",
  quantity: Dec,
  cash: Dec,
): void {
  const { instruction, member, account, clearingMember, instrument } = context;
  const amounts = { quantity: text(quantity), cash: text(cash) };
  writeRecord(ctx, instruction, {
    recordType,
    member,
    account,
    clearingMember,
    instrument,
    ...amounts,
    instruction,
  });
}

const settleTrades = defineSweep(
  "settleTrades",
  records,
  (instruction) => ({ index: "instruction", prefix: `${instruction}//` }),
  ({ book }, { operation }, instruction) => {
    const trade = operation === undefined ? undefined : book.get(operations, operation);
    if (trade?.context.lots.some((lot) => lot.instruction === instruction && !lot.settled)) {
      operations.send(book, trade, { type: "settle", instruction }, "4.4.3.23");
    }
  },
);
