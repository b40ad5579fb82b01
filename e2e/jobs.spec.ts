// Five jobs, each from its bare geometry to a downloaded mesh, by mouse and keyboard.
import { expect } from "@playwright/test";
import { strFromU8, unzipSync } from "fflate";
import type { Vec3 } from "../src/kernel/numerics/vec3.ts";
import { aerofoil, elbow, JOIN, meridian, nacaHalfThickness, plate, tee } from "./support/bareParts.ts";
import type { EditorPage, NamedFile } from "./support/editorPage.ts";
import { countGestures } from "./support/gestures.ts";
import { firstCells, measure, readVtu } from "./support/readVtu.ts";
import { test } from "./support/test.ts";

/** The patches of a zipped OpenFOAM case, with the number of faces in each. */
function patchesOf({ buffer }: NamedFile): Record<string, number> {
  const boundary = strFromU8(unzipSync(buffer)["constant/polyMesh/boundary"]);
  return Object.fromEntries(
    Array.from(boundary.matchAll(/(\w+)\s*\{[^}]*nFaces\s+(\d+)/g), ([, name, faces]) => [name, Number(faces)]),
  );
}

function expectAllNear(sorted: number[], wanted: number, share: number): void {
  expect(sorted[0]).toBeGreaterThan(wanted * (1 - share));
  expect(sorted.at(-1)).toBeLessThan(wanted * (1 + share));
}

/** The form opens on the lowest corner. A button lies between the corners, and is tabbed over. */
async function addBox(editor: EditorPage, min: Vec3, max: Vec3): Promise<void> {
  await editor.command("Add box");
  await editor.typeAcross(...min, "", ...max);
  await editor.apply();
}

async function nameGroup(editor: EditorPage, name: string, points: Vec3[], behind = 0): Promise<void> {
  await editor.command("Name group");
  for (const point of points) await editor.click(point, behind);
  await editor.type("Name", name);
  await editor.apply();
}

test("a pipe elbow is swept and graded at its wall, in at most 25 gestures", async ({ editor, page }) => {
  const part = await elbow();
  const gestures = await countGestures(page);
  await editor.openPart(part);
  await addBox(editor, [-500, 115, -35], [0, 185, 35]);
  await editor.command("Sweep");
  await editor.click([0, 150, 0]);
  await editor.pick("Curves", [120, 90, 0], [150, -250, 0]);
  await editor.apply();
  await editor.run("Associate");
  await editor.run("O-grid");
  await editor.button("Next step: Cell size").click();
  await editor.typeAcross(60);
  await editor.apply();
  await editor.command("Boundary layer");
  await editor.typeAcross(1);
  await editor.apply();
  const foam = await editor.export("OpenFOAM");
  expect(await gestures()).toBeLessThanOrEqual(25);
  expect(await gestures()).toBeGreaterThan(15);

  await expect(editor.total("Blocks")).toHaveText("20 blocks");
  expect(Object.keys(patchesOf(foam)).toSorted()).toEqual(["inlet", "outlet", "wall"]);
  const { points, cells } = readVtu((await editor.export("VTK")).buffer);
  const { worst, volume } = measure(cells);
  expect(worst).toBeGreaterThan(0.6);
  // By Pappus's theorem, for the polygon of the inlet's rim and the flat slices of the bend.
  const rim = points
    .filter(([x, y, z]) => y < -499.99 && Math.hypot(x - 150, z) > 49.99)
    .map(([x, , z]) => Math.atan2(z, x - 150))
    .toSorted((a, b) => a - b);
  const section = rim.reduce((sum, angle, i) => sum + (50 ** 2 / 2) * Math.sin(rim[(i + 1) % rim.length] - angle), 0);
  const inBend = points.filter(([x, y]) => x > -0.01 && y > -0.01);
  const slices = Math.round(inBend.length / points.filter(([, y]) => y < -499.99).length) - 1;
  expectAllNear([volume], section * (1000 + 150 * slices * Math.sin(Math.PI / 2 / slices)), 0.001);
  const fromCentreline = ([x, y, z]: number[]) => Math.hypot(Math.hypot(Math.max(x, 0), Math.max(y, 0)) - 150, z);
  expectAllNear(
    firstCells(cells, (point) => fromCentreline(point) > 49.99),
    1,
    0.01,
  );
});

