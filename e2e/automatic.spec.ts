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
  const cards = editor.section("Candidates").getByRole("button");
  await expect(cards).toHaveText([/4 blocks.*passes/, /fails.*box/]);
  const cells = await editor.total("Cells").innerText();
  await cards.nth(1).click();
  await expect(cards.nth(1)).toHaveAttribute("aria-pressed", "true");
  await expect(editor.total("Blocks")).not.toContainText("4");
  await cards.nth(0).click();
  await expect(editor.total("Cells")).toHaveText(cells);

  await editor.openPart({ name: "spire.stl", buffer: Buffer.from(binaryStl(spireSoup())) });
  await expect(editor.fact("Part", "File")).toContainText("spire");
  const blocks = await editor.total("Blocks").innerText();
  await editor.command("Block the part");
  await page.keyboard.press("Enter");
  const progress = page.getByRole("group", { name: "Work in progress" });
  await expect(cards.first()).toBeVisible();
  await editor.button("Cancel", progress).click();
  await editor.idle();
  await expect(cards).toHaveCount(0);
  await expect(editor.total("Blocks")).toHaveText(blocks);

  await page.getByRole("form").locator("[type=submit]").click();
  await editor.button("Keep the best so far", progress).click();
  await expect(page.getByRole("status", { name: "Warnings" })).toContainText("The blocking is not good enough");
  await expect(findings).toContainText("Uncaptured curves");
  await expect(editor.total("Blocks")).not.toHaveText(blocks);
});
