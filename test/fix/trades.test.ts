import { describe, expect, test } from "vitest";
import { NO_LIMIT } from "../support/house.ts";
import { eventually } from "../support/journal.ts";
import { LOGON, openAdapter } from "./support.ts";
import { cancel, message, replace, report, side } from "./wire.ts";

const RESET = { fields: `${LOGON}|141=Y` };
const UNAVAILABLE = { ok: false, error: { code: "unavailable", message: "The commit failed." } };
const both = (buyer, seller = buyer) => [side(1, "M001", buyer), side(2, "M002", seller)];
const refusedFor = (text, more) => ({ 150: "8", 939: "1", 58: expect.stringMatching(text), ...more });
const limit = (desk, intradayLimit) => desk.ok("member.amend", { member: "M001", intradayLimit });

/** Resolves when the adapter sends such a request, or is about to get its reply, which is then lost. */
function lose(gate, hook, matches) {
  return new Promise((resolve) => {
    gate[hook] = (request) => {
      if (!matches(request)) return undefined;
      resolve(request);
      return "lost";
    };
  });
}

/** An adapter whose venue has cleared T1. */
async function withTrade() {
  const desk = await openAdapter();
  const venue = await desk.logOn();
  expect(await venue.report(report("T1"))).toMatchObject({ 939: "0" });
  return { desk, venue };
}

async function openBonds(desk) {
  const bonds = (type, fields) => desk.ok(type, fields, "fixedIncome");
  for (const member of ["M001", "M002"])
    await bonds("member.admit", {
      member,
      kind: "individual",
      intradayLimit: NO_LIMIT,
      treasury: member === "M002",
    });
  await desk.ok("fixing.set", { index: "IBR_ON", date: "2025-02-10", value: "0.0895" }, null);
  await bonds("instrument.list", {
    instrument: "TES30",
    product: "tes",
    expiry: "2030-02-27",
    duration: "2.9",
  });
  await bonds("price.set", { instrument: "TES30", kind: "last", price: "95" });
  const cash = "921=950000000.01|922=951000000.99";
  return {
    167: "BUYSELL",
    55: "TES30",
    32: 1e9,
    31: "9.25",
    917: 20250217,
    sides: both(`1=P1101|${cash}`, "1=P1101"),
  };
}

test("every product that FIX 4.4 can express is cleared on the terms sent", async () => {
  const desk = await openAdapter();
  const venue = await desk.logOn();
  const sellBuyBack = await openBonds(desk);
  for (const segment of ["derivatives", "fx"]) {
    for (const member of ["M001", "M002"]) {
      const admission = { member, kind: "individual", intradayLimit: NO_LIMIT };
      await desk.ok("member.admit", { ...admission, ...(segment === "fx" && { lole: "9000000" }) }, segment);
    }
    await desk.ok("price.set", { instrument: "USDCOP", kind: "last", price: "4150" }, segment);
  }
  await desk.ok("fixing.set", { index: "TRM", date: "2025-02-10", value: "4150" }, null);
  const future = { 167: "FUT", 55: "TRS", 32: 3, 31: "4165.5", sides: both("1=P0101") };
  expect(await venue.report(report("F", future))).toMatchObject(
    refusedFor(/TRS is not a listed future/, { 751: "2" }),
  );
  for (const [instrument, product, more] of [
    ["TRS", "trmMiniFuture"],
    ["NDF", "ndf"],
    ["CALL", "trmOption", { strike: "4200", right: "call" }],
  ]) {
    await desk.ok("instrument.list", { instrument, product, expiry: "2025-03-13", ...more }, "derivatives");
    const quote = more ? { price: "58", volatility: "0.12" } : { price: "4165.5" };
    await desk.ok("price.set", { instrument, kind: "last", ...quote }, "derivatives");
  }
  expect(await venue.report(report("X", { ...future, 55: "CALL" }))).toMatchObject(
    refusedFor(/not a listed future/),
  );

  const sent = {
    SPOT: { 31: "2030.123456789012", 32: "100.000" },
    REPO: {
      167: "REPO",
      31: 9.5,
      916: 20250211,
      917: 20250303,
      sides: both("1=P1201|921=190000.10|922=190760.25"),
    },
    LOAN: {
      167: "SECLOAN",
      917: 20250303,
      sides: [side("F", "M002", "1=P1201|920=1500.50"), side("G", "M001", "1=P1201")],
    },
    SIM: sellBuyBack,
    TTV: {
      ...sellBuyBack,
      167: "SECLOAN",
      460: 6,
      31: 0,
      917: 20250211,
      sides: both("1=P1101|920=25000", "1=P1401"),
    },
    F: future,
    O: { ...future, 167: "OPT", 55: "CALL", 31: 58 },
    N: { ...future, 167: "FORWARD", 55: "NDF", 32: "1000000.25" },
    FX: {
      167: "FOR",
      55: "USD/COP",
      32: "250000.50",
      31: "4150.25",
      64: 20250211,
      sides: both("1=P0101|15=USD"),
    },
  };
  for (const [id, tags] of Object.entries(sent)) {
    const ack = await venue.report(report(id, tags));
    expect([ack[571], ack[150], ack[939], ack[58]]).toEqual([id, "F", "0", undefined]);
  }
  const trades = (
    await Promise.all(["equities", "fixedIncome", "derivatives", "fx"].map(desk.trades))
  ).flat();
  expect(Object.fromEntries(trades.map((trade) => [trade.tradeId, trade]))).toMatchObject({
    SPOT: { operation: "BVC/2025-02-10/SPOT", product: "spot", price: "2030.123456789012", quantity: "100" },
    REPO: {
      product: "repo",
      price: "1900.001",
      financing: {
        openDate: "2025-02-11",
        cash: "190000.1",
        returnDate: "2025-03-03",
        returnCash: "190760.25",
      },
    },
    LOAN: {
      product: "lending",
      price: "2000",
      financing: { premium: "1500.5" },
      lots: [
        { side: "buyer", member: "M001" },
        { side: "seller", member: "M002" },
      ],
    },
    SIM: { product: "sellBuyBack", financing: { cash: "950000000.01", returnCash: "951000000.99" } },
    TTV: { product: "treasuryLending", financing: { returnDate: "2025-02-11", premium: "25000" } },
    F: { product: "trmMiniFuture", quantity: "3", price: "4165.5" },
    O: { product: "trmOption", price: "58" },
    N: { product: "ndf", quantity: "1000000.25" },
    FX: { product: "spot", instrument: "USDCOP", quantity: "250000.5", dueDate: "2025-02-11" },
  });
});

