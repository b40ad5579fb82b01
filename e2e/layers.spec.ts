import { expect } from "@playwright/test";
import { test } from "./support/test.ts";

test("layers grow round a profile, and grow again when a value changes", async ({ editor, page }) => {
  await editor.openPart({
    name: "wedge.dat",
    buffer: Buffer.from("wedge\n1 0\n0.5 0.06\n0 0.1\n0 -0.1\n0.5 -0.06\n1 0\n"),
  });
  await editor.command("Grow layers");
  const blocks = page
    .getByRole("table", { name: "Preview" })
    .getByRole("row", { name: /^Blocks/ })
    .getByRole("cell")
    .last();
  const before = await blocks.innerText();
  await expect(page.getByRole("list", { name: "Classes of edges" })).toBeVisible();
  await editor.type("Layers", "3");
  await expect(blocks).not.toHaveText(before);
  const after = await blocks.innerText();
  expect(Number(after)).toBeLessThan(Number(before));
  await editor.apply();
  await expect(editor.total("Blocks")).toContainText(after);
  await expect(page.getByRole("list", { name: "Classes of edges" })).toBeHidden();
});
