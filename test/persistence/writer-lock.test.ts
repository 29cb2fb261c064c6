import { spawnSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { launch, ROOT } from "../support/cli.ts";
import { temporaryFolder } from "../support/house.ts";

/** Runs a command as process 1, as a container does. It takes root on Linux. */
const CONTAINED = ["--pid", "--fork", "--kill-child"];
const hasContainers = spawnSync("unshare", [...CONTAINED, "true"]).status === 0;

const WRITER = `
  import { lockFolder } from "${pathToFileURL(`${ROOT}dist/persistence/writer-lock.js`)}";
  await lockFolder(process.argv[1]).then(
    () => (console.log("writing"), setInterval(() => {}, 1000)),
    (error) => console.log(error.message),
  );
`;

test.skipIf(!hasContainers)(
  "a second writer is refused from another container, under the same process id",
  async () => {
    const folder = temporaryFolder();
    const startWriter = () =>
      launch("unshare", [...CONTAINED, process.execPath, "--input-type=module", "-e", WRITER, folder]);
    await startWriter().printed(/writing/);
    expect(await startWriter().done).toMatchObject({
      code: 0,
      stdout: expect.stringContaining("in use by another writer (process 1)"),
    });
  },
);
