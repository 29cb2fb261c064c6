import { all } from "./market.mjs";
import { clearerOf, finalAccount, ownAccount } from "./members.mjs";
import { priceOf } from "./prices.mjs";
import { submit } from "./trading.mjs";

// The depository and the payment systems, which move most of what is due, and some of it late or never.

const isDelinquent = (market, { member, clearingMember }) =>
  market.delinquent.has(clearingMember ?? clearerOf(member));

/** Decided once for each delivery: the day until which its seller has nothing to deliver. */
function isShort(market, id) {
  if (!market.shortUntil.has(id)) {
    const days = market.random.weighted([
      [market.punctuality, 0],
      [2, 2],
      [1, 6],
      [1, 9],
    ]);
    market.shortUntil.set(id, market.in(days));
  }
  return !market.windingDown && market.today < market.shortUntil.get(id);
}

async function confirm(market, segment, { instruction }, fields) {
  const confirmation = { instruction, reference: market.name("D"), ...fields };
  await market.send("depository", segment, "instruction.confirm", confirmation);
  if (market.random.chance(0.05))
    await market.send("depository", segment, "instruction.confirm", confirmation);
}

export async function settleSecurities(market, segment) {
  const open = await market.listIn(["pending", "late"], segment, "instructions.list");
  const netted = open.filter(({ leg }) => leg === undefined || leg === "dividend");
  const legs = open.filter((instruction) => !netted.includes(instruction));
  const nameOf = ({ instruction, operation, leg }) => (operation ? `${operation}/${leg}` : instruction);
  await Promise.all([
    all([...new Set(netted.map(({ instrument }) => instrument))], (share) =>
      settleShare(
        market,
        netted.filter(({ instrument }) => instrument === share),
      ),
    ),
    all([...new Set(legs.map(nameOf))], (name) =>
      settleLeg(
        market,
        segment,
        name,
        legs.filter((leg) => nameOf(leg) === name),
      ),
    ),
  ]);
}

/** Buyers get only as many shares as sellers have handed in. */
async function settleShare(market, instructions) {
  const { random } = market;
  const moving = instructions.filter(({ pending }) => Number(pending) > 0);
  const [sales, purchases] = [-1, 1].map((sign) =>
    moving.filter(({ quantity }) => Math.sign(quantity) === sign),
  );
  const pendingOf = (some) => some.reduce((total, { pending }) => total + Number(pending), 0);
  let handedIn = pendingOf(purchases) - pendingOf(sales);
  const moves = [];
  for (const sale of sales) {
    if (isDelinquent(market, sale)) continue;
    const short = isShort(market, sale.instruction);
    if (short && random.chance(0.85)) continue;
    const quantity = short ? Math.floor((sale.pending * random.next()) / 2) : sale.pending;
    handedIn += Number(quantity);
    moves.push([sale, quantity]);
  }
  for (const purchase of purchases) {
    const quantity = purchase.pending <= handedIn + 1e-6 ? purchase.pending : Math.floor(handedIn);
    handedIn -= quantity;
    moves.push([purchase, quantity]);
  }
  const paying = instructions.filter(
    (instruction) =>
      Number(instruction.pendingCash) > 0 &&
      !isDelinquent(market, instruction) &&
      (market.windingDown || random.chance(0.85)),
  );
  await Promise.all([
    all(moves, ([instruction, quantity]) =>
      quantity > 0
        ? confirm(market, "equities", instruction, { leg: "securities", quantity: `${quantity}` })
        : undefined,
    ),
    all(paying, (instruction) => {
      const part = !market.windingDown &&
        random.chance(0.1) && { amount: `${Math.ceil(instruction.pendingCash / 3)}` };
      return confirm(market, "equities", instruction, { leg: "cash", ...part });
    }),
  ]);
}

/** Both sides of a repo's or loan's leg move together, though its cash may go without its securities. */
async function settleLeg(market, segment, name, sides) {
  if (sides.some((side) => isDelinquent(market, side))) return;
  const short = isShort(market, `${segment}/${name}`);
  if (short && market.random.chance(0.8)) return;
  await all(sides, (side) => confirm(market, segment, side, short ? { leg: "cash" } : {}));
}

export async function settleClients(market, segment) {
  const pending = await market.list(segment, "clientInstructions.list", { state: "pending" });
  await all(pending, ({ clientInstruction }) =>
    market.send("depository", segment, "clientInstruction.confirm", { clientInstruction }),
  );
}

export async function settleCurrencies(market, segment) {
  const { random } = market;
  const open = await market.listIn(
    ["due", "late", "ordered", "waiting", "rejected"],
    segment,
    "fundsTransfers.list",
  );
  await all(open, (transfer) => {
    const { state, fundsTransfer, currency } = transfer;
    const goesWrong = !market.windingDown && random.chance(0.1);
    if (state === "rejected")
      return market.send("operator", segment, "fundsTransfer.retry", { fundsTransfer });
    if (state === "ordered" && goesWrong)
      return market.send("depository", segment, "fundsTransfer.reject", { fundsTransfer, reason: "Closed." });
    // A pay-out that is still waiting is reported only by mistake.
    if (
      state === "waiting" ? !goesWrong : goesWrong || (state !== "ordered" && isDelinquent(market, transfer))
    )
      return undefined;
    return confirm(market, segment, transfer, { leg: currency === "USD" ? "securities" : "cash" });
  });
}

export async function pay(market, segment) {
  const open = await market.listIn(["due", "late"], segment, "netPayments.list");
  await all(open, (net) => {
    const pays = !isDelinquent(market, net) && (market.windingDown || market.random.chance(0.9));
    return pays && market.send("depository", segment, "payment.confirm", { payment: net.payment });
  });
}

/** What an operator may do about a late delivery. */
export async function chaseFail(market, segment) {
  const fails = (await market.list(segment, "fails.list")).filter(({ quantity }) => quantity < 0);
  const fail = fails.find(({ buyInFunds }) => buyInFunds !== undefined) ?? market.random.pick(fails);
  if (fail === undefined) return;
  const { instruction, instrument } = fail;
  if (fail.buyInFunds === undefined) {
    await market.send("operator", segment, "instruction.cashSettle", { instruction, reason: "No shares." });
    return;
  }
  const broker = fail.member === "G001" ? "G002" : "G001";
  const purchase = await submit(market, segment, {
    product: "spot",
    instrument,
    quantity: `${Math.ceil(-fail.quantity / 2)}`,
    price: priceOf(market, instrument),
    buyer: { member: broker, account: ownAccount(segment) },
    seller: finalAccount(market, segment, "M004"),
  });
  if (purchase === undefined) return;
  await market.send("operator", segment, "buyIn.record", {
    instruction,
    venue: purchase.venue,
    tradeId: purchase.tradeId,
  });
}

export async function split(market, segment) {
  const open = await market.listIn(["pending", "late"], segment, "instructions.list");
  const { instruction, pending } = market.random.pick(open) ?? {};
  if (!(pending >= 2)) return;
  const first = Math.floor(pending / 3) + 1;
  await market.send("operator", segment, "instruction.split", {
    instruction,
    parts: [`${first}`],
  });
}
