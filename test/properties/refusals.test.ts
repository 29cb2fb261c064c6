import { expect, test } from "vitest";
import { everything, forRandomWeeks } from "./equities-scripts.ts";

test("a refusal changes nothing that can be read, and journals no change", async () => {
  let refusals = 0;
  await forRandomWeeks({ seed: 3, numRuns: 3 }, (house) => {
    let before = {};
    return {
      async beforeRefusal() {
        before = await everything(house);
      },
      async afterRefusal() {
        refusals += 1;
        const feed = house.engine.feed("equities");
        expect(feed.entry(feed.seq)).toMatchObject({ reply: { ok: false }, changes: [], transitions: [] });
        expect(await everything(house)).toEqual(before);
      },
    };
  });
  expect(refusals).toBeGreaterThan(30);
});
