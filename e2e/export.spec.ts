import { expect } from "@playwright/test";
import { test } from "./support/test.ts";

test("the dialog lists what a solver would stumble on, and inverted cells need a second word", async ({
  editor,
  page,
}) => {
  await editor.runScript("boxes", [
    { do: "addBox", max: [2, 1, 1], blocks: [2, 1, 1] },
    { do: "size", size: 0.25 },
    { do: "group", name: "way <in>", faces: [{ near: [0, 0.5, 0.5] }] },
    { do: "moveNodes", nodes: { near: [2, 1, 1] }, to: [1.4, 0.4, 0.4] },
  ]);
  await page.keyboard.press("h");
  await expect(editor.section("Scaled Jacobian")).toContainText(/[1-9]\d* inverted cell/);
  await editor.button("Export").click();
  await page.getByRole("radio", { name: "CGNS, structured" }).check();
  await expect(page.getByRole("list", { name: "Before export" }).getByRole("listitem")).toHaveText([
    /[1-9]\d* of \d+ cells (is|are) inverted, the worst near.*Move nodes.*Optimise blocks/,
    /\d+ boundary faces in no group/,
    /Size: 2 x 1 x 1 m\. No unit was declared/,
    /"way <in>" is written as "way_in_"/,
  ]);
  await expect(editor.button("Export anyway")).toBeInViewport({ ratio: 1 });
  const { name, buffer } = await editor.download("Export anyway");
  expect([name, buffer.toString("latin1", 1, 4)]).toEqual(["boxes.cgns", "HDF"]);
});

test("the dialog names a hole that the blocks have lost, and the tolerance that lets it go", async ({
  editor,
  page,
}) => {
  const plate = [
    { do: "addSolid", size: [4, 2, 1] },
    { do: "addSolid", kind: "cylinder", origin: [2, 1, 0], radius: 0.05, combine: "cut" },
    { do: "fitBox" },
  ];
  await editor.runScript("plate", plate);
  await editor.button("Export").click();
  const list = page.getByRole("list", { name: "Before export" });
  await expect(list).toContainText(/The mesh misses surface \d+ near/);
  await expect(list).toContainText("Accept within 0.11");
  await expect(editor.button("Export anyway")).toBeInViewport({ ratio: 1 });
  await editor.button("Accept within 0.11…", list).click();
  await expect(page.getByRole("form", { name: "Mark features" })).toBeVisible();
  await editor.apply();
  await expect(editor.section("Problems")).toContainText("The review finds nothing wrong");
});

test("at an earlier step, the dialog says that steps wait", async ({ editor, page }) => {
  await editor.runScript("cube", [{ do: "addBox" }, { do: "size", size: 0.5 }, { do: "scaleCounts", factor: 2 }]);
  await editor.section("Steps").getByRole("listitem").first().getByRole("button").first().click();
  await expect(editor.section("Problems")).toContainText("2 later steps wait");
  await editor.button("Export").click();
  const list = page.getByRole("list", { name: "Before export" });
  await expect(list).toContainText("2 later steps wait");
  await expect(editor.button("Export anyway")).toBeVisible();
  await editor.button("Replay them", list).click();
  await expect(page.getByRole("dialog")).toContainText("64 cells");
  await expect(editor.button("Download")).toBeEnabled();
});

test("the format is remembered, each has its own unit, and a double click downloads once", async ({ editor, page }) => {
  await editor.runScript("cube", [{ do: "addBox" }, { do: "size", size: 0.02 }]);
  const unit = page.getByRole("combobox", { name: "Unit of the coordinates" });
  const [abaqus, foam] = [/^Abaqus/, /^OpenFOAM case \.zip/].map((name) => page.getByRole("radio", { name }));
  await editor.button("Export").click();
  await abaqus.check();
  await unit.selectOption("in");
  const names: string[] = [];
  page.on("download", (file) => names.push(file.suggestedFilename()));
  await editor.button("Download").dblclick({ delay: 60 });
  await expect(page.getByRole("dialog")).toBeHidden();
  await expect.poll(() => names).toEqual(["cube.inp"]);
  await editor.button("Export").click();
  await expect(abaqus).toBeChecked();
  await expect(unit).toHaveValue("in");
  await foam.check();
  await expect(unit).toHaveValue("m");
});

test("a large mesh is streamed to a file, while other workers check it", async ({ editor, page }) => {
  // The browser's own dialog cannot be driven, so the file is one in the page's private storage.
  const file = `navigator.storage.getDirectory().then((root) => root.getFileHandle("large", { create: true }))`;
  await page.evaluate(`void (window.showSaveFilePicker = () => ${file})`);
  await editor.runScript("cube", [{ do: "addBox" }, { do: "size", size: 1 / 130 }]);
  await editor.button("Export").click();
  await page.getByRole("radio", { name: "Gmsh 4.1" }).check();
  await expect(page.getByRole("list", { name: "Before export" })).toContainText("No cell inverted");
  await editor.button("Download").click();
  await expect(page.getByRole("dialog")).toBeHidden();
  const written = `${file}.then((handle) => handle.getFile())`;
  expect(await page.evaluate(`${written}.then(({ size }) => size)`)).toBeGreaterThan(72 * 130 ** 3 + 32 * 131 ** 3);
  expect(await page.evaluate(`${written}.then((data) => data.slice(-400).text())`)).toContain("$EndElements");
});
