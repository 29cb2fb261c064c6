import fc from "fast-check";
import { expect } from "vitest";
import { party } from "../support/house.ts";
import { named, openShares, spot } from "../support/shares.ts";
import { DAYS, Model } from "./equities-model.ts";

const TRADING = ["M001/D0001", "M001/T0101", "M001/G0001", "M002/D0001", "M002/P1301", "M002/T0101"];
export const ACCOUNTS = [...TRADING, "M001/T0102", "M001/R0001", "M002/R0001"];

const TIMES = ["09:00", "11:55", "12:00", "15:00", "17:00", "18:10"];
const STOPS = [0, 1, 2, 3, 4].flatMap((day) => TIMES.map((time) => [day, time]));

// Few sizes and prices, so that trades often cancel out and halves often need rounding.
const PRICES = {
  ECOPETROL: ["1600", "2000", "2020", "2100.25"],
  ENKA: ["15", "16.5", "16.7", "17.125"],
  GEB: ["1"],
};
const size = fc.constantFrom(1, 3, 3, 100, 100, 101);
const pick = fc.noBias(fc.nat(999));
const from = (items, n) => items[n % items.length];
const action = (weight, type, fields) => ({
  weight,
  arbitrary: fc.record({ type: fc.constant(type), ...fields }),
});

const anyAction = fc.oneof(
  action(8, "submit", { share: pick, quantity: size, price: pick, buyer: pick, seller: pick }),
  action(1, "annul", { trade: pick }),
  action(4, "move", { trade: pick, lot: pick, to: pick, quantity: size }),
  action(5, "confirm", {
    instruction: pick,
    leg: fc.constantFrom(undefined, "securities", "cash"),
    quantity: fc.option(size, { nil: undefined, freq: 2 }),
  }),
  action(1, "price", { share: pick, price: pick, kind: fc.constantFrom("last", "close") }),
);

/** What is sent at each stop of five business days. */
const scripts = fc.tuple(...STOPS.map(() => fc.array(anyAction, { maxLength: 7 })));

/** Each gives a request, and whether the model takes it; or nothing, when there is nothing to act on. */
const REQUESTS = {
  submit(model, { share, quantity, price, buyer, seller }) {
    const instrument = share % 20 === 19 ? "GEB" : from(["ECOPETROL", "ENKA"], share); // GEB has no price
    const terms = {
      tradeId: `T${model.trades.length}`,
      instrument,
      price: from(PRICES[instrument], price),
      buyer: from(TRADING, buyer),
      seller: from(TRADING, seller),
    };
    const request = spot(terms.tradeId, { ...terms, quantity: `${quantity}` });
    return ["trade.submit", request, model.submit({ ...terms, quantity })];
  },
  annul(model, choice) {
    const trade = from(model.trades.slice(-25), choice.trade);
    return trade && ["trade.annul", named(trade.tradeId), model.annul(trade)];
  },
  move(model, { quantity, ...choice }) {
    const trade = from(model.trades.slice(-25), choice.trade);
    if (trade === undefined) return undefined;
    const lot = from(trade.lots, choice.lot);
    const source = party(lot.account);
    const account = from(source.member === "M001" ? ["T0101", "T0102", "G0001"] : ["T0101"], choice.to);
    const request = named(trade.tradeId, { side: lot.side, account, quantity: `${quantity}` });
    const taken = model.move(trade, lot, `${source.member}/${account}`, quantity);
    return source.account === "D0001"
      ? ["trade.allocate", request, taken]
      : ["trade.transfer", { ...request, from: source.account }, taken];
  },
  confirm(model, { leg, ...choice }) {
    const instruction = from(model.instructions, choice.instruction);
    if (instruction === undefined) return undefined;
    const quantity = leg === "cash" ? undefined : choice.quantity;
    const request = {
      instruction: instruction.id,
      ...(leg && { leg }),
      ...(quantity && { quantity: `${quantity}` }),
    };
    return ["instruction.confirm", request, model.confirm(instruction, leg, quantity)];
  },
  price(model, { share, price, kind }) {
    // A last price after the day's close would lapse overnight, and the model keeps one price a share.
    if ((kind === "close") !== model.time >= "17:00") return undefined;
    const instrument = from(["ECOPETROL", "ENKA"], share);
    model.prices[instrument] = from(PRICES[instrument], price);
    return ["price.set", { instrument, kind, price: model.prices[instrument] }, true];
  },
};

/**
 * Plays seeded random scripts on a house and on the model, which must agree on what is refused.
 * `watch(house, model)` gives the hooks: `beforeRefusal`, `afterRefusal`, `atStop` and `atEnd`.
 */
export function forRandomWeeks({ seed, numRuns }, watch) {
  const property = fc.asyncProperty(scripts, async (script) => {
    const house = await openShares(DAYS[0]);
    const model = new Model();
    const { beforeRefusal, afterRefusal, atStop, atEnd } = watch(house, model);
    for (const [stop, [day, time]] of STOPS.entries()) {
      await house.at(`${DAYS[day]} ${time}`);
      model.advance(day, time);
      for (const { type, ...choice } of script[stop]) {
        const [request, fields, taken] = REQUESTS[type](model, choice) ?? [];
        if (request === undefined) continue;
        if (!taken) await beforeRefusal?.();
        const { ok, error } = await house.send(request, fields);
        expect(ok, JSON.stringify({ request, fields, error })).toBe(taken);
        expect(error?.code).not.toBe("unavailable");
        if (!taken) await afterRefusal?.();
      }
      await atStop?.(`${DAYS[day]}T${time}:00-05:00`, stop);
    }
    await atEnd?.();
  });
  // Shrinking a week takes minutes, and the failing assertion already names its request or its stop.
  return fc.assert(property, { seed, numRuns, endOnFailure: true });
}

export const VIEWS = [
  "trades.list",
  "records.list",
  "positions.list",
  "margins.list",
  "instructions.list",
  "balance.get",
];

export async function everything(house) {
  return Object.fromEntries(await Promise.all(VIEWS.map(async (type) => [type, await house.ok(type)])));
}
