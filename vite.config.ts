import { defineConfig } from "vite";

export default defineConfig({
  root: "src/console/app",
  logLevel: "warn",
  build: {
    outDir: "../../../dist/console",
    emptyOutDir: true,
    license: { fileName: "licenses.md" },
    // React libraries mark their modules "use client", which means nothing outside a server framework.
    rolldownOptions: { checks: { moduleLevelDirective: false } },
    reportCompressedSize: false,
    // One bundle, so that no page needs the server while the connection is down.
    chunkSizeWarningLimit: 1_000,
  },
});
