import { expect, test } from "vitest";
import { openShares, spot, TUE, WED } from "../support/shares.ts";

async function tryTrading(house, instrument, tradeId = instrument) {
  await house.price("last", "2000", { instrument });
  const reply = await house.send("trade.submit", spot(tradeId, { instrument }));
  return reply.ok ? reply.result.state : `${reply.error.code} ${reply.error.article}`;
}

test("only the shares that 4.8.1.3 lists as active are accepted", async () => {
  const house = await openShares();
  for (const active of ["AAPL", "4BRZ", "C", "COPECCO", "CONCONCRET", "PFDAVVNDA", "PAZRIO"]) {
    expect(await tryTrading(house, active), active).toBe("accepted");
  }
  for (const other of ["CCAU", "WIAU", "FAMILIA", "VALINDUSTR", "UNLISTED", "ecopetrol"]) {
    expect(await tryTrading(house, other), other).toBe("not-eligible 4.8.1.3");
  }
});

test("Bancolombia trades until 16 May 2025, and Cibest from 19 May", async () => {
  const house = await openShares("2025-05-16");
  for (const share of ["BCOLOMBIA", "PFBCOLOM"]) expect(await tryTrading(house, share)).toBe("accepted");
  for (const share of ["CIBEST", "PFCIBEST"]) expect(await tryTrading(house, share)).toMatch("not-eligible");

  await house.at("2025-05-19 09:00");
  for (const share of ["CIBEST", "PFCIBEST"]) expect(await tryTrading(house, share)).toBe("accepted");
  for (const share of ["BCOLOMBIA", "PFBCOLOM"]) {
    expect(await tryTrading(house, share, `${share}-2`)).toBe("not-eligible 1.6.5.1");
  }

  await house.at("2025-05-20 12:00");
  expect(await house.instruction("2025-05-16/2025-05-20/BCOLOMBIA/M001/P1301")).toMatchObject({
    quantity: "100",
  });
});

test("the suspension of DPELECTULU in 1.6.5.1 overrides the list from 19 September 2024", async () => {
  const house = await openShares("2024-09-18");
  expect(await tryTrading(house, "DPELECTULU", "T1")).toBe("accepted");
  await house.at("2024-09-19 09:00");
  expect(await tryTrading(house, "DPELECTULU", "T2")).toBe("not-eligible 1.6.5.1");
});

test("an operator adds a share and takes it off again, each from a date", async () => {
  const house = await openShares();
  await house.ok("parameter.set", { name: "eligibility", key: "NEWCO", value: "delisted", from: WED });
  await house.ok("parameter.set", { name: "eligibility", key: "NEWCO", value: "active", from: TUE });
  expect(await tryTrading(house, "NEWCO", "T1")).toBe("not-eligible 4.8.1.3");
  await house.at(`${TUE} 09:00`);
  expect(await tryTrading(house, "NEWCO", "T2")).toBe("accepted");
  await house.at(`${WED} 09:00`);
  expect(await tryTrading(house, "NEWCO", "T3")).toBe("not-eligible 4.8.1.3");
});