test("a plate gets an O-grid round each hole, and 20-node cells", async ({ editor, page }) => {
  await editor.openPart(await plate());
  await nameGroup(editor, "clamped", [[0, 50, 5]], 1);
  await nameGroup(editor, "loaded", [[200, 50, 5]]);
  await editor.run("Fit box", { "Blocks x": "5" });
  await editor.split([200, 30, 10]);
  await editor.split([200, 70, 10]);
  await expect(editor.total("Blocks")).toHaveText("15 blocks");

  // Counts come first, while one sheet still runs along both sides of a frame.
  await editor.run("Cell size", { "Cell size": "10" });
  await page.keyboard.press("5");
  for (const [x, y, z, count] of [
    [200, 50, 10, 12],
    [60, 0, 10, 12],
    [140, 0, 10, 12],
    [200, 0, 5, 4],
  ]) {
    await editor.click([x, y, z]);
    await editor.type("Count across the sheet", `${count}\n`);
    await expect(editor.fact("Selection", "Cells")).toHaveText(`${count}, locked`);
    await page.keyboard.press("Escape");
  }

  const holes = [60, 140];
  const tops = holes.map((x): Vec3 => [x, 50, 10]);
  await editor.button("Block").click();
  await editor.command("O-grid");
  await editor.pick("Blocks", ...tops);
  await editor.pick("Open faces", ...tops);
  for (const x of holes) await editor.click([x, 50, 0], 1);
  await editor.apply();
  await editor.command("Delete blocks");
  for (const top of tops) await editor.click(top);
  await editor.apply();
  await editor.run("Associate");
  await expect(editor.total("Blocks")).toHaveText("21 blocks");

  await page.keyboard.press("z");
  for (const x of holes) {
    await editor.command("Grade");
    await editor.click([x + 11.4, 58.5, 10]);
    await editor.pick("Starting at", [x + 8.2, 55.7, 10]);
    await editor.type("Cells", "6");
    await editor.type("First cell", "1");
    await editor.apply();
  }
  await editor.command("Name group");
  await editor.button("All blocks for Blocks").click();
  await editor.type("Name", "steel");
  await editor.apply();

  const { points, cells } = readVtu((await editor.export("VTK", "Quadratic, 20 nodes")).buffer, 20);
  const fromHole = ([x, y]: number[]) => Math.hypot(Math.abs(x - 100) - 40, y - 50);
  // Round each hole: 5 rings of 48 corners and 48 mid-nodes, and 4 rings of mid-nodes between them.
  expect(points.filter((point) => fromHole(point) < 10 + 1e-6)).toHaveLength(2 * (5 * 96 + 4 * 48));
  expect(points.filter((point) => fromHole(point) < 10 - 1e-6)).toEqual([]);
  const { worst, volume } = measure(cells);
  expect(worst).toBeGreaterThan(0.6);
  expectAllNear([volume], 10 * (200 * 100 - 2 * 24 * 10 ** 2 * Math.sin(Math.PI / 24)), 1e-4);
  expectAllNear(
    firstCells(cells, (point) => fromHole(point) < 10.001),
    1,
    0.01,
  );
  const { clamped, loaded } = patchesOf(await editor.export("OpenFOAM"));
  const cellsAt = (end: number) => cells.filter((cell) => cell.some(([x]) => Math.abs(x - end) < 1e-6)).length;
  expect([clamped, loaded]).toEqual([cellsAt(0), cellsAt(200)]);
});

test("a T-junction gets one unbroken wall layer", async ({ editor }) => {
  await editor.openPart(await tee());
  await nameGroup(editor, "inlet", [[-200, 0, 0]], 1);
  await nameGroup(editor, "outlet", [[200, 0, 0]]);
  await nameGroup(editor, "inlet2", [[0, 0, 200]]);
  await nameGroup(editor, "wall", [
    [100, -50, 0],
    [0, -25, 120],
  ]);
  await addBox(editor, [-200, -40, -30], [200, 40, 30]);
  for (const x of [-18, 18]) await editor.split([x, -40, -30]);
  for (const y of [-15, 15]) await editor.split([200, y, -30]);
  await editor.command("Extrude");
  await editor.click([0, 0, 30]);
  await editor.type("Distance", "170");
  await editor.apply();
  await editor.run("Associate");
  await editor.run("O-grid");
  await expect(editor.total("Blocks")).toHaveText("37 blocks");
  await editor.run("Cell size", { "Cell size": "12" });
  await editor.run("Optimise blocks");
  const layer = await editor.command("Boundary layer");
  await layer.getByText("More options").click();
  await layer.getByRole("checkbox", { name: "Run on into the next sheets" }).uncheck();
  await editor.type("First cell", "0.2");
  await editor.apply();

  const { cells } = readVtu((await editor.export("VTK")).buffer);
  const { worst, volume } = measure(cells);
  expect(worst).toBeGreaterThan(0.3);
  // The branch adds its length above the crown, and the sliver between that and the saddle.
  // The flat faces of cells this coarse cut off between 0.5% and 2.5%.
  expectAllNear([volume], 0.985 * Math.PI * (50 ** 2 * 400 + 25 ** 2 * 151.6), 0.01);
  const isOnWall = ([x, y, z]: number[]) =>
    (Math.abs(Math.hypot(y, z) - 50) < 0.01 && (z < 0 || Math.hypot(x, y) > 24.99)) ||
    (Math.abs(Math.hypot(x, y) - 25) < 0.01 && z > 0 && Math.hypot(y, z) > 49.99);
  expectAllNear(firstCells(cells, isOnWall), 0.2, 0.01);
});

