import { expect, type Locator } from "@playwright/test";
import { test } from "./support/test.ts";

const FOLDED = [
  { do: "addBox", max: [5, 5, 5], blocks: [5, 5, 5] },
  { do: "size", size: 0.5 },
  { do: "moveNodes", nodes: { near: [2, 2, 2] }, by: [1.4, 0, 0] },
];

test("a problem leads to its blocks and to the command that mends it, and back", async ({ editor, page }) => {
  await editor.runScript("folded", FOLDED);
  const [problems, display] = [editor.section("Problems"), editor.section("Display")];
  await problems.getByRole("button", { name: /cells are inverted/ }).click();
  await expect(display).toContainText("1 of 125 blocks");
  await editor.button("Optimise blocks…", problems).click();
  await expect(page.getByRole("form", { name: "Optimise blocks" })).toContainText("48 blocks");
  await editor.apply();
  await expect(problems).toContainText("The review finds nothing wrong");

  await problems.getByRole("button", { name: /^Worst block/ }).click();
  await expect(display).toContainText("1 of 125 blocks");
  await editor.button("Back to the earlier view").click();
  await expect(display).not.toContainText("of 125");

  await editor.button("Undo").click();
  await expect(problems).toContainText("1 to mend");
  await expect(editor.section("Results")).toContainText("Worst scaled Jacobian after");
});

for (const width of [1024, 1920]) {
  test(`at ${width} pixels, results and refusals neither cover nor move the viewport`, async ({ editor, page }) => {
    await page.setViewportSize({ width, height: 768 });
    await page.reload();
    await editor.runScript("folded", FOLDED);
    const viewport = page.getByRole("application", { name: "Viewport" });
    const boxOf = async (locator: Locator) => (await locator.boundingBox()) ?? { x: NaN, width: NaN };
    const stage = await boxOf(viewport);
    expect(stage.width / width).toBeGreaterThan(0.48);
    await page.keyboard.press("h");
    await editor.run("Quality");
    await editor.open({ name: "broken.stl", buffer: Buffer.from("nonsense") });
    const findings = page.getByRole("status", { name: "Findings" });
    for (const shown of [
      page.getByRole("alert"),
      findings,
      editor.section("Problems"),
      editor.section("Scaled Jacobian"),
    ]) {
      await expect(shown).toBeInViewport();
      const box = await boxOf(shown);
      expect(box.x + box.width <= stage.x || box.x >= stage.x + stage.width).toBe(true);
    }
    expect(await boxOf(viewport)).toEqual(stage);
    const folded = await findings.getByRole("listitem").count();
    await findings.getByRole("button", { name: /^\d+ more/ }).click();
    expect(await findings.getByRole("listitem").count()).toBeGreaterThan(folded);
  });
}
