import { expect } from "@playwright/test";
import { readVtu } from "./support/readVtu.ts";
import { test } from "./support/test.ts";

const CUBE = [{ do: "addSolid" }, { do: "fitBox" }, { do: "associate" }];

test("keys reach the form, the viewport or the project, wherever the focus is", async ({ editor, page }) => {
  await editor.runScript("cube", CUBE);
  const steps = editor.section("Steps").getByRole("listitem");
  const viewport = page.getByRole("application", { name: "Viewport" });

  await test.step("a name is typed into its field, even after a click in the viewport", async () => {
    const camera = await viewport.getAttribute("data-camera");
    const form = await editor.command("Name group");
    await editor.click([1, 0.5, 0.5]);
    await page.keyboard.type("Mixing_box");
    await expect(form.getByRole("textbox", { name: "Name" })).toHaveValue("Mixing_box");
    await expect(viewport).toHaveAttribute("data-camera", camera ?? "");
    await editor.apply();
  });

  await test.step("Tab takes the face behind while a text field has the focus", async () => {
    await editor.command("Name group");
    await page.keyboard.type("hidden");
    await editor.click([0, 0.5, 0.5], 1);
    await editor.apply();
    await editor
      .section("Groups")
      .getByRole("button", { name: /^hidden/ })
      .first()
      .click();
    await editor.command("Extrude");
    await editor.type("Distance", "1");
    await editor.apply();
    const { points } = readVtu((await editor.export("VTK")).buffer);
    expect(points.reduce((least, [x]) => Math.min(least, x), 0)).toBeCloseTo(-1);
  });

  await test.step("Ctrl+Z takes back the typing in a field, and then the last step", async () => {
    const form = await editor.command("Cell size");
    await page.keyboard.type("7");
    await page.keyboard.press("ControlOrMeta+z");
    await expect(form.getByRole("textbox", { name: "Cell size" })).toHaveValue("");
    await expect(steps).toHaveCount(6);
    await page.keyboard.press("ControlOrMeta+z");
    await expect(steps).toHaveCount(5);
  });

  await test.step("Enter applies after a click on another button, but not on one that was tabbed to", async () => {
    await editor.command("Scale counts");
    await editor.button("Fit view").click();
    await editor.apply();
    await expect(steps).toHaveCount(6);
    const form = await editor.command("Scale counts");
    await page.keyboard.press("Tab");
    await expect(editor.button("Close", form)).toBeFocused();
    await page.keyboard.press("Enter");
    await expect(form).toBeHidden();
    await expect(steps).toHaveCount(6);
  });
});

test("a double-click acts once, except on Undo and the steppers", async ({ editor }) => {
  await editor.runScript("box", [{ do: "addBox" }, ...[2, 3, 4, 5].map((factor) => ({ do: "scaleCounts", factor }))]);
  const steps = editor.section("Steps").getByRole("listitem");
  for (const left of [4, 3]) {
    await steps.nth(1).hover();
    await editor.button("Delete step 2").dblclick({ delay: 150 });
    await editor.idle();
    await expect(steps).toHaveCount(left);
  }
  await editor.button("Undo").dblclick();
  await expect(steps).toHaveCount(5);

  await editor.button("Sheet").click();
  await editor.click([0.5, 0, 1]);
  const count = editor.page.getByRole("textbox", { name: "Count across the sheet" });
  const before = Number(await count.inputValue());
  await editor.button("More").dblclick();
  await expect(count).toHaveValue(`${before + 2}`);
});

test("the start page offers the guide beside recent projects, and gives way to a preview", async ({ editor, page }) => {
  await editor.command("Add box");
  await expect(page.getByRole("table", { name: "Preview" })).toBeVisible();
  await expect(page.locator("canvas")).toBeVisible();
  await editor.apply();
  await page.getByText("autosaved").waitFor();
  await editor.button("New").click();
  await expect(editor.section("Recent projects")).toBeVisible();
  await expect(editor.button("Guide me through a first mesh")).toBeVisible();
});
