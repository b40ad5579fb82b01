import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { preview } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { EditorPage } from "../../e2e/support/editorPage.ts";
import { BROWSER_FLAGS, findBrowser } from "../../scripts/browser.js";
import { ROOT } from "../../scripts/run.js";
import type { Vec3 } from "../../src/kernel/numerics/vec3.ts";
import { judge, runProgram, scratchDir, sharedPath } from "./support.ts";

const PART = sharedPath("data", "cad", "mambo", "B0.step");

/** A place on the bridge, and the axis that its sheet lies across. */
const CLICKS: [Vec3, number][] = [
  [[1, 2.5, 5], 1],
  [[1, 0, 4], 0],
  [[9, 0, 4], 0],
  [[5, 0, 4.2], 0],
  [[5, 0, 4.2], 2],
  [[1, 0, 0.7], 2],
  [[9, 0, 0.7], 2],
];

async function openEditor(): Promise<EditorPage> {
  expect(runProgram(process.execPath, [join(ROOT, "scripts", "build.js"), "app"]).status).toBe(0);
  const server = await preview({ root: ROOT, logLevel: "warn", preview: { port: 0 } });
  onTestFinished(() => server.close());
  const browser = await chromium.launch({ executablePath: findBrowser(), args: BROWSER_FLAGS });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, deviceScaleFactor: 0.5 });
  page.setDefaultTimeout(90_000);
  await page.goto(server.resolvedUrls!.local[0]);
  return new EditorPage(page);
}

test("a bridge is blocked in the browser by clicking sheets", async () => {
  const editor = await openEditor();
  const panel = editor.section("Dual sheets");
  await editor.openPart({ name: "B0.step", buffer: readFileSync(PART) });
  await editor.run("Frame field");
  expect(await editor.button("Make blocks", panel).isDisabled()).toBe(true);
  for (const [i, [place, axis]] of CLICKS.entries()) {
    await editor.click(place);
    const across = new RegExp(`^Sheet across \\((\\S+ ){${axis}}-?(1|0\\.9)`);
    await editor.page.getByRole("button", { name: across }).click();
    await editor.button(`Remove sheet ${i + 1}`).waitFor();
  }
  await editor.command("Add wall sheet");
  await editor.click([2.6, 0.3, 0.7]);
  await editor.apply();
  await panel.getByText("All regions keep the rules: 8 blocks.").waitFor();
  await editor.button("Make blocks", panel).click();
  await editor.total("Blocks").getByText("8 blocks").waitFor();
  const mesh = join(scratchDir(), "bridge.vtu");
  writeFileSync(mesh, (await editor.export("VTK")).buffer);
  expect(judge(mesh, PART)).toMatchObject({ passes: true, blocks: 8 });
});