describe("new trades and cancels", () => {
  test("a report applies once, however it is repeated, and a refusal gives its reason", async () => {
    const { desk, venue } = await withTrade();
    for (const again of [`97=Y|${report("T1")}`, report("T1", { 32: "100.0" })])
      expect(await venue.report(again)).toMatchObject({ 571: "T1", 150: "F", 939: "0", 55: "ECOPETROL" });
    expect(await venue.report(report("T1", { 32: 5 }))).toMatchObject(
      refusedFor(/^conflict: .*quantity 100, not 5/),
    );
    expect(await venue.report(report("T2", { 55: "NOPE" }))).toMatchObject(
      refusedFor(/^not-eligible: NOPE .* Article 4\.8\.1\.3\.$/, { 751: "2" }),
    );
    expect(await venue.report(report("T2", { 75: 20250207 }))).toMatchObject(
      refusedFor(/^session-closed/, { 751: "99" }),
    );
    expect(await desk.holdings()).toEqual({ P1301: "100" });

    venue.send("AE", report("T2"));
    for (const sent of [cancel("C2", "T2"), `97=Y|${cancel("C2", "T2")}`]) venue.send("AE", sent);
    const done = { 571: "C2", 572: "T2", 487: "1", 150: "H", 939: "0" };
    expect(await venue.take(3)).toMatchObject([{ 571: "T2" }, done, done]);
    expect(await venue.report(cancel("C3", "T2"))).toMatchObject(refusedFor(/^not-allowed/));
    expect(await venue.report(cancel("C4", "T9"))).toMatchObject(refusedFor(/^not-found/));
    expect(await desk.states()).toEqual({ T1: "accepted", T2: "annulled" });

    // A refusal stands for a possible resend, and is tried afresh for a plain one.
    const sent = report("T3", { sides: [side(1, "M009"), side(2, "M002")] });
    const unknown = refusedFor(/^not-found: .*M009/, { 751: "1" });
    expect(await venue.report(sent)).toMatchObject(unknown);
    await desk.ok("member.admit", { member: "M009", kind: "individual", intradayLimit: NO_LIMIT });
    expect(await venue.report(`97=Y|${sent}`)).toMatchObject(unknown);
    expect(await venue.report(sent)).toMatchObject({ 939: "0" });
    expect(await venue.report(`97=Y|${sent}`)).toMatchObject({ 939: "0" });
  });

  test("a held trade is pending until it is decided, across a restart and a reset", async () => {
    const desk = await openAdapter();
    await limit(desk, "0");
    const venue = await desk.logOn();
    for (const id of ["T1", "T2", "T3"]) {
      const ack = await venue.report(report(id));
      expect([ack[150], ack[939]]).toEqual(["A", undefined]);
    }
    await desk.ok("trade.reject", {
      venue: "BVC",
      tradeDate: "2025-02-10",
      tradeId: "T1",
      reason: "No room",
    });
    expect(await venue.next()).toMatchObject(refusedFor(/^over-limit: No room/, { 571: "T1" }));
    venue.send("AE", cancel("C2", "T2"));
    expect((await venue.take(2)).map((ack) => `${ack[571]} ${ack[150]}`).sort()).toEqual(["C2 H", "T2 8"]);

    await desk.restart(() => limit(desk, NO_LIMIT));
    await new Promise((resolve) => {
      desk.gate.onReply = ({ type, tradeId }) => type === "trade.get" && tradeId === "T3" && resolve();
    });
    expect(await (await desk.logOn(RESET)).next()).toMatchObject({ 34: "2", 571: "T3", 150: "F", 939: "0" });
  });

  test("a bond's cancel after hours is pending until the next session", async () => {
    const desk = await openAdapter();
    const venue = await desk.logOn();
    const terms = { ...(await openBonds(desk)), 916: 20250212 };
    await venue.report(report("S1", terms));
    await desk.at("2025-02-10 17:30");
    expect(await venue.report(cancel("C1", "S1", terms))).toMatchObject({ 150: "6" });
    await desk.at("2025-02-11 08:00");
    expect(await venue.next()).toMatchObject({ 571: "C1", 150: "H", 939: "0" });
    expect(await desk.states("fixedIncome")).toEqual({ S1: "annulled" });
  });
});

