import { defineConfig } from "@playwright/test";
import { findChromium } from "../support/chromium";

export default defineConfig({
  outputDir: "../../test-results",
  testMatch: "*.spec.ts",
  globalSetup: "./global-setup.ts",
  forbidOnly: Boolean(process.env.CI),
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: "list",
  use: {
    actionTimeout: 20_000,
    viewport: { width: 1280, height: 800 },
    screenshot: "only-on-failure",
    launchOptions: findChromium(),
  },
});
