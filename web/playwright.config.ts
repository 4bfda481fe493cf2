import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "tests",
  timeout: 90_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  workers: 2,
  use: { locale: "en-US" },
  projects: [
    {
      name: "chromium",
      use: { launchOptions: { executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" } },
    },
    {
      name: "firefox",
      use: {
        browserName: "firefox",
        // This channel drives an unpatched Firefox. Playwright is pinned, since 1.66 needs a newer one than Debian has.
        channel: "moz-firefox",
        launchOptions: { executablePath: process.env.FIREFOX ?? "/usr/bin/firefox-esr" },
      },
    },
  ],
});
