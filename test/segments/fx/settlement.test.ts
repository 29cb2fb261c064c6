import { expect, test } from "vitest";
import { instructionOf, MON, openFx, TUE, WED } from "../../support/fx.ts";
import { tableOf } from "../../support/reports.ts";

/** M001 buys 1,000,000 from M002 and 500,000 from M003. They pay their margin, and are netted on Tuesday. */
async function netted() {
  const house = await openFx();
  await house.trade("T1");
  await house.trade("T2", { seller: "M003/P0101", quantity: "500000" });
  await house.at(`${TUE} 08:00`);
  for (const member of ["M001", "M002", "M003"]) await house.pay(member);
  await house.at(`${TUE} 13:15`);
  return house;
}

async function payIn(house) {
  await house.confirm("M001", "cash");
  for (const seller of ["M002", "M003"]) await house.confirm(seller, "securities");
}

test("one instruction nets all that a clearing member clears, whatever the account or trade date", async () => {
  const house = await openFx();
  await house.openAccount("M001", "T0101");
  await house.trade("T1");
  await house.trade("T2", { buyer: "M002/P0101", seller: "N001/P0101", quantity: "300000", price: "4010" });
  await house.trade("LATER", { valueDate: WED });
  await house.at(`${TUE} 09:00`);
  await house.trade("T3", { buyer: "M001/T0101", quantity: "100.01", price: "4000.55" });
  await house.at(`${TUE} 13:14`);
  expect(await house.list("instructions.list")).toEqual([]);
  await house.at(`${TUE} 13:15`);
  // −4,000,000,000 + 300,000 × 4,010 − 100.01 × 4,000.55 (400,095.0055, to the centavo)
  expect(await house.list("instructions.list")).toMatchObject([
    { member: "M001", quantity: "700100.01", cash: "-2797400095.01", tradeDate: MON },
    { member: "M002", quantity: "-700100.01", cash: "2797400095.01" },
  ]);

  // 6.3% × 300,000 × 4,000: the account is margined until its clearing member has paid in.
  expect(await house.margin("N001", "P0101")).toBe("75600000.00");
  await house.confirm("M001", "cash");
  expect(await house.margin("N001", "P0101")).toBe("0.00");
  expect((await house.ok("balance.get")).flat).toBe(true);
});

test("no pay-out is ordered until the last pay-in, and then all are, across a restart", async () => {
  const house = await netted();
  await house.confirm("M001", "cash");
  await house.confirm("M002", "securities");
  await house.restart();
  expect(await house.transfers()).toMatchObject({
    "M001 USD": "waiting",
    "M002 COP": "waiting",
    "M003 USD": "due",
  });
  expect(await house.confirm("M003", "securities")).toBe("pending");
  expect(await house.transfers()).toMatchObject({
    "M001 USD": "ordered",
    "M002 COP": "ordered",
    "M003 COP": "ordered",
  });

  for (const member of ["M001", "M002", "M003"]) expect(await house.confirm(member)).toBe("settled");
  expect([await house.stateOf("T1"), await house.stateOf("T2")]).toEqual(["settled", "settled"]);
  expect(await house.list("positions.list")).toEqual([]);
  const { houseAccounts } = await house.ok("balance.get");
  expect(houseAccounts.filter(({ account }) => account === "settlement")).toEqual([]);
});

test("a pay-out that is confirmed early is flagged, and booked only after the last pay-in", async () => {
  const house = await netted();
  expect(await house.confirm("M001")).toBe("pending");
  expect(await house.confirm("M002")).toBe("pending");
  expect(await house.alerts("reconciliationBreak")).toEqual([
    `${instructionOf("M001")}/USD`,
    `${instructionOf("M002")}/COP`,
  ]);
  expect(await house.confirm("M003")).toBe("settled");
  expect(await house.instructions()).toEqual({ M001: "settled", M002: "settled", M003: "settled" });
  expect(await house.alerts("reconciliationBreak")).toEqual([]);
});

test("a payment is whole, and a repeated reference counts once", async () => {
  const house = await netted();
  const leg = { instruction: instructionOf("M002"), leg: "securities", reference: "FED-1" };
  expect(await house.refusal("instruction.confirm", { ...leg, quantity: "999999.99" })).toMatchObject({
    code: "not-allowed",
    article: "6.5.3.4",
  });
  expect(await house.ok("instruction.confirm", leg)).toEqual(await house.ok("instruction.confirm", leg));
  expect((await house.refusal("instruction.confirm", { ...leg, reference: "FED-2" })).code).toBe(
    "not-allowed",
  );
});

