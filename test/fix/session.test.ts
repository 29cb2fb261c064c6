import { describe, expect, test } from "vitest";
import { times } from "../support/frames.ts";
import { loopbackCertificate } from "../support/server.ts";
import { LOGON, openAdapter, PASSWORD } from "./support.ts";
import { frame, message, report } from "./wire.ts";

const AGAIN = "43=Y|122=20250210-15:00:00";
const RESET = `${LOGON}|141=Y`;

describe("logon", () => {
  test("a stranger is told nothing, and uses up no number", async () => {
    const desk = await openAdapter();
    const header = "34=1|52=20250210-15:00:00";
    for (const first of [
      message("A", 1, "98=0|108=30|554=another password"),
      message("A", 1, "98=0|108=30"),
      message("A", 1, `${LOGON}|553=${"x".repeat(4_096)}`),
      frame(`35=A|49=MEC|56=CONTRAPARTE|${header}|${LOGON}`),
      frame(`35=A|49=BVC|56=OTHER|${header}|${LOGON}`),
      frame(`35=A|49=BVC|56=CONTRAPARTE|${header}|${LOGON}`, "FIX.4.2"),
      message("AE", 1, `554=${PASSWORD}|${report("T1")}`),
      "GET / HTTP/1.1\r\n\r\n",
      "8=FIX.4.4\x019=999999999\x01",
    ]) {
      const stranger = await desk.dial();
      stranger.write(first + message("A", 1, LOGON) + message("AE", 2, report("T1")));
      expect(await stranger.next()).toBe("closed");
    }
    expect(await desk.trades()).toEqual([]);
    const reply = await (await desk.dial()).ask("A", LOGON);
    expect(reply).toMatchObject({ 35: "A", 34: "1", 49: "CONTRAPARTE", 56: "BVC", 108: "30" });
    expect(reply[554]).toBeUndefined();
  });

  test("a second connection is dropped, and the first goes on", async () => {
    const desk = await openAdapter();
    const venue = await desk.logOn();
    expect(await (await desk.dial()).ask("A", RESET)).toBe("closed");
    expect(await venue.ask("1", "112=still")).toMatchObject({ 35: "0", 34: "2", 112: "still" });
  });

  test("the venue is told what is wrong with its settings", async () => {
    const desk = await openAdapter();
    for (const [fields, number, text] of [
      [LOGON.replace("108=30", "108=0"), 1, "HeartBtInt (108) must be from 1 to 3600."],
      [LOGON.replace("98=0", "98=1"), 1, "EncryptMethod (98) must be 0."],
      [RESET, 5, "With ResetSeqNumFlag (141), MsgSeqNum (34) must be 1."],
    ]) {
      expect(await (await desk.dial({ number })).ask("A", fields)).toMatchObject({ 35: "5", 58: text });
    }
  });

  test("with a certificate, only TLS is taken", async () => {
    const tls = await loopbackCertificate();
    const desk = await openAdapter({ tls });
    expect(await (await desk.dial()).ask("A", LOGON)).toBe("closed");
    const venue = await desk.logOn({ ca: tls.cert });
    expect(await venue.report(report("T1"))).toMatchObject({ 939: "0" });
  });
});

