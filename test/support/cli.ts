import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const MAIN = `${ROOT}dist/src/cli/main.js`;

/** A process of the test's own. `done` gives its exit code and all that it wrote. */
export function launch(command, args, { input = "", env } = {}) {
  const child = spawn(command, args, {
    env: { ...process.env, CONTRAPARTE_TOKEN: "", CONTRAPARTE_LOG: "", ...env },
  });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].setEncoding("utf8").on("data", (text) => {
      output[stream] += text;
    });
  }
  child.stdin.on("error", () => {}).end(input);
  const done = once(child, "close").then(([code]) => ({ code, ...output }));
  const stop = (signal = "SIGTERM") => {
    child.kill(signal);
    return done;
  };
  onTestFinished(() => stop("SIGKILL"));

  async function printed(pattern) {
    while (!pattern.test(output.stdout)) {
      const ended = await Promise.race([once(child.stdout, "data").then(() => undefined), done]);
      if (ended) throw new Error(`It exited with ${ended.code}: ${ended.stderr}`);
    }
    return pattern.exec(output.stdout);
  }
  return { done, stop, printed };
}

export function start(args, options) {
  return launch(process.execPath, [MAIN, ...args], options);
}

/** Runs the built command line to its end. */
export function contraparte(args, options) {
  return start(args, options).done;
}

export async function listening(server) {
  const [, url] = await server.printed(/listening on (\S+)\n/);
  return { ...server, url, port: new URL(url).port };
}

export function serve(folder, ...flags) {
  return listening(start(["serve", "--data", folder, "--port", "0", "--clock", "simulated", ...flags]));
}

export async function createToken(folder, role = "operator", ...flags) {
  return (await contraparte(["token", "create", "--data", folder, "--role", role, ...flags])).stdout.trim();
}

export function jsonLines(values) {
  return values.map((value) => `${JSON.stringify(value)}\n`).join("");
}

export function parseLines(text) {
  return text
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
}
