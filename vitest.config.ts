import { defineConfig } from "vitest/config";

export default defineConfig({
  // No test measures time. The limit only has to outlast make and gcc on a slow machine.
  test: { include: ["test/**/*.test.ts"], testTimeout: 120_000, globalSetup: "test/support/report-missing-tools.ts" },
});