describe("numbers", () => {
  test("outlive a restart, and start again only when the venue asks", async () => {
    const desk = await openAdapter();
    const venue = await desk.logOn();
    await venue.report(report("T1"));
    await desk.restart();
    expect(await venue.next()).toMatchObject({ 35: "5", 34: "3", 58: "The adapter is shutting down." });

    const forgetful = await (await desk.dial()).ask("A", LOGON);
    expect(forgetful).toMatchObject({
      35: "5",
      34: "4",
      58: "MsgSeqNum too low, expecting 3 but received 1",
    });
    const back = await desk.dial({ number: 3 });
    expect(await back.ask("A", LOGON)).toMatchObject({ 35: "A", 34: "5" });
    await back.logOut();

    const anew = await desk.dial();
    expect(await anew.ask("A", RESET)).toMatchObject({ 35: "A", 34: "1", 141: "Y" });
    await anew.ask("1", "112=x");
    expect(await anew.ask("2", "7=1|16=0")).toMatchObject({ 35: "4", 34: "1", 36: "3" });
  });

  test("a gap is asked for once, and nothing beyond it is cleared until it is filled", async () => {
    const desk = await openAdapter();
    const venue = await desk.logOn();
    venue.write(message("AE", 4, report("T4")) + message("AE", 5, report("T5")));
    expect(await venue.next()).toMatchObject({ 35: "2", 7: "2", 16: "0" });
    expect(await desk.trades()).toEqual([]);

    venue.write(message("AE", 2, `${AGAIN}|${report("T2")}`) + message("4", 3, `${AGAIN}|123=Y|36=4`));
    for (const number of [4, 5]) venue.write(message("AE", number, `${AGAIN}|${report(`T${number}`)}`));
    expect((await venue.take(3)).map((ack) => ack[571])).toEqual(["T2", "T4", "T5"]);
    expect(await desk.holdings()).toEqual({ P1301: "300" });
  });

  test("a garbled message is ignored, and then asked for", async () => {
    const desk = await openAdapter();
    const venue = await desk.logOn();
    venue.write(message("AE", 2, report("T1")).replace("32=100", "32=900") + message("0", 3));
    expect(await venue.next()).toMatchObject({ 35: "2", 7: "2" });
    expect(await desk.trades()).toEqual([]);
  });

  test("a possible duplicate of a consumed number is dropped, and any other low number ends the session", async () => {
    const desk = await openAdapter();
    const venue = await desk.logOn();
    await venue.report(report("T1"));
    venue.write(message("AE", 2, `${AGAIN}|${report("T2")}`) + message("AE", 2, report("T3")));
    expect(await venue.take(2)).toMatchObject([
      { 35: "5", 58: expect.stringContaining("too low") },
      "closed",
    ]);
    expect(await desk.states()).toEqual({ T1: "accepted" });
  });

  test("a sequence reset moves forward only", async () => {
    const venue = await (await openAdapter()).logOn();
    venue.write(message("4", 1, "36=10") + message("4", 99, "36=9") + message("4", 10, "123=Y|36=10"));
    expect(await venue.take(2)).toMatchObject([
      { 35: "3", 45: "99", 371: "36", 373: "5" },
      { 35: "3", 45: "10", 371: "36", 373: "5" },
    ]);
    venue.number = 11;
    expect(await venue.ask("1", "112=x")).toMatchObject({ 35: "0" });
  });

  test("acknowledgements are sent again after a restart, with gap fills between them", async () => {
    const desk = await openAdapter();
    const venue = await desk.logOn();
    const first = await venue.report(report("T1"));
    await venue.ask("1", "112=x");
    await venue.report(report("T2", { 55: "NOPE" }));
    await desk.restart();

    const back = await desk.logOn({ number: venue.number });
    back.send("2", "7=1|16=0");
    expect(await back.take(5)).toMatchObject([
      { 35: "4", 34: "1", 43: "Y", 123: "Y", 36: "2" },
      { 35: "AR", 34: "2", 43: "Y", 122: first[52], 571: "T1", 939: "0" },
      { 35: "4", 34: "3", 36: "4" },
      { 35: "AR", 34: "4", 571: "T2", 939: "1" },
      { 35: "4", 34: "5", 36: "7" },
    ]);
    expect(await back.ask("2", "7=2|16=2")).toMatchObject({ 34: "2", 571: "T1" });
    expect(await back.ask("2", "7=50|16=0")).toMatchObject({ 35: "3", 34: "7", 371: "7" });
  });

  test("when both sides have a gap, the venue's request is served first", async () => {
    const venue = await (await openAdapter()).logOn();
    venue.write(message("2", 5, "7=1|16=0"));
    expect(await venue.take(2)).toMatchObject([{ 35: "4" }, { 35: "2", 7: "2" }]);
  });
});

describe("bad messages", () => {
  test("one that is malformed or not ours is rejected, and uses up its number", async () => {
    const desk = await openAdapter();
    const venue = await desk.logOn();
    expect(await venue.report(`32=1|${report("T1")}`)).toMatchObject({
      35: "3",
      45: "2",
      371: "32",
      373: "13",
    });
    expect(await venue.report(report(null))).toMatchObject({ 35: "3", 45: "3", 371: "571", 373: "1" });
    expect(await venue.ask("ZZ")).toMatchObject({ 35: "3", 372: "ZZ", 373: "11" });
    expect(await venue.ask("D", "11=O1")).toMatchObject({ 35: "j", 45: "5", 372: "D", 380: "3" });
    expect(await venue.report(report("T1"))).toMatchObject({ 939: "0" });
  });

  test("one that is oversize, or belongs to no session of ours, ends the session", async () => {
    const desk = await openAdapter();
    for (const [bytes, text] of [
      [message("AE", 2, `58=${"x".repeat(70_000)}`), /at most 65536 bytes/],
      [frame(`35=AE|49=MEC|56=CONTRAPARTE|34=2|${report("T1")}`), /CompIDs/],
      [frame("35=0|49=BVC|56=CONTRAPARTE|34=2", "FIX.4.2"), /BeginString/],
      [message("0", "x"), /MsgSeqNum/],
      [message("A", 2, LOGON), /already logged on/],
    ]) {
      const venue = await desk.logOn({ fields: RESET });
      venue.write(bytes);
      const last = (await venue.take(3)).findLast((sent) => sent !== "closed");
      expect(last).toMatchObject({ 35: "5", 58: expect.stringMatching(text) });
    }
    expect(await desk.trades()).toEqual([]);
  });
});

test("a silent venue gets a heartbeat or a test request, and then a Logout", async () => {
  const venue = await (await openAdapter()).logOn({ fields: LOGON.replace("108=30", "108=1") });
  const types = [];
  for (let sent = await venue.next(); sent !== "closed"; sent = await venue.next()) types.push(sent[35]);
  expect(types.join("")).toMatch(/^0?10?5$/);
});

test("a flood is acknowledged in order, and a Logout is answered after it", async () => {
  const desk = await openAdapter();
  const venue = await desk.logOn();
  const ids = times(1_200, (index) => `T${index}`);
  for (const id of ids) venue.send("AE", report(id));
  venue.send("2", "7=1|16=1");
  venue.send("5");
  const answers = (await venue.take(ids.length + 2)).filter((sent) => sent[35] !== "4");
  expect(answers.map((sent) => sent[571] ?? sent[35])).toEqual([...ids, "5"]);

  const back = await desk.logOn({ number: venue.number });
  back.send("2", "7=2|16=1201");
  expect((await back.take(ids.length)).map((ack) => ack[571])).toEqual(ids);
  expect(await desk.holdings()).toEqual({ P1301: "120000" });
});
