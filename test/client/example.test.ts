import { expect, test } from "vitest";
import { jsonLines, launch, ROOT } from "../support/cli.ts";
import { POSITION, segment } from "../support/frames.ts";
import { interceptCommits } from "../support/journal.ts";
import { openServer } from "../support/server.ts";

test("the example adapter clears each execution once, through an outage and a second run", async () => {
  const { url, token, operator } = await openServer();
  const execution = {
    id: "E1",
    symbol: "ECOPETROL",
    shares: "10",
    price: "2000",
    buyer: "M001",
    seller: "M002",
  };
  const run = () =>
    launch(process.execPath, [`${ROOT}examples/venue-adapter.mjs`, url], {
      input: jsonLines([execution, { ...execution, id: "E2", seller: "M999" }]),
      env: { CONTRAPARTE_TOKEN: token("venue", "BVC") },
    }).done;
  const mend = interceptCommits(segment, () => {
    mend();
    return Promise.reject(new Error("The disk is full."));
  });

  for (const { code, stdout } of [await run(), await run()]) {
    expect(code).toBe(0);
    expect(stdout.trim().split("\n").sort()).toEqual(["E1 accepted", expect.stringMatching(/^E2 not-found/)]);
  }
  expect((await operator.request({ ...POSITION, account: "D0001" })).result.items[0].quantity).toBe("10");
});