test("an aerofoil's point list gets a C-grid that is sized by y+", async ({ editor }) => {
  await editor.openPart(aerofoil());
  await editor.run("Profile grid", { "Far field": "50" });
  const flow = { "y+": "1", Speed: "45", "Reference length": "1", Viscosity: "1.5e-5" };
  await editor.run("Boundary layer", flow);

  const { points, cells } = readVtu((await editor.export("VTK")).buffer);
  expect(measure(cells).worst).toBeGreaterThan(0.7);
  expect(points.reduce((most, [, y]) => Math.max(most, y), 0)).toBeCloseTo(50, 3);
  expect(points.reduce((sum, [, y]) => sum + y, 0) / points.length).toBeCloseTo(0, 4);
  const isOnWall = ([x, y]: number[]) => x > 0.1 && x < 0.9 && Math.abs(Math.abs(y) - nacaHalfThickness(x)) < 2e-6;
  const atMidChord = cells.filter((cell) => cell.every(([x]) => x > 0.1 && x < 0.9));
  // A flat plate has a friction coefficient of 0.0031 at this Reynolds number, so y+ is 1 at 8.5 micrometres.
  const [least] = firstCells(atMidChord, isOnWall);
  expect(least).toBeGreaterThan(7e-6);
  expect(least).toBeLessThan(2 * 1e-5);
  expectAllNear(firstCells(atMidChord, isOnWall), least, 0.01);
  expect(Object.keys(patchesOf(await editor.export("OpenFOAM"))).toSorted()).toEqual([
    "farfield",
    "frontAndBack",
    "outlet",
    "wall",
  ]);
});

test("a re-entry body's meridian is blocked, revolved with a cap, and graded from a micrometre", async ({ editor }) => {
  await editor.openPart(await meridian());
  const xy = (x: number, y: number): Vec3 => [x, y, 0];
  for (const end of [
    [xy(0, 0), xy(-50, 0)],
    [xy(1300, 334), xy(1300, 582)],
  ]) {
    await editor.command("Add block");
    await editor.pick("Geometry points", ...end, xy(130, 240), JOIN);
    await editor.apply();
  }
  await editor.run("Associate");
  await editor.split(xy(23, 80));
  await editor.split(xy(713, 241));
  await nameGroup(editor, "wall", [xy(6, 42), xy(68, 126), xy(400, 191), xy(1000, 286)]);
  await nameGroup(editor, "outlet", [xy(1300, 450)]);
  const sweep = await editor.command("Sweep geometry");
  await sweep.getByRole("combobox", { name: "Kind" }).selectOption("Revolve");
  await editor.apply();
  await editor.run("Associate");
  for (const [title, field] of [
    ["Wall layer", "Faces"],
    ["Curve blocks", "Normal to"],
  ]) {
    const form = await editor.command(title);
    await form.getByRole("combobox", { name: `Group for ${field}` }).selectOption("wall");
    await editor.apply();
  }
  await editor.run("Cell size", { "Cell size": "120" });
  await editor.run("Boundary layer", { "First cell": "0.001", Growth: "1.5" });

  const { cells, blocks } = readVtu((await editor.export("VTK")).buffer);
  expect(new Set(blocks).size).toBe(26);
  expect(measure(cells).worst).toBeGreaterThan(0.5);
  const cone = (9 * Math.PI) / 180;
  const fromBody = ([x, y, z]: number[]) => {
    const [along, out] = [x - 150, Math.hypot(y, z)];
    const onNose = along * Math.cos(cone) + out * Math.sin(cone) < 0;
    return (onNose ? Math.hypot(along, out) : out * Math.cos(cone) - along * Math.sin(cone)) - 150;
  };
  expectAllNear(
    firstCells(cells, (point) => fromBody(point) < 3e-4),
    0.001,
    0.01,
  );
});
