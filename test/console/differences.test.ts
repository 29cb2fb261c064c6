import { expect, test } from "vitest";
import { differences } from "../../src/console/app/pages/compare/differences.ts";

test("rows are paired by their key, and only those that differ in a compared field are given", () => {
  const row = (member, quantity, note) => ({ member, quantity, note });
  const earlier = [row("A", "1"), row("B", "2", "old"), row("C", "3")];
  const later = [row("D", "4"), row("B", "2", "new"), row("A", "5")];
  expect(
    differences(earlier, later, ["member"], ["member", "quantity"]).map(({ row, state, fields }) => [
      row.member,
      state,
      fields,
    ]),
  ).toEqual([
    ["A", "changed", ["quantity"]],
    ["C", "removed", ["quantity"]],
    ["D", "added", ["quantity"]],
  ]);
});
