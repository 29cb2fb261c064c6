import { expect, test } from "vitest";
import { contraparte, listening, start } from "../support/cli.ts";
import { temporaryFolder } from "../support/house.ts";

test("the demo ends flat, stays up if asked, and leaves a store that passes its audit", async () => {
  const folder = temporaryFolder();
  const server = await listening(start(["demo", "--serve", "--data", folder]));
  expect((await fetch(`http://127.0.0.1:${server.port}/health`)).status).toBe(200);
  expect(await server.stop("SIGINT")).toEqual({
    code: 0,
    stdout: expect.stringMatching(/generated[\s\S]*flat/),
    stderr: "",
  });
  expect((await contraparte(["audit", "verify", "--data", folder])).code).toBe(0);
});
