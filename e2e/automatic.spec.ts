import { expect } from "@playwright/test";
import { bracketSoup, spireSoup, tubeSoup } from "../test/support/awkwardParts.ts";
import { binaryStl } from "../test/support/parts.ts";
import { test } from "./support/test.ts";

test("a part is blocked in one step, and one that cannot be is shown with its faults", async ({ editor, page }) => {
  const findings = page.getByRole("status", { name: "Findings" });
  await editor.openPart({ name: "bracket.stl", buffer: Buffer.from(binaryStl(bracketSoup())) });
  await editor.run("Block the part");
  await expect(editor.total("Blocks")).toContainText("3");
  await expect(findings).toContainText("Candidate 1, taken: 3 blocks, worst cell 1.00, passes");

  await editor.openPart({ name: "tube.stl", buffer: Buffer.from(binaryStl(tubeSoup())) });
  await expect(editor.fact("Part", "File")).toContainText("tube");
  await editor.run("Block the part");
  await expect(findings).toContainText("Candidate 1, taken: 4 blocks");
  await editor.button("Take", findings).click();
  await expect(findings).toContainText(/Candidate 2, taken: .* fails \(box/);
  await expect(editor.total("Blocks")).not.toContainText("4");

  await editor.openPart({ name: "spire.stl", buffer: Buffer.from(binaryStl(spireSoup())) });
  await expect(editor.fact("Part", "File")).toContainText("spire");
  await editor.command("Block the part");
  await page.keyboard.press("Enter");
  await editor.button("Cancel", page.getByRole("group", { name: "Work in progress" })).click();
  await editor.idle();
  await expect(findings).toBeHidden();

  await page.getByRole("combobox", { name: "Method" }).selectOption("box");
  await page.getByRole("form").locator("[type=submit]").click();
  await expect(page.getByText("The blocking is not good enough")).toBeVisible();
  await expect(findings).toContainText("Uncaptured curves");
});
