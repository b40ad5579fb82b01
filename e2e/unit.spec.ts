import { expect } from "@playwright/test";
import { binaryStl, boxSoup } from "../test/support/parts.ts";
import { test } from "./support/test.ts";

test("a file with no unit gets a question, with the size that each answer gives", async ({ editor, page }) => {
  await editor.openPart({ name: "bar.stl", buffer: Buffer.from(binaryStl(boxSoup([0, 0, 0], [200, 50, 10]))) });
  const question = editor.section("Which unit?");
  await expect(editor.button("Metres 200 × 50 × 10 m", question)).toBeVisible();
  await expect(editor.button("Inches 5.08 × 1.27 × 0.254 m", question)).toBeVisible();
  await editor.button("Millimetres 200 × 50 × 10 mm", question).click();
  await expect(editor.fact("Part", "Size")).toHaveText("200 × 50 × 10 mm");
  await expect(question).toBeHidden();
  await editor.idle();
  await page.keyboard.press("ControlOrMeta+z");
  await expect(question).toBeVisible();
});
