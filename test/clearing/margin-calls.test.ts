import { expect, test } from "vitest";
import { openDollars } from "../support/dollars.ts";
import { setLatenessFixings } from "../support/fees.ts";
import { holding } from "../support/house.ts";
import { MON, openShares, TUE } from "../support/shares.ts";

const callOf = async (house, state) =>
  (await house.list("marginCalls.list", { member: "M001", ...(state && { state }) }))[0];

/**
 * M001 is long 10 with its 126,000,000 of margin posted, and a guarantee of 3,700,000. At 3,800:
 * 126,000,000 − 119,700,000 of margin − 100,000,000 of variation + 3,700,000 = −90,000,000.
 */
async function beforeTheFall() {
  const house = await openDollars();
  await house.trade("T1");
  await house.deposit("M001/P0101", "126000000");
  await house.deposit("M002/P0101", "126000000");
  await house.deposit("M001 individual", "3700000");
  return house;
}

async function called() {
  const house = await beforeTheFall();
  await house.price("last", "3800");
  return house;
}

test("only a last price whose move reaches the threshold makes a call", async () => {
  const house = await beforeTheFall();
  await house.price("last", "3847.61");
  await house.price("close", "3000");
  expect(await house.list("marginCalls.list")).toEqual([]);
  await house.price("last", "3847.6"); // 4,000 × (1 − 3.81%)
  // 126,000,000 − 121,199,400 − 76,200,000 + 3,700,000
  expect(await house.list("marginCalls.list")).toMatchObject([
    { member: "M001", amount: "67699400.00", dueAt: `${MON}T10:00:00-05:00` },
  ]);
});

test("one account's surplus does not cover another's shortfall, and an account with no position is left out", async () => {
  const house = await beforeTheFall();
  await house.trade("T2", { buyer: "M002/T0101", seller: "M001/T0101" });
  await house.deposit("M001/T0101", "126000000");
  await house.deposit("M001/T0102", "900000000");
  await house.price("last", "3800");
  expect(await callOf(house)).toMatchObject({
    amount: "90000000.00",
    accounts: [{ account: "P0101", risk: "-93700000.00" }],
  });
});

test("a further fall raises the call and keeps its deadline, and a recovery does not lower it", async () => {
  const house = await called();
  await house.deposit("M001 extraordinary", "40000000");
  await house.at(`${MON} 09:30`);
  await house.price("last", "3700"); // 126,000,000 − 116,550,000 − 150,000,000 + 43,700,000
  await house.price("last", "3820");
  await house.price("last", "4000");
  expect(await callOf(house)).toMatchObject({
    amount: "96850000.00",
    called: "136850000.00",
    dueAt: `${MON}T10:00:00-05:00`,
  });
});

test("a call is met by guarantees at their worth, and a later fall makes a new one", async () => {
  const house = await called();
  await house.ok("fixing.set", { index: "TRM", date: MON, value: "4000" });
  await house.deposit("M001 extraordinary", "10000", "USD"); // 37,480,000
  expect(await callOf(house)).toMatchObject({ amount: "52520000.00", state: "open" });
  await house.deposit("M001 extraordinary", "52520000");
  await house.price("last", "3800");
  expect(await callOf(house)).toBeUndefined();
  await house.at(`${MON} 10:30`);
  await house.price("last", "3700");
  expect(await callOf(house)).toMatchObject({ amount: "46850000.00", dueAt: `${MON}T11:30:00-05:00` });
  expect(await callOf(house, "met")).toMatchObject({ called: "90000000.00" });
});

test("a call is late after one hour, through a restart, and raises a default as due until it is met", async () => {
  const house = await called();
  await setLatenessFixings(house);
  await house.restart();
  await house.at(`${MON} 09:59`);
  expect((await callOf(house)).state).toBe("open");
  await house.at(`${MON} 10:00`);
  expect((await callOf(house)).state).toBe("late");
  expect(await house.list("alerts.list")).toMatchObject([{ kind: "defaultDue" }]);
  await house.at(`${MON} 19:00`); // the collateral session has closed
  await house.deposit("M001 extraordinary", "90000000");
  expect(await house.list("alerts.list")).toEqual([]);
});

test("what was posted for a call stays until the next daily settlement is paid", async () => {
  const house = await called();
  await house.deposit("M001 extraordinary", "90000000");
  await house.price("last", "4000");
  await house.price("close", "3800");
  for (const at of [`${MON} 17:00`, `${TUE} 07:00`]) {
    await house.at(at);
    expect(await house.refusal("collateral.release", holding("M001 extraordinary", "1"))).toMatchObject({
      code: "not-allowed",
    });
  }
  await house.pay("M001");
  await house.release("M001 extraordinary", "90000000");
});

test("a member with a call cannot close, and an operator may withdraw the call", async () => {
  const house = await called();
  expect((await house.refusal("member.close", { member: "M001" })).message).toContain("margin call");
  await house.ok("marginCall.withdraw", {
    marginCall: (await callOf(house)).marginCall,
    reason: "A bad price.",
  });
  await house.at(`${MON} 10:00`);
  expect(await callOf(house)).toBeUndefined();
  expect(await house.list("alerts.list")).toEqual([]);
});

test.each([
  // The future's threshold, 8.43%: 1,000 × 1,831.4 × 14% + 1,000 × 168.6 − 280,000
  ["ECOPETROL", "2000", "280000", "1831.41", "1831.4", "144996.00"],
  // 60% of 25%: 1,000 × 14.025 × 25% + 1,000 × 2.475 − 4,125
  ["ENKA", "16.5", "4125", "14.026", "14.025", "1856.25"],
])(
  "in equities, %s is called on its margin at the call price (4.5.2.12 E)",
  async (instrument, price, posted, near, far, amount) => {
    const house = await openShares();
    await house.trade("T1", { instrument, price, quantity: "1000" });
    for (const name of ["M001/P1301", "M002/P1301"]) await house.deposit(name, posted);
    await house.price("last", near, { instrument });
    expect(await house.list("marginCalls.list")).toEqual([]);
    await house.price("last", far, { instrument });
    expect(await house.list("marginCalls.list")).toMatchObject([{ member: "M001", amount }]);
  },
);
