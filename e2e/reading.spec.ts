import { expect } from "@playwright/test";
import { test } from "./support/test.ts";

const tube = [
  { do: "addBox", max: [2, 1, 1], blocks: [2, 1, 1] },
  { do: "group", name: "inlet", faces: { near: [0, 0.5, 0.5] } },
  { do: "size", size: 0.25 },
];

test("a zipped OpenFOAM case opens as a mesh, and its blocks are recovered", async ({ editor, page }) => {
  await editor.runScript("tube", tube);
  await editor.open(await editor.export("OpenFOAM case"));
  await expect(editor.total("Blocks")).toHaveText("0 blocks");
  await expect(editor.total("Cells")).toHaveText("128 cells");
  await expect(page.getByText("inlet, 16 faces")).toBeVisible();
  await editor.command("Recover blocks");
  await editor.apply();
  await expect(editor.total("Blocks")).toHaveText("1 block");
  await expect(editor.total("Cells")).toHaveText("128 cells");
});
