// Playwright needs its own build of Firefox. Puppeteer drives an ordinary one, so this test uses it for both browsers.
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "@playwright/test";
import { type LaunchOptions, launch, type Page } from "puppeteer-core";
import { BROWSER_FLAGS, findBrowser, findFirefox } from "../scripts/browser.js";
import { measure, readVtu } from "./support/readVtu.ts";

const BROWSERS: Record<string, LaunchOptions> = {
  Chromium: { browser: "chrome", executablePath: findBrowser(), args: [...BROWSER_FLAGS, "--no-sandbox"] },
  // With no display and no graphics card, Firefox has WebGL only if it is told to use Mesa's software.
  Firefox: {
    browser: "firefox",
    executablePath: findFirefox(),
    extraPrefsFirefox: { "webgl.force-enabled": true },
    env: { ...process.env, MOZ_WEBGL_FORCE_EGL: "1", EGL_PLATFORM: "surfaceless", LIBGL_ALWAYS_SOFTWARE: "1" },
  },
};

/** The share of the viewport, as the screen shows it, that has the greens and yellows of good cells. */
async function shareOfGoodCells(page: Page): Promise<number> {
  const viewport = await page.locator(".viewport").waitHandle();
  return page.evaluate(
    async (picture) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(picture), (byte) => byte.charCodeAt(0))]));
      const pen = new OffscreenCanvas(image.width, image.height).getContext("2d")!;
      pen.drawImage(image, 0, 0);
      const { data } = pen.getImageData(0, 0, image.width, image.height);
      let good = 0;
      for (let i = 0; i < data.length; i += 4)
        if (data[i + 1] > data[i + 2] + 60 && data[i + 1] > 0.8 * data[i]) good++;
      return (4 * good) / data.length;
    },
    await viewport.screenshot({ encoding: "base64" }),
  );
}

async function takeEachNextStep(page: Page, downloads: string): Promise<void> {
  const next = (label: string) => page.locator(`[aria-label="Next step: ${label}"]`).click();
  const total = (name: string) => page.$eval(`output[aria-label=${name}]`, ({ textContent }) => textContent);

  const [chooser] = await Promise.all([page.waitForFileChooser(), next("Open a part")]);
  await chooser.accept([resolve("public/examples/cylinder.step")]);
  await next("Block automatically");
  await next("Cell size");
  expect(await total("Blocks")).toBe("5 blocks");
  await page.keyboard.type("0.25\n");
  await page.waitForSelector(".command-form", { hidden: true });
  expect(await shareOfGoodCells(page)).toBeLessThan(0.005);
  await next("Check the quality");
  await expect.poll(() => shareOfGoodCells(page)).toBeGreaterThan(0.02);

  await next("Export the mesh");
  await page.locator(".formats label::-p-text(VTK)").click();
  await page.locator("[role=dialog] button::-p-text(Download)").click();
  const file = resolve(downloads, "cylinder.vtu");
  await expect.poll(() => existsSync(file) && readFileSync(file, "latin1").trimEnd().endsWith("</VTKFile>")).toBe(true);

  const { points, cells } = readVtu(readFileSync(file));
  expect(await total("Cells")).toBe(`${cells.length.toLocaleString("en")} cells`);
  const { worst, volume } = measure(cells);
  expect(worst).toBeGreaterThan(0.6);
  // The pipe has radius 1 and length 10, and its section is meshed as a regular polygon.
  const sides = points.filter(([x, y, z]) => z < 1e-6 && Math.hypot(x, y) > 1 - 1e-6).length;
  expect(volume / (10 * (sides / 2) * Math.sin((2 * Math.PI) / sides))).toBeCloseTo(1, 3);
}

for (const [name, options] of Object.entries(BROWSERS)) {
  test(`in ${name}, a STEP part is blocked, sized, shown as a heatmap and exported`, async ({ baseURL }) => {
    const downloadPath = test.info().outputPath("downloads");
    mkdirSync(downloadPath, { recursive: true });
    const browser = await launch({ ...options, defaultViewport: { width: 1280, height: 720 } });
    try {
      const context = await browser.createBrowserContext({ downloadBehavior: { policy: "allow", downloadPath } });
      const page = await context.newPage();
      page.setDefaultTimeout(90_000);
      const errors: string[] = [];
      page.on("pageerror", (error) => errors.push(String(error)));
      page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
      await page.goto(baseURL!);
      await takeEachNextStep(page, downloadPath);
      expect(errors).toEqual([]);
    } finally {
      await browser.close();
    }
  });
}
