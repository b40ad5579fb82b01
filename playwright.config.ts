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
    viewport: { width: 1280, height: 720 },
    // The layout is the same, and a quarter of the pixels are drawn.
    deviceScaleFactor: 0.5,
    screenshot: "only-on-failure",
    actionTimeout: 30_000,
    // A test calls little of Open CASCADE, and not for long: checking all of it and optimising it would not pay.
    launchOptions: {
      executablePath: findBrowser(),
      args: [...BROWSER_FLAGS, "--js-flags=--wasm-lazy-validation --wasm-tiering-budget=2000000000"],
    },
  },
  webServer: {
    command: `node node_modules/vite/bin/vite.js preview --outDir "${app}" --port ${port} --strictPort`,
    url: baseURL,
    // A server that is killed outright leaves its lock behind, which can stop the next run from starting.
    gracefulShutdown: { signal: "SIGTERM", timeout: 5000 },
  },
});
