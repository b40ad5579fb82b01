import { expect } from "@playwright/test";
import { test } from "./support/test.ts";

test("a control point is dragged until its block folds, and the drag is undone", async ({ editor, page }) => {
  await editor.runScript("box", [{ do: "addBox", max: [3, 1, 0.5], blocks: [3, 1, 1] }]);
  await editor.click([1.5, 0, 0.5]);
  await expect(page.locator(".control-nets rect")).toHaveCount(2);

  await editor.hover([4 / 3, 0, 0.5]);
  await page.mouse.down();
  await editor.hover([4 / 3, 0, -0.2]);
  await editor.hover([4 / 3, 0, -1.5]);
  await expect(page.getByRole("group", { name: "Drag" })).toContainText(/Worst cell here 1.00 → -/);
  await page.mouse.up();
  const steps = editor.section("Steps").getByRole("listitem");
  await expect(steps).toHaveCount(2);
  await expect(page.getByText("1 inverted block")).toBeVisible();

  await page.keyboard.press("ControlOrMeta+z");
  await expect(steps).toHaveCount(1);
  await expect(page.getByText("1 inverted block")).toBeHidden();
});
