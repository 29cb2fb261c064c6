import { defineConfig } from "vitest/config";
import { LIMITS } from "./vitest.config.ts";

// This test compiles a venue against QuickFIX, so it needs g++ and Debian's libquickfix-dev.
export default defineConfig({
  test: { ...LIMITS, testTimeout: 300_000, include: ["test/fix/*.quickfix.ts"] },
});
