import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { contraparte, ROOT } from "./support/cli.ts";
import { temporaryFolder } from "./support/house.ts";

test.each(readdirSync(`${ROOT}test/cases`))(
  "%s gets every expected reply, and passes its audit",
  async (name) => {
    const folder = temporaryFolder();
    const played = await contraparte(["run", `${ROOT}test/cases/${name}`, "--data", folder]);
    expect(played.code, played.stderr).toBe(0);
    const audited = await contraparte(["audit", "verify", "--data", folder]);
    expect(audited.code, audited.stdout).toBe(0);
  },
);
