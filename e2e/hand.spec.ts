import { expect } from "@playwright/test";
import { test } from "./support/test.ts";

const BOX = [{ do: "addBox", max: [3, 2, 2], blocks: [3, 2, 2] }];

test("a cut follows the pointer, and an O-grid is dragged to its thickness", async ({ editor, page }) => {
  await editor.runScript("box", BOX);
  const preview = page.getByRole("table", { name: "Preview" });
  await editor.command("Split");
  await editor.hover([1.52, 0, 2]);
  await expect(page.getByRole("group", { name: "Cut", exact: true })).toContainText("Midpoint");
  await expect(preview.getByRole("row", { name: "Blocks" })).toHaveText(/12\s*16/);
  await editor.click([1.25, 0, 2]);
  await expect(editor.total("Blocks")).toHaveText("16 blocks");
  await editor.idle();

  await editor.command("O-grid");
  await page.locator(".layer-handle circle").hover({ force: true });
  await page.mouse.down();
  await page.keyboard.type("0.45");
  await expect(page.getByRole("group", { name: "Drag" })).toContainText("Thickness 0.45");
  await page.mouse.up();
  await expect(page.getByRole("textbox", { name: "Thickness" })).toHaveValue("0.45");
  await editor.apply();
  await expect(editor.total("Blocks")).toHaveText("56 blocks");
});

test("a node is dragged along an axis, and a count is changed on its sheet", async ({ editor, page }) => {
  await editor.runScript("box", [...BOX, { do: "size", size: 0.5 }]);
  const steps = editor.section("Steps").getByRole("listitem");
  await page.keyboard.press("1");
  await editor.click([2, 0, 2]);
  await expect(page.locator(".hand .arrow")).toHaveCount(3);
  await page.mouse.down();
  await page.keyboard.press("z");
  await editor.hover([2, 0, 2.5]);
  await expect(page.getByRole("group", { name: "Drag" })).toContainText(/Move along z 0\.(5|49).*1\.00 → 0\.8/);
  await page.mouse.up();
  await expect(steps).toHaveCount(3);
  await editor.idle();

  await page.keyboard.press("5");
  await editor.click([0.5, 0, 0]);
  await page.keyboard.press("+");
  await expect(editor.total("Cells")).toHaveText("112 cells");
  await editor.idle();
  await editor.type("Count across the sheet", "10");
  await page.keyboard.press("Enter");
  await expect(editor.total("Cells")).toHaveText("224 cells");
  await expect(steps).toHaveCount(5);
});
