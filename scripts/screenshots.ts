// Retakes docs/images from the built app: npx tsx scripts/screenshots.ts [APP_FOLDER] [IMAGE_FOLDER]
import { chromium } from "@playwright/test";
import { preview } from "vite";
import { blockCylinder, wallEdgeAt } from "../e2e/support/cylinder.ts";
import { EditorPage } from "../e2e/support/editorPage.ts";
import { BROWSER_FLAGS, findBrowser } from "./browser.js";

const [outDir = "dist/app", images = "docs/images"] = process.argv.slice(2);
const SETTLE_MS = 700;

const server = await preview({ build: { outDir }, preview: { port: 0 } });
const browser = await chromium.launch({ executablePath: findBrowser(), args: BROWSER_FLAGS });
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, deviceScaleFactor: 1.5 });
  const editor = new EditorPage(page);
  const shoot = async (name: string) => {
    await editor.idle();
    await page.waitForTimeout(SETTLE_MS);
    await page.screenshot({ path: `${images}/${name}.png` });
  };

  await page.goto(server.resolvedUrls?.local[0] ?? "");
  await shoot("empty");

  await blockCylinder(editor);
  await editor.command("Split");
  await editor.click(wallEdgeAt(7));
  await shoot("blocking");

  await page.keyboard.press("Escape");
  await editor.button("Heatmap").click();
  await editor.button("Y", editor.section("Clipping plane")).click();
  await shoot("heatmap");
} finally {
  await browser.close();
  await server.close();
}
