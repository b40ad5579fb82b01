import { AxeBuilder } from "@axe-core/playwright";
import { expect } from "@playwright/test";
import { test } from "./support/test.ts";

test("lists of thousands make only the rows in sight, and the keyboard reaches them all", async ({ editor, page }) => {
  const sizes = Array.from({ length: 60 }, () => ({ do: "size", size: 1 }));
  const lines = [{ do: "addBox", max: [2000, 1, 1], blocks: [2000, 1, 1] }, ...sizes];
  await editor.open({ name: "long.jsonl", buffer: Buffer.from(lines.map((line) => JSON.stringify(line)).join("\n")) });
  await expect(editor.button("Go to step 61, Cell size")).toBeInViewport();
  await editor
    .section("Tree")
    .getByRole("button", { name: /^Blocks/ })
    .click();
  const sheets = page.getByRole("table", { name: "Sheets" });
  await expect(sheets).toHaveAttribute("aria-rowcount", "2003");
  const lists = ["Blocks", "Steps"].map((name) => page.getByRole("list", { name }).getByRole("listitem"));
  for (const rows of [sheets.getByRole("row"), ...lists]) expect(await rows.count()).toBeLessThan(30);

  await editor.button("Block 1").press("End");
  await expect(editor.button("Block 2000")).toBeInViewport();
  await page.keyboard.press("ArrowUp");
  await expect(editor.button("Block 1999")).toBeFocused();

  await editor.type("Count of sheet 5", "7");
  await page.mouse.wheel(0, 20_000);
  await expect(editor.button("Sheet 3")).toHaveCount(0);
  await page.keyboard.press("Enter");
  await expect(editor.total("Cells")).toHaveText("2,006 cells");

  const { violations } = await new AxeBuilder({ page }).setLegacyMode().include(".virtual-list").analyze();
  expect(violations.map(({ id }) => id)).toEqual([]);
});

test("a row lights what it stands for while it has the pointer or the focus", async ({ editor, page }) => {
  await editor.runScript("box", [
    { do: "addBox", max: [2, 1, 1], blocks: [2, 1, 1] },
    { do: "group", name: "core", blocks: { near: [0.5, 0.5, 0.5] } },
  ]);
  await editor
    .section("Tree")
    .getByRole("button", { name: /^Blocks/ })
    .click();
  const picture = async () => (await page.locator("canvas").screenshot()).toString("base64");
  const group = editor.section("Groups").getByRole("button", { name: /^core/ });
  for (const row of [editor.button("Block 2"), editor.button("Sheet 1"), group]) {
    await expect(async () => {
      await page.mouse.move(0, 0);
      const plain = await picture();
      await row.hover();
      const lit = await picture();
      await page.mouse.move(0, 0);
      await row.focus();
      const focused = await picture();
      await row.blur();
      expect([lit === plain, focused === lit, (await picture()) === plain]).toEqual([false, true, true]);
    }).toPass({ timeout: 20_000 });
  }
});