test("a member that ends flat settles by itself, or pays only its loss", async () => {
  const house = await openFx();
  await house.trade("T1");
  await house.trade("T2", { buyer: "M002/P0101", seller: "M003/P0101" });
  await house.trade("T3", { buyer: "M003/P0101", seller: "M001/P0101", price: "3990" });
  await house.at(`${TUE} 13:15`);
  // M001 bought at 4,000 and sold at 3,990.
  expect(await house.list("instructions.list")).toMatchObject([
    { member: "M001", kind: "payOnly", cash: "-10000000" },
    { member: "M002", kind: "nil", state: "settled" },
    { member: "M003", kind: "collectOnly", cash: "10000000" },
  ]);
  expect(await house.confirm("M001")).toBe("settled");
  expect(await house.transfers()).toEqual({ "M001 COP": "settled", "M003 COP": "ordered" });
});

test("a rejected pay-out is ordered again, and goes to an operator at the third rejection", async () => {
  const house = await netted();
  const fundsTransfer = `${instructionOf("M002")}/COP`;
  const rejection = { fundsTransfer, reason: "Wrong account." };
  for (const [type, fields] of [
    ["fundsTransfer.reject", rejection],
    ["fundsTransfer.retry", { fundsTransfer }],
  ]) {
    expect((await house.refusal(type, fields)).code, type).toBe("not-allowed");
  }
  expect((await house.refusal("fundsTransfer.retry", { fundsTransfer: "NONE" })).code).toBe("not-found");
  await payIn(house);
  for (const [state, attempts] of [
    ["ordered", 2],
    ["ordered", 3],
    ["rejected", 3],
  ]) {
    expect(await house.ok("fundsTransfer.reject", rejection)).toMatchObject({ state, attempts });
  }
  expect(await house.alerts("payOutRejected")).toEqual([fundsTransfer]);
  expect(await house.ok("fundsTransfer.retry", { fundsTransfer })).toMatchObject({
    state: "ordered",
    attempts: 4,
  });
  expect(await house.alerts("payOutRejected")).toEqual([]);
  expect(await house.confirm("M002", "cash")).toBe("settled");
});

test("a pay-in is late at 14:30 and a default is due at 17:00, until it comes and frees the pay-outs", async () => {
  const house = await netted();
  await house.confirm("M001", "cash");
  await house.confirm("M002", "securities");
  await house.at(`${TUE} 14:30`);
  expect(await house.instructions()).toEqual({ M001: "pending", M002: "pending", M003: "late" });
  expect(await house.alerts("defaultDue")).toEqual([]);
  await house.at(`${TUE} 17:00`);
  expect(await house.instructions()).toEqual({ M001: "late", M002: "late", M003: "late" });
  expect(await house.alerts("defaultDue")).toEqual([`${instructionOf("M003")}/USD`]);

  await house.at(`${WED} 08:00`);
  // 6.3% × 500,000 × 4,000
  expect(await house.margin("M003", "P0101")).toBe("126000000.00");
  expect(await house.confirm("M003")).toBe("settled");
  expect(await house.alerts("defaultDue")).toEqual([]);
  expect(await house.transfers()).toMatchObject({ "M001 USD": "ordered", "M002 COP": "ordered" });
  expect(await house.list("fundsTransfers.list", { member: "M003" })).toContainEqual(
    expect.objectContaining({ lateSince: `${TUE}T14:30:00-05:00`, paidAt: `${WED}T08:00:00-05:00` }),
  );
});

test("extending the pay-in session moves the deadline", async () => {
  const house = await netted();
  await house.ok("session.extend", { session: "payIn", until: "15:00" });
  await house.at(`${TUE} 14:59`);
  expect((await house.transfers())["M001 COP"]).toBe("due");
  await house.at(`${TUE} 15:00`);
  expect((await house.transfers())["M001 COP"]).toBe("late");
});

test("a value date that closes for dollars after the trade is netted with the next", async () => {
  const house = await openFx();
  await house.trade("T1");
  await house.trade("T2", { valueDate: WED, quantity: "500000" });
  await house.ok("calendar.close", { date: TUE, calendar: "USD" });
  await house.at(`${WED} 13:15`);
  expect(await house.list("instructions.list", { member: "M001" })).toMatchObject([
    { settlementDate: WED, quantity: "1500000", cash: "-6000000000" },
  ]);
});

test("a member sees only its own transfers, and its report has them, its instruction and its margin", async () => {
  const house = await netted();
  const member = house.as("member", "M002");
  expect(await member.list("fundsTransfers.list")).toMatchObject([{ member: "M002" }, { member: "M002" }]);
  const order = { segment: "fx", member: "M002", date: TUE };
  const cellsOf = async (table) => (await tableOf(house, table, order)).flatMap(Object.values);
  expect(await cellsOf("fundsTransfers")).toEqual(
    expect.arrayContaining(["USD", "-1000000", "due", "waiting"]),
  );
  expect(await cellsOf("instructions")).toEqual(
    expect.arrayContaining([instructionOf("M002"), "-1000000", "4000000000"]),
  );
  // 6.3% × 1,000,000 × 4,000
  expect(await cellsOf("margin")).toContain("252000000");
});
