// Photographs every panel in both themes and at two sizes, to be looked over: npx tsx scripts/tour.ts FOLDER [NAME...]
import { chromium } from "@playwright/test";
import { preview } from "vite";
import { EditorPage } from "../e2e/support/editorPage.ts";
import { BROWSER_FLAGS, findBrowser } from "./browser.js";

const [folder = "test-results/tour", ...wanted] = process.argv.slice(2);

const LOOKS = [
  ["dark", 1920, 1080],
  ["light", 1920, 1080],
  ["dark", 1024, 720],
  ["light", 1024, 720],
] as const;

const DUCT = [
  { do: "parameter", name: "cell", value: 0.2 },
  { do: "addSolid", size: [3, 2, 2], name: "duct" },
  { do: "fitBox", blocks: [3, 1, 1] },
  { do: "associate" },
  { do: "ogrid", open: [{ near: [0, 1, 1] }, { near: [3, 1, 1] }] },
  { do: "size", size: "cell" },
  { do: "grade", edge: { near: [1.5, 0, 2] }, cells: 9, first: 0.05 },
];

const scriptOf = (lines: object[]) => Buffer.from(lines.map((line) => JSON.stringify(line)).join("\n"));

const server = await preview({ preview: { port: 0 } });
const browser = await chromium.launch({ executablePath: findBrowser(), args: BROWSER_FLAGS });
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  const editor = new EditorPage(page);
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const shoot = async (name: string) => {
    if (wanted.length > 0 && !wanted.includes(name)) return;
    await editor.idle();
    for (const [colorScheme, width, height] of LOOKS) {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height });
      await page.waitForTimeout(150);
      await page.screenshot({ path: `${folder}/${name}-${colorScheme}-${width}.png` });
    }
  };

  await page.goto(server.resolvedUrls?.local[0] ?? "");
  await editor.open({ name: "cooling duct with a long name, revision 12.jsonl", buffer: scriptOf(DUCT) });
  await editor.section("Problems").getByText("Worst").waitFor();
  await press("5");
  await editor.click([1.5, 0, 2]);
  await shoot("sheet");
  await page.mouse.click(...(await editor.pixelOf([1.5, 0, 2])), { button: "right" });
  await page.getByRole("menu").waitFor();
  await shoot("menu");
  await press("Escape");
  await editor.command("Grade");
  await editor.type("First cell", "0.02");
  await shoot("form");
  await press("Escape", "Escape", "1");
  await editor.click([2, 0, 2]);
  await editor.section("Sheets").getByRole("heading").click();
  await editor.section("Part").getByRole("heading").click();
  await editor.section("Tree").getByRole("button", { name: "Surfaces" }).click();
  await shoot("tree");
  await press("Escape", "h");
  await editor.button("Y", editor.section("Clipping plane")).click();
  await editor.button("Go to step 4, O-grid").click();
  await shoot("quality");
  await editor.section("Look inside").scrollIntoViewIfNeeded();
  await editor.button("Export").click();
  await shoot("export");
  await press("Escape");
  for (const [name, button] of [
    ["script", "Script"],
    ["palette", "Find a command"],
    ["help", "Keys and help"],
  ]) {
    await editor.button(button).click();
    await page.getByRole("dialog").getByRole("button").first().waitFor();
    await shoot(name);
    await press("Escape");
  }
  await editor.runScript("folded", [
    { do: "addBox", max: [6, 5, 4], blocks: [6, 5, 4] },
    {
      do: "group",
      name: "inlet",
      type: "inlet",
      faces: {
        within: [
          [0, 0, 0],
          [0.1, 5, 4],
        ],
      },
    },
    { do: "moveNodes", nodes: { near: [3, 2, 2] }, by: [1.3, 0, 0] },
  ]);
  await press("]", "]");
  await shoot("display");
  await editor.section("Problems").getByText("inverted").click();
  await shoot("problems");
  await editor.button("New").click();
  await editor.openExample("Cylinder");
  await editor.command("Frame field");
  await editor.apply();
  await shoot("dual-sheets");
  await editor.command("Block the part");
  await editor.apply();
  await shoot("candidates");
  await editor.button("New").click();
  await shoot("recent");
  await editor.button("Keys and help").click();
  await editor.button("Guide me through a first mesh", page.getByRole("dialog")).click();
  await editor.section("Guide").waitFor();
  await editor.command("Fit box");
  await shoot("guide");
} finally {
  await browser.close();
  await server.close();
}
