import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "tests",
  timeout: 90_000,
  expect: { timeout: 45_000 },
  reporter: "list",
  use: { locale: "en-US", launchOptions: { executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" } },
});
