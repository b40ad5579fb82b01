import { expect, type Page } from "@playwright/test";
import { test } from "./support/test.ts";

const GRID = [{ do: "addBox", max: [5, 6, 7], blocks: [5, 6, 7] }];

/** The model in the middle of the viewport, clear of the controls that float over it. */
async function middle(page: Page): Promise<Buffer> {
  const { x, y, width, height } = await page.getByRole("application", { name: "Viewport" }).boundingBox();
  return page.screenshot({ clip: { x: x + width / 2 - 100, y: y + height / 2 - 100, width: 200, height: 200 } });
}

/** Counts the frames that are drawn from now on. */
function countFrames(): void {
  const clear = Reflect.get(WebGL2RenderingContext.prototype, "clear");
  document.body.dataset.frames = "0";
  WebGL2RenderingContext.prototype.clear = function (mask) {
    document.body.dataset.frames = String(Number(document.body.dataset.frames) + 1);
    clear.call(this, mask);
  };
}

const frames = (page: Page) => page.evaluate(() => Number(document.body.dataset.frames));

async function passFrames(page: Page): Promise<void> {
  await page.evaluate(async () => {
    for (let i = 0; i < 10; i++) await new Promise(requestAnimationFrame);
  });
}

test("the scene is drawn only on demand, and comes back after its context is lost", async ({ editor, page }) => {
  await page.evaluate(countFrames);
  await editor.runScript("grid", GRID);
  await expect.poll(() => frames(page)).toBeGreaterThan(0);
  await expect(editor.section("Problems")).toContainText("Worst");
  await passFrames(page);
  const [picture, drawn] = [await middle(page), await frames(page)];
  await passFrames(page);
  expect(await frames(page)).toBe(drawn);

  await page.keyboard.press("b");
  await expect.poll(async () => (await middle(page)).equals(picture)).toBe(false);
  const lost = await page.locator(".viewport canvas").elementHandle();
  await lost.evaluate((canvas: HTMLCanvasElement) =>
    canvas.getContext("webgl2").getExtension("WEBGL_lose_context").loseContext(),
  );
  await expect.poll(() => lost.evaluate((canvas) => canvas.isConnected)).toBe(false);
  await page.keyboard.press("b");
  await expect.poll(async () => (await middle(page)).equals(picture)).toBe(true);
  await editor.split([0.5, 0, 7]);
  await expect(editor.total("Blocks")).toHaveText("252 blocks");
});

test("a large blocking is stepped through, peeled, clipped and isolated", async ({ editor, page }) => {
  await editor.runScript("grid", GRID);
  const display = editor.section("Display");
  await editor.button("Step on", display.getByRole("group", { name: "Sheets: Across Z" })).click();
  await expect(display).toContainText("30 of 210 blocks");
  await page.keyboard.press("]");
  await expect(display).toContainText("2 of 7");
  await editor.button("Show every block").click();

  await editor.type("Peel blocks", "1");
  await expect(display).toContainText("60 of 210 blocks");
  await editor.button("Y", display).click();
  await expect(display).toContainText("30 of 210 blocks");

  await editor.button("Node").click();
  await editor.click([2, 3, 3]);
  await expect(editor.fact("Selection", "Position")).toContainText("(2, 3, 3)");
  await page.keyboard.press("n");
  await expect(display).toContainText("8 of 210 blocks");
});
