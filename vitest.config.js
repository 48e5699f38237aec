import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const NEED_THE_APP = "test/{api,server}/**/*.test.ts";

export default defineConfig({
  resolve: { alias: { "@": fileURLToPath(new URL(".", import.meta.url)) } },
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    // No test mocks a module, so files can share what has been loaded.
    isolate: false,
    projects: [
      { extends: true, test: { name: "unit", include: ["test/**/*.test.ts"], exclude: [NEED_THE_APP] } },
      { extends: true, test: { name: "api", include: [NEED_THE_APP], globalSetup: "test/support/shared-app.ts" } },
    ],
  },
});