describe("replace", () => {
  test("moves a side, once; and one that cannot be done leaves the trade as it was", async () => {
    const { desk, venue } = await withTrade();
    for (const [sent, text] of [
      [replace("R1", "T1", { 31: 2001 }), /may not change the price.* Article 4\.2\.3\.5/],
      [replace("R1", "T1", { sides: [side(1, "M003"), side(2, "M002")] }), /may not change the buyer/],
      [replace("R1", "T1", { sides: both("1=T9999", "") }), /^not-found: .*T9999/],
      [replace("R1", "T7"), /^not-found: TradeReportRefID/],
    ]) {
      expect(await venue.report(sent)).toMatchObject(refusedFor(text));
    }
    expect(await desk.states()).toEqual({ T1: "accepted" });

    for (const sent of [replace("R1", "T1"), `97=Y|${replace("R1", "T1")}`])
      expect(await venue.report(sent)).toMatchObject({ 571: "R1", 572: "T1", 150: "G", 939: "0" });
    expect(await venue.report(replace("R2", "T1"))).toMatchObject(refusedFor(/^not-allowed/));
    expect(await venue.report(cancel("C1", "T1"))).toMatchObject(refusedFor(/^not-allowed/));
    expect(await desk.holdings()).toEqual({ T0101: "100" });

    await desk.at("2025-02-11 09:00");
    const again = replace("R3", "R1", { sides: both("1=T0102", "1=P1301") });
    expect(await venue.report(again)).toMatchObject({ 150: "G" });
    expect(await desk.states()).toEqual({ T1: "annulled", R1: "annulled", R3: "accepted" });
    expect(await desk.holdings()).toEqual({ T0102: "100" });
  });

  test("is finished after a crash at any step, even before the venue is back", async () => {
    const desk = await openAdapter();
    let venue = await desk.logOn();
    const steps = [1, 2, 3, 4].flatMap((step) => [
      ["onRequest", step],
      ["onReply", step],
    ]);
    for (const [index, [hook, step]] of steps.entries()) {
      const [id, newId] = [`T${index}`, `R${index}`];
      await venue.report(report(id));
      let seen = 0;
      const lost = lose(desk.gate, hook, () => ++seen >= step);
      const { number } = venue;
      venue.send("AE", replace(newId, id));
      await lost;
      await desk.restart();
      if (step === 3)
        await eventually(async () => expect(await desk.states()).toMatchObject({ [newId]: "accepted" }));

      venue = await desk.logOn({ number: number + 1 });
      expect(await venue.next()).toMatchObject({ 35: "2", 7: String(number) });
      venue.write(
        message("AE", number, `43=Y|${replace(newId, id)}`) +
          message("4", number + 1, `43=Y|123=Y|36=${number + 2}`),
      );
      expect(await venue.next()).toMatchObject({ 571: newId, 150: "G", 939: "0" });
    }
    expect(await desk.holdings()).toEqual({ T0101: "800" });
  });

  test("puts the first terms back if the replacement is refused after the annulment", async () => {
    const { desk, venue } = await withTrade();
    desk.gate.onRequest = async ({ type }) => {
      if (type === "trade.annul") await desk.ok("account.close", { member: "M001", account: "T0101" });
    };
    const ack = await venue.report(replace("R1", "T1"));
    expect(ack).toMatchObject(refusedFor(/T0101.* The trade stands as it was sent, and is now named T1~/));
    expect(await desk.holdings()).toEqual({ P1301: "100" });

    desk.gate.onRequest = () => {};
    expect(await venue.report(`97=Y|${replace("R1", "T1")}`)).toMatchObject(refusedFor(/The trade stands/));
    expect(await venue.report(cancel("C1", "T1"))).toMatchObject({ 150: "H" });
    expect(await desk.holdings()).toEqual({});
  });

  test("a replacement that is held until the session ends gives way to the first terms next morning", async () => {
    const { desk, venue } = await withTrade();
    await limit(desk, "0");
    expect(await venue.report(replace("R1", "T1"))).toMatchObject({ 150: "E" });
    await desk.at("2025-02-10 20:00");
    await limit(desk, NO_LIMIT);
    await new Promise((resolve) => {
      desk.gate.onReply = ({ tradeId }) => tradeId?.startsWith("T1~") && resolve();
    });
    await desk.at("2025-02-11 08:00");
    expect(await venue.next()).toMatchObject(refusedFor(/^over-limit: .* The trade stands/, { 571: "R1" }));
    expect(await desk.holdings()).toEqual({ P1301: "100" });
  });

  test("says so if neither the replacement nor the first terms can be taken", async () => {
    const { desk, venue } = await withTrade();
    desk.gate.onRequest = async ({ type }) => {
      if (type === "trade.annul") await desk.ok("member.suspend", { member: "M002" });
    };
    expect(await venue.report(replace("R1", "T1"))).toMatchObject(
      refusedFor(/The trade is annulled/, { 150: "4" }),
    );
    expect(await desk.states()).toEqual({ T1: "annulled" });
  });

  test("does not bring back a trade whose held replacement the venue cancels", async () => {
    const { desk, venue } = await withTrade();
    await limit(desk, "0");
    await venue.report(replace("R1", "T1"));
    venue.send("AE", cancel("C1", "R1"));
    expect((await venue.take(2)).map((ack) => `${ack[571]} ${ack[150]}`).sort()).toEqual(["C1 H", "R1 4"]);
    expect(await desk.states()).toEqual({ T1: "annulled", R1: "annulled" });
  });
});

