import { expect, test } from "vitest";
import { FRI, MON, netted, openShares, WED } from "../support/shares.ts";

test("a late delivery is listed with what it lacks, its buy-in on the fifth day and its cash settlement on the seventh", async () => {
  const house = await openShares();
  await house.trade("T1");
  await house.at(`${WED} 14:00`);
  for (const member of ["M001", "M002"]) await house.confirm(netted(`${member}/P1301`), { quantity: "60" });
  expect(await house.list("fails.list")).toEqual([]);
  await house.at(`${WED} 17:00`);
  // The refund is 40 × 2,000. From Wednesday the 12th, the fifth business day is the 19th and the seventh the 21st.
  expect(await house.as("member", "M002").list("fails.list")).toMatchObject([
    {
      member: "M002",
      quantity: "-40",
      cash: "0",
      refunded: "-80000",
      buyInDate: "2025-02-19",
      cashSettlementDate: "2025-02-21",
    },
  ]);
});

test("a repo is listed from acceptance until its return, and a member sees only its own side", async () => {
  const house = await openShares();
  await house.ok("fixing.set", { index: "IBR_ON", date: MON, value: "0.09" });
  await house.trade("T1");
  await house.trade("R1", {
    product: "repo",
    buyer: "M001/P1201",
    seller: "M002/P1201",
    cash: "150000",
    returnDate: FRI,
    returnCash: "150160",
  });
  const settle = (leg) =>
    Promise.all(["buyer", "seller"].map((side) => house.confirm(`BVC/R1/${leg}/${side}`)));
  expect(await house.list("financings.list")).toMatchObject([{ state: "accepted" }, { state: "accepted" }]);
  await settle("open");
  expect(await house.as("member", "M002").list("financings.list")).toMatchObject([
    { state: "outstanding", side: "seller", returnCash: "150160" },
  ]);
  await house.at(`${FRI} 10:00`);
  await settle("return");
  expect(await house.list("financings.list")).toEqual([]);
});
