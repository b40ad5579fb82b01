import { expect } from "@playwright/test";
import { test } from "./support/test.ts";

const DUCT = [
  { do: "addBox", max: [3, 2, 2], blocks: [3, 2, 2] },
  {
    do: "group",
    name: "inlet",
    faces: {
      within: [
        [-1, -1, -1],
        [0.1, 3, 3],
      ],
    },
  },
];

test("a sheet is taken with Alt, and its menu opens a command", async ({ editor, page }) => {
  await editor.runScript("duct", DUCT);
  await page.keyboard.down("Alt");
  await editor.click([1.5, 0, 2]);
  await page.keyboard.up("Alt");
  await expect(editor.section("Selection")).toContainText("1 sheet");
  await page.getByTitle("Other kinds").click();
  await page.getByRole("menuitem", { name: "Invert the selection" }).click();
  await expect(editor.section("Selection")).toContainText("6 sheets");
  await page.keyboard.press("u");
  await page.mouse.click(...(await editor.pixelOf([3, 3, 0])), { button: "right" });
  await page.getByRole("menuitem", { name: "Collapse sheet" }).click();
  await expect(page.getByRole("form", { name: "Collapse sheet" })).toContainText("1 sheet");
  await expect(page.getByRole("menu")).toBeHidden();
  await editor.apply();
  await expect(editor.total("Blocks")).toHaveText("8 blocks");
});

test("in perspective, a box selects and a click fills a point", async ({ editor, page }) => {
  await editor.runScript("duct", DUCT);
  await editor.button("Orthographic").click();
  await page.getByRole("menuitemradio", { name: "Perspective" }).click();
  await editor.button("Node").click();
  const [x, y] = await editor.pixelOf([3, 0, 2]);
  await page.keyboard.down("Control");
  await page.mouse.move(x - 14, y - 14);
  await page.mouse.down();
  await page.mouse.move(x + 4, y + 4);
  await page.mouse.up();
  await page.keyboard.up("Control");
  await expect(editor.section("Selection")).toContainText("1 node");
  await editor.command("Move nodes");
  await editor.button("Click in the viewport for To point").click();
  await editor.click([3, 2, 0]);
  await expect(page.getByRole("textbox", { name: "To point y" })).toHaveValue("2");
});
