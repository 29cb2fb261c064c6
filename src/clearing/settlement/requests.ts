import { INSTRUCTION_KINDS } from "../../../machines/instruction.ts";
import { type Dec, dec, text, ZERO } from "../../basics/decimal.ts";
import { refuse } from "../../basics/refusal.ts";
import { Repeated } from "../../requests/declaration.ts";
import {
  Amount,
  Code,
  Day,
  Id,
  NotNegative,
  noted,
  oneOf,
  optional,
  Positive,
  RequestId,
  shape,
} from "../../requests/fields.ts";
import { matches, PAGING, page, pageOf } from "../../requests/paging.ts";
import { defineTable } from "../../state/table.ts";
import { mayTouch } from "../access.ts";
import { command, query } from "../context.ts";
import { confirm, type Instruction, instructions } from "./instructions.ts";

const ARTICLE = "4.4.3.23";

const State = oneOf(["pending", "late", "settled"]);

const InstructionView = shape("Instruction", {
  instruction: Id,
  member: Code,
  account: Code,
  clearingMember: Code,
  instrument: Code,
  tradeDate: Day,
  settlementDate: Day,
  kind: oneOf(INSTRUCTION_KINDS),
  quantity: Amount,
  cash: Amount,
  state: State,
  pending: noted(NotNegative, "Securities not yet moved, unsigned."),
  pendingCash: noted(NotNegative, "Cash not yet moved, unsigned."),
});

type View = typeof InstructionView.Type;

function show({ value: state, context: { value: _tradeValue, ...context } }: Instruction): View {
  return { ...context, state };
}

const LEGS = { securities: "quantity", cash: "amount" } as const;

type Leg = keyof typeof LEGS;

/** What was first confirmed on one leg under one of the depository's references. */
const references = defineTable<{ seq: number; size?: string; result: View }>({ name: "confirmation" });

export const instructionConfirm = command({
  type: "instruction.confirm",
  summary:
    "Reports what the depository has moved (B). It has already happened, so it is taken at any hour and in any order.",
  roles: ["depository"],
  fields: {
    instruction: Id,
    leg: optional(oneOf(["securities", "cash"]), "Both by default."),
    quantity: optional(Positive, "Securities moved now, unsigned. All that are pending by default."),
    amount: optional(Positive, "Cash moved now, unsigned. All that is pending by default."),
    reference: optional(RequestId, "The depository's. A repeat counts once."),
  },
  result: InstructionView,
  handle(ctx, request) {
    const { book } = ctx;
    const { instruction: id, leg, reference } = request;
    const quantity = request.quantity && text(dec(request.quantity));
    const amount = request.amount && text(dec(request.amount));
    if (quantity?.includes("."))
      refuse("invalid", "quantity: expected a whole number.", { field: "quantity" });
    if (leg === "cash" && quantity)
      refuse("invalid", "quantity: the cash leg takes an amount.", { field: "quantity" });
    if (leg === "securities" && amount)
      refuse("invalid", "amount: the securities leg takes a quantity.", { field: "amount" });
    const instruction =
      book.get(instructions, id) ??
      refuse("not-found", `There is no instruction ${id}.`, { field: "instruction" });

    const sizes = { securities: quantity, cash: amount };
    const idFor = (part: Leg): string => `${id}//${part}/${JSON.stringify(reference)}`;
    const fresh: Leg[] = [];
    let repeated: Repeated<View> | undefined;
    for (const part of leg === undefined ? (["securities", "cash"] as const) : [leg]) {
      const first = reference === undefined ? undefined : book.get(references, idFor(part));
      if (first === undefined) fresh.push(part);
      else if (first.size === sizes[part]) repeated = new Repeated(first.seq, first.result);
      else
        refuse("conflict", `The reference ${reference} was first sent with another ${LEGS[part]}.`, {
          field: LEGS[part],
        });
    }

    const { pending, pendingCash } = instruction.context;
    const securities = fresh.includes("securities") ? moved(pending, quantity, "quantity") : ZERO;
    const cash = fresh.includes("cash") ? moved(pendingCash, amount, "amount") : ZERO;
    if (securities.isZero() && cash.isZero()) {
      if (repeated !== undefined) return repeated;
      instructions.expect(instruction, "confirm", ARTICLE);
      refuse("not-allowed", `The ${leg} leg of ${id} has nothing pending.`, {
        field: "leg",
        article: ARTICLE,
      });
    }
    const result = show(confirm(ctx, instruction, securities, cash));
    for (const part of reference === undefined ? [] : fresh)
      book.put(references, idFor(part), { seq: book.seq, size: sizes[part], result });
    return result;
  },
});

function moved(pending: string, reported: string | undefined, field: string): Dec {
  const size = dec(reported ?? pending);
  if (size.gt(pending)) {
    refuse("not-allowed", `${field}: ${reported} is more than the ${pending} pending.`, {
      field,
      article: ARTICLE,
    });
  }
  return size;
}

export const instructionsList = query({
  type: "instructions.list",
  summary: "Settlement instructions, by settlement date.",
  roles: ["member", "depository"],
  fields: { settlementDate: optional(Day), member: optional(Code), state: optional(State), ...PAGING },
  result: pageOf(InstructionView),
  handle: (ctx, { settlementDate, member, state, ...paging }) =>
    page(
      paging,
      (after) => ctx.book.scan(instructions, { index: "settlementDate", prefix: settlementDate, after }),
      (instruction) => {
        const shown = show(instruction);
        return mayTouch(ctx, shown) && matches(shown, { member, state }) ? shown : undefined;
      },
    ),
});
