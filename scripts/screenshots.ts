// Retakes docs/images from the built app: npx tsx scripts/screenshots.ts [APP_FOLDER] [IMAGE_FOLDER]
import { readdirSync, readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { preview } from "vite";
import { EditorPage } from "../e2e/support/editorPage.ts";
import { cascade, wing } from "../test/support/blades.ts";
import { BROWSER_FLAGS, findBrowser } from "./browser.js";

const [outDir = "dist/app", images = "docs/images"] = process.argv.slice(2);
const SETTLE_MS = 2000;

// The example is a pipe of radius 1, bent through 90 degrees on a radius of 3.
const SIDE = Math.SQRT1_2;

function onBend(radius: number, degrees: number, z: number) {
  const angle = (degrees * Math.PI) / 180;
  return [radius * Math.cos(angle), radius * Math.sin(angle), z] as const;
}

const bend = [2, 1].flatMap((y) =>
  [3 - SIDE, 3 + SIDE].map((x) => ({
    do: "moveNodes",
    nodes: [{ near: [x, y, -SIDE] }, { near: [x, y, SIDE] }],
    to: onBend(x, 45 * y, 0),
  })),
);

const ELBOW = [
  { do: "open", file: "elbow.step" },
  { do: "addBox", min: [3 - SIDE, 0, -SIDE], max: [3 + SIDE, 2, SIDE], blocks: [1, 2, 1] },
  ...bend,
  { do: "associate" },
  { do: "ogrid", open: [{ group: "inlet" }, { group: "outlet" }] },
  { do: "size", size: 0.09 },
];

const FINER = [
  { do: "split", edge: { near: onBend(3 + SIDE, 20, SIDE) }, into: 9 },
  { do: "split", edge: { near: onBend(3 + SIDE, 70, SIDE) }, into: 9 },
  { do: "split", edge: { near: [3, 0, 1] }, into: 4 },
  { do: "split", edge: { near: [4, 0, 0] }, into: 4 },
  { do: "split", edge: { near: onBend(3 + 0.85 * SIDE, 0, 0.85 * SIDE) }, into: 2 },
];

type Scene = (editor: EditorPage) => Promise<void>;

async function press({ page }: EditorPage, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

async function drag({ page }: EditorPage, right: number, down: number) {
  await page.mouse.move(800, 400);
  await page.mouse.down();
  await page.mouse.move(800 + right, 400 + down);
  await page.mouse.up();
}

async function openElbow(editor: EditorPage) {
  await editor.runScript("elbow", ELBOW, { name: "elbow.step", buffer: readFileSync("public/examples/elbow.step") });
  await drag(editor, 135, 2);
  await press(editor, "f");
}

/** Pictures of the whole window. */
const WINDOWS: Record<string, Scene> = {
  async blocking(editor) {
    await openElbow(editor);
    await editor.command("Intervals");
    await editor.click(onBend(3 + 0.85 * SIDE, 0, 0.85 * SIDE));
    await editor.type("Cells", "8");
  },
  async display(editor) {
    await editor.runScript("elbow", [...ELBOW, ...FINER], {
      name: "elbow.step",
      buffer: readFileSync("public/examples/elbow.step"),
    });
    await drag(editor, 135, 2);
    await editor.button("Z", editor.section("Display")).click();
    await press(editor, "f");
  },
  async heatmap(editor) {
    await openElbow(editor);
    await editor.button("Heatmap").click();
    await editor.button("Z", editor.section("Clipping plane")).click();
    await editor.page.getByRole("checkbox", { name: "Fit colours to this mesh" }).check();
  },
};

function example(name: string): Scene {
  const lines = readFileSync(`public/examples/${name}.jsonl`, "utf8").match(/^\{.*/gm) ?? [];
  const steps = lines.map((line) => JSON.parse(line) as object);
  return async (editor) => {
    await editor.runScript(name, steps);
    await press(editor, "Escape", "f");
  };
}

async function chordPx(editor: EditorPage): Promise<number> {
  await editor.page.waitForTimeout(200);
  return (await editor.pixelOf([1, 0, 0]))[0] - (await editor.pixelOf([0, 0, 0]))[0];
}

/** Pictures of the viewport alone. */
const VIEWS: Record<string, Scene> = {
  ...Object.fromEntries(["elbow", "plate", "tee", "reentry"].map((name) => [name, example(name)])),
  async aerofoil(editor) {
    await example("aerofoil")(editor);
    await press(editor, "m");
    await editor.hover([0.6, 0, 0]);
    // The far field is fifty chords away.
    for (let i = 0; i < 30 && (await chordPx(editor)) < 350; i++) await editor.page.mouse.wheel(0, -120);
  },
  async passage(editor) {
    await editor.runScript("passage", [...cascade(), { do: "bladePassage" }]);
    await press(editor, "Escape", "z", "f");
  },
  async wing(editor) {
    await editor.runScript("wing", [...wing("blunt"), { do: "wingGrid" }]);
    await editor.section("Groups").getByRole("button", { name: /^wall/ }).hover();
    await editor.button("Isolate wall").click();
    await press(editor, "g", "m", "z");
    await drag(editor, 25, -45);
    await press(editor, "f");
  },
};

const SCENES = { ...WINDOWS, ...VIEWS };
const strays = readdirSync("docs/images").filter((file) => !(file.replace(/\.png$/, "") in SCENES));
if (strays.length > 0) throw new Error(`No scene retakes ${strays.join(", ")}.`);

const server = await preview({ build: { outDir }, preview: { port: 0 } });
const browser = await chromium.launch({ executablePath: findBrowser(), args: BROWSER_FLAGS });
try {
  for (const [name, stage] of Object.entries(SCENES)) {
    const whole = name in WINDOWS;
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, deviceScaleFactor: whole ? 1.5 : 1 });
    const editor = new EditorPage(page);
    await page.goto(server.resolvedUrls?.local[0] ?? "");
    await stage(editor);
    // Off the model, where the pointer lights nothing.
    await page.mouse.move(1100, 80);
    await editor.idle();
    await page.waitForTimeout(SETTLE_MS);
    await (whole ? page : page.getByRole("application", { name: "Viewport" })).screenshot({
      path: `${images}/${name}.png`,
    });
    await page.close();
  }
} finally {
  await browser.close();
  await server.close();
}
