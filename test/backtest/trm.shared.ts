import { expect, test } from "vitest";
import { contraparte, ROOT } from "../support/cli.ts";

test("from 2015, the TRM's two-day moves beat 6.3% twice in 2,578 windows", async () => {
  const { stdout } = await contraparte([
    "backtest",
    `${ROOT}../shared/data/trm/trm_datosgovco.csv`,
    "--from",
    "2015-01-01",
    "--format",
    "json",
  ]);
  expect(JSON.parse(stdout)).toMatchObject({
    windows: 2578,
    breaches: [{ start: "2020-03-06" }, { start: "2020-03-11" }],
  });
});
