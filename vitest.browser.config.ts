import { defineConfig } from "vitest/config";
import base from "./vitest.config.ts";

// These tests drive Chromium, one browser at a time.
export default defineConfig({
  test: {
    ...base.test,
    include: ["test/browser/*.browser.ts"],
    maxWorkers: 1,
    expect: { poll: { timeout: 20_000 } },
  },
});
