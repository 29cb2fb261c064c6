import { expect, test } from "vitest";
import { MON, openShares, spot, TUE, WED } from "../support/shares.ts";

const ECOPETROL = { instrument: "ECOPETROL" };
const priceIn = async (house) => (await house.ok("price.get", ECOPETROL)).price;
const missing = async (house) =>
  (await house.list("alerts.list"))
    .filter(({ kind }) => kind === "missingClose")
    .map(({ subject }) => subject);

test("a trade in a share with no price is refused, and its own price does not count as one", async () => {
  const house = await openShares();
  expect(await house.refusal("trade.submit", spot("T1", { instrument: "GEB" }))).toMatchObject({
    code: "no-price",
  });
  expect(await house.refusal("price.get", { instrument: "GEB" })).toMatchObject({ code: "no-price" });
  expect(await house.list("positions.list")).toEqual([]);
  expect(await house.list("records.list")).toEqual([]);
});

test("margin follows the latest price, last or close", async () => {
  const house = await openShares();
  await house.trade("T1");
  await house.price("last", "1900");
  expect(await house.margin("M001", "P1301")).toBe("36600.00"); // 100 × 1,900 × 14% + 100 × 100
  await house.price("close", "2100");
  expect(await house.margin("M001", "P1301")).toBe("19400.00"); // 100 × 2,100 × 14% − 100 × 100
  expect(await house.margin("M002", "P1301")).toBe("39400.00");
});

test("a last price lapses at the close", async () => {
  const house = await openShares();
  await house.price("close", "2100");
  await house.price("last", "1900");
  await house.at(`${MON} 21:59`);
  expect(await priceIn(house)).toBe("1900");
  await house.at(`${MON} 22:00`);
  expect(await priceIn(house)).toBe("2100");
});

test("a missing close carries the previous price and raises an alert, until the close arrives", async () => {
  const house = await openShares();
  await house.trade("T1");
  await house.trade("T2", { instrument: "ISA", price: "20000" });
  await house.price("close", "20100", { instrument: "ISA" });
  await house.at(`${TUE} 07:00`);
  expect(await house.ok("price.get", ECOPETROL)).toMatchObject({
    price: "2000",
    close: { date: MON, carried: true },
  });
  expect(await missing(house)).toEqual(["ECOPETROL"]);

  await house.price("close", "2050", { date: MON });
  expect(await priceIn(house)).toBe("2050");
  expect(await missing(house)).toEqual([]);
});

test("the price that is carried is the day's last, if it had one", async () => {
  const house = await openShares();
  await house.price("last", "1900");
  await house.at(`${TUE} 07:00`);
  expect(await house.ok("price.get", ECOPETROL)).toMatchObject({
    price: "1900",
    close: { date: MON, carried: true },
  });
});

test("an older close is history, and displaces neither a newer close nor a last price", async () => {
  const house = await openShares();
  await house.price("close", "2070", { date: "2025-02-07" });
  await house.price("close", "2060", { date: "2025-02-06" });
  expect(await priceIn(house)).toBe("2070");
  await house.price("last", "1900");
  await house.price("close", "2075", { date: "2025-02-07" });
  expect(await priceIn(house)).toBe("1900");
  expect((await house.list("closes.list", ECOPETROL)).map(({ price }) => price)).toEqual([
    "2075",
    "2060",
    "2000",
  ]);
});

test("a close that is loaded ahead is not used until its own day closes", async () => {
  const house = await openShares();
  await house.trade("T1");
  await house.price("close", "2200", { date: TUE });
  await house.price("close", "2300", { date: WED });
  await house.at(`${TUE} 21:59`);
  expect(await priceIn(house)).toBe("2000");
  await house.at(`${TUE} 22:00`);
  expect(await priceIn(house)).toBe("2200");
});

test("a price is a decimal above zero, and a last price is today's", async () => {
  const house = await openShares();
  for (const [field, more] of [
    ["price", { price: "0" }],
    ["price", { price: "-1" }],
    ["price", { price: 2000 }],
    ["date", { price: "2000", date: TUE }],
  ]) {
    expect(await house.refusal("price.set", { ...ECOPETROL, kind: "last", ...more })).toMatchObject({
      code: "invalid",
      field,
    });
  }
});

test("a late close mends the days that carried an older price, but not one that had its own last price", async () => {
  const house = await openShares();
  const closes = async () => (await house.list("closes.list", ECOPETROL)).map(({ price }) => price);
  await house.trade("T1");
  await house.at(`${WED} 09:00`);
  await house.price("close", "2050", { date: MON });
  expect(await closes()).toEqual(["2050", "2050", "2000"]);

  await house.price("last", "2080");
  await house.at(`${WED} 22:00`);
  await house.price("close", "2060", { date: TUE });
  expect(await closes()).toEqual(["2080", "2060", "2050", "2000"]);
});

test("a close that is loaded ahead takes the volatility of its own day", async () => {
  const house = await openShares();
  await house.price("last", "2000", { volatility: "0.1" });
  await house.price("close", "2200", { date: TUE });
  await house.at(`${TUE} 09:00`);
  await house.price("last", "2000", { volatility: "0.2" });
  await house.at(`${TUE} 22:00`);
  expect(await house.ok("price.get", ECOPETROL)).toMatchObject({ price: "2200", volatility: "0.2" });
});
