import { expect, test } from "vitest";
import { party } from "../../support/house.ts";
import { openShares } from "../../support/shares.ts";

// Article 4.5.2.12 B.3.

const set = (house, name, key, value) => house.ok("parameter.set", { name, key, value });

/** Long 100 ECOPETROL (100 × 280) and short 6 ISA (6 × 3,100): 46,600 before any credit. */
async function hedged(account = "M001/P1301") {
  const house = await openShares();
  await house.trade("T1", { buyer: account });
  await house.trade("T2", {
    instrument: "ISA",
    quantity: "6",
    price: "20000",
    buyer: "M003/P1301",
    seller: account,
  });
  return house;
}

test("two shares earn no credit until one is set, and then earn it on the shares that form spreads", async () => {
  const house = await hedged();
  expect(await house.margin("M001", "P1301")).toBe("46600.00");
  await set(house, "spreadCredit", "ECOPETROL:ISA", "0.4");
  await set(house, "spreadRatio", "ECOPETROL:ISA", "10/1");
  expect(await house.ok("margin.get", party("M001/P1301"))).toMatchObject({
    // min(100 / 10, 6 / 1) spreads; 40% × (60 × 280 + 6 × 3,100)
    credits: [
      {
        first: "ECOPETROL",
        second: "ISA",
        spreads: "6",
        firstUsed: "60",
        secondUsed: "6",
        discount: "14160",
      },
    ],
    total: "32440.00",
  });
});

test("positions on the same side earn none", async () => {
  const house = await openShares();
  await set(house, "spreadCredit", "ECOPETROL:ISA", "0.4");
  await house.trade("T1");
  await house.trade("T2", { instrument: "ISA", quantity: "6", price: "20000" });
  expect(await house.margin("M001", "P1301")).toBe("46600.00");
});

test.each(["D0001", "G0001"])("%s does not net, so it earns none", async (account) => {
  const house = await hedged(`M001/${account}`);
  await set(house, "spreadCredit", "ECOPETROL:ISA", "0.4");
  expect(await house.margin("M001", account)).toBe("46600.00");
});

test("pairs take their turns by order, and then by key", async () => {
  const house = await hedged();
  await house.trade("T3", { instrument: "ENKA", price: "16.5", buyer: "M003/P1301", seller: "M001/P1301" });
  await set(house, "spreadCredit", "ECOPETROL:ISA", "0.5");
  await set(house, "spreadCredit", "ECOPETROL:ENKA", "0.2");
  // ENKA uses all 100 ECOPETROL: 47,012.5 − 20% × 100 × (280 + 4.125)
  expect(await house.margin("M001", "P1301")).toBe("41330.00");
  await set(house, "spreadOrder", "ECOPETROL:ISA", "1");
  // 47,012.5 − 50% × 6 × (280 + 3,100) − 20% × 94 × (280 + 4.125)
  expect(await house.margin("M001", "P1301")).toBe("31530.95");
});
