import { expect, test } from "vitest";
import { draftOf, readDraft } from "../../src/console/app/forms/draft.ts";
import { fieldsOf } from "../../src/console/app/protocol/requests.ts";

function read(type, typed) {
  const fields = fieldsOf(type, "equities");
  const { values, faults } = readDraft(fields, { ...draftOf({ fields }, {}, "es"), ...typed }, "es");
  return faults.size === 0 ? values : Object.fromEntries(faults);
}

test("optional fields and groups that are left blank are not sent", () => {
  expect(read("account.open", { member: " M001 ", account: "P0102", kind: "own" })).toEqual({
    member: "M001",
    account: "P0102",
    kind: "own",
  });
});

test("each fault is given by the path of its field", () => {
  const trades = [{ instrument: "ISA", quantity: "1.000", settlementDate: "31/02/2025" }];
  expect(read("margin.simulate", { member: "M001", trades })).toEqual({
    account: "required",
    "trades.0.quantity": "ambiguous",
    "trades.0.settlementDate": "dateExpected",
  });
});

test("a parameter's value is read as a number only when it is one", () => {
  expect(
    ["0,14", "08:00-16:20", "1.234"].map((value) => read("parameter.set", { name: "any", value }).value),
  ).toEqual(["0.14", "08:00-16:20", "ambiguous"]);
});

test.each(["es", "en"])("prefilled values read back as themselves in %s", (language) => {
  for (const [type, values] of [
    ["price.set", { instrument: "ISA", kind: "close", price: "1.234", date: "2025-02-03" }],
    ["parameter.set", { name: "fluctuation", value: "1.234" }],
    ["member.amend", { member: "M001", investCash: false }],
    ["clock.set", { at: "2025-02-10T10:00:00.250-05:00" }],
  ]) {
    const fields = fieldsOf(type, "equities");
    expect(readDraft(fields, draftOf({ fields }, values, language), language).values).toEqual(values);
  }
});
