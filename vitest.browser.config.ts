import { defineConfig } from "vitest/config";
import { LIMITS } from "./vitest.config.ts";

// These tests drive Chromium, one browser at a time.
export default defineConfig({
  test: {
    ...LIMITS,
    include: ["test/browser/*.browser.ts"],
    maxWorkers: 1,
    expect: { poll: { timeout: 20_000 } },
  },
});
