import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { openShares } from "../support/shares.ts";

const BULLETIN = "../../../shared/rulebook/bulletin-2025-segments-contracts-eligibility.txt";
const STATES = { ACTIVO: "active", SUSPENDIDO: "suspended", CANCELADO: "delisted" };

test("on 19 May 2025 every share stands as 4.8.1.3 prints it", async () => {
  const bulletin = readFileSync(new URL(BULLETIN, import.meta.url), "utf8");
  const table = bulletin.slice(bulletin.indexOf("Modifíquese el Artículo 4.8.1.3"));
  const rows = [...table.matchAll(/^(\w+)\t(ACTIVO|SUSPENDIDO|CANCELADO)/gm)];
  const { ALINDUSTR, ...printed } = Object.fromEntries(
    rows.map(([, share, state]) => [share, STATES[state]]),
  );

  const house = await openShares("2025-05-19");
  const held = await house.list("parameters.list", { name: "eligibility" });
  expect(Object.fromEntries(held.map(({ key, current }) => [key, current.value]))).toEqual({
    ...printed,
    VALINDUSTR: ALINDUSTR, // misread in our copy
    PFDAVVNDA: printed.PFDVVNDA, // bvc's spelling
    DPELECTULU: "suspended", // by 1.6.5.1
  });
});
