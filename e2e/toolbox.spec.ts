import { expect } from "@playwright/test";
import { test } from "./support/test.ts";

test("a sheet is collapsed, and a chord inserted and collapsed, with the mouse", async ({ editor }) => {
  await editor.runScript("grid", [{ do: "addBox", max: [4, 2, 2], blocks: [4, 2, 2] }]);

  await editor.button("Sheet").click();
  await editor.click([3.5, 0, 2]);
  await expect(editor.fact("Selection", "Blocks")).toHaveText("4");
  await editor.command("Collapse sheet");
  await editor.apply();
  await expect(editor.total("Blocks")).toHaveText("12 blocks");

  // The two inner faces at x = 1 in the top layer are each seen through one outer face.
  await editor.command("Insert chord");
  await editor.click([1, 0.5, 1.9], 1);
  await editor.click([1, 1.5, 1.9], 1);
  await editor.apply();
  await expect(editor.total("Blocks")).toHaveText("14 blocks");

  await editor.button("Chord").click();
  await editor.click([1, 1, 2]);
  await editor.command("Collapse chord");
  await editor.apply();
  await expect(editor.total("Blocks")).toHaveText("12 blocks");
});

test("a collapse that would fuse two features is refused, and changes nothing", async ({ editor, page }) => {
  await editor.runScript("box", [{ do: "addSolid" }, { do: "fitBox" }, { do: "associate" }]);
  await editor.command("Collapse sheet");
  await editor.click([0.5, 0, 1]);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("alert")).toContainText(/would fuse point \d with point \d/);
  await expect(editor.total("Blocks")).toHaveText("1 block");
});
