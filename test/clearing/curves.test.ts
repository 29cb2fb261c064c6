import { expect, test } from "vitest";
import { openHouse } from "../support/house.ts";

const NAME = { curve: "IBR", date: "2025-03-18" };
const point = (days, rate = "0.09") => ({ days, rate });
const quote = (tenor, rate = "0.09") => ({ tenor, rate });

test("a curve is kept in order of days, replaced by a correction, and listed newest first", async () => {
  const house = await openHouse("swaps");
  await house.ok("curve.set", { ...NAME, points: [point(1)] });
  await house.ok("curve.set", { ...NAME, date: "2025-03-17", points: [point(30, "-0.001")] });
  await house.ok("curve.set", { ...NAME, points: [point(365), point(90)] });
  expect(await house.list("curves.list", { curve: "IBR" })).toEqual([
    { ...NAME, points: [point(90), point(365)] },
    { ...NAME, date: "2025-03-17", points: [point(30, "-0.001")] },
  ]);
});

test("a curve or quotes that cannot be right are refused by name", async () => {
  const house = await openHouse("swaps");
  for (const [type, fields, field] of [
    ["curve.set", { points: [] }, "points"],
    ["curve.set", { points: [point(90), point(90, "0.1")] }, "points"],
    ["curve.set", { points: [point(0)] }, "points.0.days"],
    ["curve.set", { points: [point(90, "8.95")] }, "points.0.rate"],
    ["curve.bootstrap", { quotes: [] }, "quotes"],
    ["curve.bootstrap", { quotes: [quote("0M")] }, "quotes.0.tenor"],
    ["curve.bootstrap", { quotes: [quote("12M"), quote("1Y")] }, "quotes"],
    // The first five years' coupons alone would be worth more than the notional.
    ["curve.bootstrap", { quotes: [quote("5Y", "0.01"), quote("6Y", "0.9")] }, "quotes"],
  ]) {
    expect(await house.refusal(type, { ...NAME, ...fields }), JSON.stringify(fields)).toMatchObject({
      code: "invalid",
      field,
    });
  }
  expect(await house.list("curves.list", { curve: "IBR" })).toEqual([]);
});
