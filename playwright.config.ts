import { defineConfig } from "@playwright/test";
import { BROWSER_FLAGS, findBrowser } from "./scripts/browser.js";

const port = process.env.HEXWRIGHT_TEST_PORT ?? "4173";
const app = process.env.HEXWRIGHT_TEST_APP ?? "dist/app";
const baseURL = `http://127.0.0.1:${port}/`;

export default defineConfig({
  testDir: "e2e",
  outputDir: `test-results/${port}`,
  forbidOnly: Boolean(process.env.CI),
  // Without a graphics card one browser already keeps every core busy.
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: {
    baseURL,
    viewport: { width: 1440, height: 900 },
    screenshot: "only-on-failure",
    launchOptions: { executablePath: findBrowser(), args: BROWSER_FLAGS },
  },
  webServer: {
    command: `node node_modules/vite/bin/vite.js preview --outDir "${app}" --port ${port} --strictPort`,
    url: baseURL,
  },
});
