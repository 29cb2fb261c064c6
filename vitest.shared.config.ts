import { defineConfig } from "vitest/config";
import { LIMITS } from "./vitest.config.ts";

// These tests read real market files, which may not be redistributed and so are kept beside the clone.
export default defineConfig({ test: { ...LIMITS, include: ["test/**/*.shared.ts"] } });
