import { expect, test } from "vitest";
import { openShares } from "../support/shares.ts";

test("a value under a key that nothing would read is refused", async () => {
  const house = await openShares();
  for (const [code, request] of [
    ["not-found", { name: "fluctuation", key: "ECOPTEROL", value: "0.1" }],
    ["invalid", { name: "spreadCredit", key: "ISA", value: "0.1" }],
    ["invalid", { name: "spreadCredit", value: "0.1" }],
    ["invalid", { name: "minimumIndividualGuarantee", key: "nonClearing", value: "1" }],
  ]) {
    expect(await house.refusal("parameter.set", request)).toMatchObject({ code, field: "key" });
  }
});

test("a session's hours end after they start", async () => {
  const house = await openShares();
  for (const value of ["16:00-08:00", "08:00-08:00", "08:00-24:00"]) {
    expect(
      await house.refusal("parameter.set", { name: "hours", key: "spotAcceptance", value }),
    ).toMatchObject({ code: "invalid", field: "value" });
  }
});
