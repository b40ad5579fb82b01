import { expect } from "@playwright/test";
import { PIPE_SCRIPT } from "../test/support/parametric.ts";
import { test } from "./support/test.ts";

test("a parameter drives a form's numbers, through a change, a rename, an undo and a reload", async ({
  editor,
  page,
}) => {
  const table = editor.section("Parameters");
  const enter = async (label: string, text: string) => {
    await editor.type(label, text);
    await page.keyboard.press("Enter");
    await editor.idle();
  };
  await editor.type("New parameter", "side");
  await enter("Its expression", "2");
  await editor.run("Add box", { "Highest corner x": "2 * side" });
  await editor.run("Cell size", { "Cell size": "0,5" });
  await expect(editor.total("Cells")).toHaveText("32 cells");
  await expect(table).toContainText("side is used by step 1 (Add box).");

  await enter("Expression of side", "1/0");
  await expect(page.getByRole("alert")).toContainText("it divides by zero");
  await enter("Expression of side", "3");
  await expect(editor.total("Cells")).toHaveText("48 cells");
  await editor.button("Undo").click();
  await expect(editor.total("Cells")).toHaveText("32 cells");
  await expect(table.getByRole("textbox", { name: "Expression of side" })).toHaveValue("2");

  await enter("Name of side", "half");
  await editor.button("Remove half").click();
  await expect(page.getByRole("alert")).toContainText("half is used by step 1");
  await expect(page.getByRole("banner")).toContainText("autosaved");
  await page.reload();
  await editor.button("Recover untitled").click();
  await editor.button("Go to step 1, Add box").hover();
  await editor.button("Edit step 1").click();
  await expect(page.getByRole("textbox", { name: "Highest corner x" })).toHaveValue("2 * half");
});

test("a new bore in the Script panel remakes a pipe with its groups and comments", async ({ editor, page }) => {
  await editor.open({ name: "pipe.jsonl", buffer: Buffer.from(PIPE_SCRIPT) });
  await expect(editor.fact("Part", "Size")).toHaveText("40 × 40 × 100 m");
  await editor.button("Script").click();
  const text = page.getByRole("textbox", { name: "Commands, one a line" });
  await text.fill((await text.inputValue()).replace('"value":40', '"value":60'));
  await editor.button("Run").click();
  await expect(editor.fact("Part", "Size")).toHaveText("60 × 60 × 100 m");
  await expect(editor.section("Groups").getByRole("listitem")).toHaveCount(3);
  await editor.button("Script").click();
  await expect(text).toHaveValue(/^# A pipe\.\n.*"value":60/);
});