describe("failures", () => {
  test("while the house is unavailable or away, reports wait and the line stays up", async () => {
    const desk = await openAdapter();
    const venue = await desk.logOn();
    const ids = new Set();
    let tries = 0;
    const lost = lose(desk.gate, "onReply", ({ type }) => type === "trade.submit");
    desk.gate.onRequest = ({ id }) => (ids.add(id) && ++tries < 3 ? UNAVAILABLE : undefined);
    venue.send("AE", report("T1"));
    await lost;
    expect(await venue.ask("1", "112=there")).toMatchObject({ 35: "0", 112: "there" });

    venue.socket.destroy();
    await eventually(async () => {
      const reply = await (await desk.dial()).ask("A", RESET.fields);
      expect(reply).toMatchObject({ 35: "5", 58: expect.stringContaining("still under way") });
    });
    const back = await desk.logOn({ number: venue.number });
    desk.gate.onReply = () => {};
    desk.gate.cut();
    expect(await back.next()).toMatchObject({ 571: "T1", 939: "0" });
    expect([ids.size, await desk.holdings()]).toEqual([1, { P1301: "100" }]);
  });

  test("a number is not consumed before its outcome, though later ones have theirs", async () => {
    const { desk, venue } = await withTrade();
    const lost = lose(desk.gate, "onReply", ({ tradeId }) => tradeId === "T2");
    for (const id of ["T2", "T3"]) venue.send("AE", report(id));
    await lost;
    await eventually(async () => expect(await desk.holdings()).toEqual({ P1301: "300" }));
    await desk.restart();
    expect(await venue.next()).toMatchObject({ 35: "5" });

    const back = await desk.logOn({ number: 5 });
    expect(await back.next()).toMatchObject({ 35: "2", 7: "3" });
    for (const number of [3, 4]) back.write(message("AE", number, `43=Y|${report(`T${number - 1}`)}`));
    expect(await back.take(2)).toMatchObject([
      { 571: "T2", 939: "0" },
      { 571: "T3", 939: "0" },
    ]);
    expect(await desk.holdings()).toEqual({ P1301: "300" });
  });
});
