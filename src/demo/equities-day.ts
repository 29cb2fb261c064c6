import type { IsoDate } from "../basics/dates.ts";
import { centavos, dec, sum, text } from "../basics/decimal.ts";
import { grouped, textTable } from "../basics/text-table.ts";
import type { Instruction, Party } from "../client/protocol.ts";
import type { Stage } from "./desk.ts";
import type { ShareDay } from "./market-week.ts";
import { CLIENT_ACCOUNTS, MEMBERS, VENUE } from "./members.ts";
import type { SeededRandom } from "./random.ts";
import { fillsFor } from "./share-trades.ts";

const segment = "equities";
const EVERYTHING = 10_000;

/** Undefined is the daily account: the member says later whose the trade is. */
const ACCOUNTS = ["P1301", "P1301", ...CLIENT_ACCOUNTS, undefined];

export async function tradeShares(
  stage: Stage,
  random: SeededRandom,
  date: IsoDate,
  day: readonly ShareDay[],
): Promise<void> {
  const { venue, feed, print } = stage;
  await feed.askAll(
    day.map(([instrument, open]) => ({
      type: "price.set",
      segment,
      instrument,
      kind: "last",
      price: `${open}`,
    })),
  );

  const partyBesides = (member?: string): Party => ({
    member: random.pick(MEMBERS.filter((other) => other !== member)),
    account: random.pick(ACCOUNTS),
  });
  const trades = day.flatMap((share) =>
    fillsFor(random, share).map(({ quantity, price }, index) => {
      const buyer = partyBesides();
      const name = { segment, venue: VENUE, tradeId: `${share[0]}-${date.slice(8)}-${index + 1}` } as const;
      return {
        name,
        instrument: share[0],
        quantity: `${quantity}`,
        price: `${price}`,
        buyer,
        seller: partyBesides(buyer.member),
      };
    }),
  );
  await venue.askAll(
    trades.map(({ name, ...terms }) => ({ type: "trade.submit", product: "spot", ...name, ...terms })),
  );

  // One side in twenty is forgotten, and will be swept to the residual account.
  const unallocated = trades.flatMap((trade) =>
    (["buyer", "seller"] as const)
      .filter((side) => trade[side].account === undefined)
      .map((side) => ({ trade, side })),
  );
  const allocated = unallocated.filter(() => random.next() >= 0.05);
  await venue.askAll(
    allocated.map(({ trade: { name, quantity }, side }) => ({
      type: "trade.allocate",
      ...name,
      side,
      quantity,
      account: random.pick(CLIENT_ACCOUNTS),
    })),
  );

  const rows = day.map(([share, , , , close, , tradedValue]) => {
    const own = trades.filter(({ instrument }) => instrument === share);
    const quantity = sum(own.map((trade) => dec(trade.quantity)));
    const value = sum(own.map((trade) => dec(trade.quantity).times(trade.price)));
    return [share, ...[own.length, text(quantity), text(value), tradedValue, close].map(grouped)];
  });
  print(
    `  Trades: ${trades.length} accepted; ${allocated.length} of the ${unallocated.length} sides sent to daily accounts were allocated.`,
  );
  print(textTable([["Share", "Trades", "Shares", "Value", "Real value", "Close"], ...rows], "    "));
}

export async function closeShares({ feed }: Stage, day: readonly ShareDay[]): Promise<void> {
  await feed.askAll(
    day.map(([instrument, , , , close, , value]) => ({
      type: "price.set",
      segment,
      instrument,
      kind: "close",
      price: `${close}`,
      tradedValue: `${value}`,
    })),
  );
}

/** Plays the depository, which here finds every share and peso where it should be. */
export async function settleShares({ operator, depository, print }: Stage, date: IsoDate): Promise<void> {
  const { items } = await depository.ask({
    type: "instructions.list",
    segment,
    settlementDate: date,
    limit: EVERYTHING,
  });
  const [first] = items;
  if (first === undefined) return;
  const closed = await operator.ask({
    type: "records.list",
    segment,
    recordType: "N",
    date,
    limit: EVERYTHING,
  });
  const gross = sum(closed.items.map(({ cash }) => dec(cash).abs())).div(2);
  const net = paidIn(items);
  print(
    `  Netting: the ${closed.items.length / 2} trades of ${first.tradeDate} became ${items.length} instructions; cash to pay fell from ${grouped(text(gross))} to ${grouped(net)}.`,
  );

  const open = items.filter(({ state }) => state !== "settled");
  const confirmed = await depository.askAll(
    open.map(({ instruction }) => ({ type: "instruction.confirm", segment, instruction })),
  );
  const unsettled = confirmed.filter(({ state }) => state !== "settled").length;
  const residual = items.filter(({ account }) => account === "R0001").length;
  print(
    `  Settlement: the depository confirmed ${confirmed.length}, ${residual} of them in residual accounts; ${unsettled} remain.`,
  );
}

function paidIn(instructions: readonly Instruction[]): string {
  return text(sum(instructions.map(({ cash }) => dec(cash)).filter((cash) => cash.lt(0))).abs());
}

export async function reportMargins({ operator, print }: Stage): Promise<void> {
  const { items } = await operator.ask({ type: "margins.list", segment });
  const rows = [...new Set(items.map(({ clearingMember }) => clearingMember))].sort().map((member) => {
    const cleared = items.filter(({ clearingMember }) => clearingMember === member);
    return [member, `${cleared.length}`, grouped(centavos(sum(cleared.map(({ total }) => dec(total)))))];
  });
  print(rows.length === 0 ? "  Margins: none, since nothing is open." : "  Margins at the close:");
  if (rows.length > 0) print(textTable([["Clearing member", "Accounts", "Margin"], ...rows], "    "));
}
