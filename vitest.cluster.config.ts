import { defineConfig } from "vitest/config";

// These tests start real NATS servers and nodes, one cluster at a time.
export default defineConfig({
  test: { include: ["test/cluster/*.cluster.ts"], maxWorkers: 1, testTimeout: 480_000, hookTimeout: 120_000 },
});
