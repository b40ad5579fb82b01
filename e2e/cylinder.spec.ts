import { expect } from "@playwright/test";
import { blockCylinder, wallEdgeAt } from "./support/cylinder.ts";
import { measure, readVtu } from "./support/readVtu.ts";
import { test } from "./support/test.ts";

test("a cylinder is blocked, meshed, inspected and exported with mouse and keyboard", async ({ editor, page }) => {
  await blockCylinder(editor);
  await expect(editor.total("Blocks")).toHaveText("10 blocks");

  await editor.command("Cell size");
  await editor.type("Cell size", "0.2");
  await editor.apply();
  await editor.button("Heatmap").click();
  await expect(editor.section("Scaled Jacobian")).toContainText("0 inverted cells");
  const coarse = await editor.total("Cells").innerText();

  await editor.click(wallEdgeAt(2));
  await expect(editor.fact("Selection", "Blocks")).toHaveText("5");
  await editor.command("Intervals");
  await editor.type("Cells", "37");
  await editor.apply();
  await expect(editor.fact("Selection", "Cells")).toBeHidden();
  await editor.page.keyboard.press("u");
  await expect(editor.fact("Selection", "Cells")).toHaveText("37, locked");
  const fine = await editor.total("Cells").innerText();
  expect(fine).not.toBe(coarse);

  const clipping = editor.section("Clipping plane");
  await page.keyboard.press("Control+z");
  await expect(clipping).toContainText(`of ${coarse} shown`);
  await editor.button("Redo").click();
  await expect(clipping).toContainText(`of ${fine} shown`);

  const file = await editor.export("VTK");
  expect(file.name).toBe("cylinder.vtu");
  const { points, cells, blocks } = readVtu(file.buffer);
  expect(`${cells.length.toLocaleString("en")} cells`).toBe(fine);
  expect(new Set(blocks).size).toBe(10);
  expect(Math.max(...points.map(([x, y]) => Math.hypot(x, y)))).toBeCloseTo(1, 9);
  expect(new Set(points.filter(([, , z]) => z < 4.001).map(([, , z]) => Math.round(z * 1e4))).size).toBe(38);
  const { volume, worst } = measure(cells);
  // The cells fill a prism on the regular polygon that the rim's nodes make.
  const sides = points.filter(([x, y, z]) => z < 1e-6 && Math.hypot(x, y) > 1 - 1e-6).length;
  expect(sides).toBeGreaterThan(20);
  expect(volume).toBeCloseTo(10 * (sides / 2) * Math.sin((2 * Math.PI) / sides), 3);
  expect(worst).toBeGreaterThan(0.7);
  await expect(editor.fact("Scaled Jacobian", "Minimum")).toHaveText(worst.toFixed(3));

  await editor.button("Z", clipping).click();
  await editor.type("Position", "4");
  const below = cells.filter((cell) => cell.every(([, , z]) => z < 4.001)).length;
  await expect(clipping).toContainText(`${below.toLocaleString("en")} of ${fine} shown`);
});
