import { expect } from "@playwright/test";
import { test } from "./support/test.ts";

test("a boss is cut off where suggested, and the pieces are blocked and glued", async ({ editor, page }) => {
  const findings = page.getByRole("status", { name: "Findings" });
  await editor.runScript("boss", [
    { do: "addSolid", size: [3, 3, 1] },
    { do: "addSolid", kind: "cylinder", origin: [1.5, 1.5, 1], radius: 0.6, combine: "fuse" },
  ]);
  await editor.command("Suggest a cut");
  await editor.pick("Lump", [1.5, 1.5, 2], [1.9, 1.05, 1.5]);
  await editor.apply();
  await editor.button("Cut", findings).click();
  await expect(findings).toHaveText("Solids: 2");

  for (const piece of [
    [1.5, 1.5, 2],
    [1.5, 0, 0.5],
  ] as const) {
    await editor.command("Block one piece");
    await editor.click(piece);
    await page.getByRole("combobox", { name: "Method" }).selectOption("sweep");
    await editor.apply();
  }
  await editor.run("Glue the pieces");
  await expect(findings).toHaveText("Surfaces glued: 1");
});
