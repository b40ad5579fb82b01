import { expect } from "@playwright/test";
import {
  BLOCK_MANIFOLD,
  BRANCHES,
  FIRST_CELL,
  manifold,
  REVISED_BRANCHES,
  stepFile,
} from "../test/support/manifold.ts";
import { binaryStl, boxSoup } from "../test/support/parts.ts";
import type { EditorPage, NamedFile } from "./support/editorPage.ts";
import { firstCells, measure, readVtu } from "./support/readVtu.ts";
import { test } from "./support/test.ts";

const part = async (name: string, branches = BRANCHES) => ({
  name,
  buffer: Buffer.from(await stepFile(manifold(branches))),
});

async function pressFileButton(editor: EditorPage, file: NamedFile): Promise<void> {
  const choosing = editor.page.waitForEvent("filechooser");
  await editor.section("Steps").getByRole("listitem").first().hover();
  await editor.button("Replace the file of step 1 by a revised one").click();
  await (await choosing).setFiles({ ...file, mimeType: "application/octet-stream" });
}

/** The names in a Gmsh file's table of groups. */
const groupsOf = ({ buffer }: NamedFile) =>
  /\$PhysicalNames([^$]*)/.exec(buffer.toString("latin1"))?.[1].match(/"[^"]+"/g);

async function scriptOf(editor: EditorPage): Promise<string> {
  await editor.button("Script").click();
  const text = await editor.page.getByRole("dialog").getByRole("textbox").inputValue();
  await editor.page.keyboard.press("Escape");
  return text;
}

test("a manifold with wall layers follows a branch that is a third wider and has moved", async ({ editor }) => {
  test.slow();
  const results = editor.section("Results");
  const script = [{ do: "open", file: "manifold.step" }, ...BLOCK_MANIFOLD].map((line) => JSON.stringify(line));
  await editor.open({ name: "manifold.jsonl", buffer: Buffer.from(script.join("\n")) }, await part("manifold.step"));
  await expect(editor.total("Blocks")).toHaveText("63 blocks", { timeout: 90_000 });
  await editor.idle();
  const steps = await scriptOf(editor);
  const groups = groupsOf(await editor.export("Gmsh"));
  expect(groups).toEqual(expect.arrayContaining(['"wall"', '"inlet"', '"outlet"', '"port1"', '"port2"']));

  await pressFileButton(editor, await part("revised.step", REVISED_BRANCHES));
  await expect(results).toContainText("Surfaces matched: 7 of 7", { timeout: 90_000 });
  await expect(results).not.toContainText("no match");
  await editor.idle();
  expect(await scriptOf(editor)).toBe(
    `${steps}{"do":"replacePart","file":"revised.step","step":${script.length + 1}}\n`,
  );

  expect(groupsOf(await editor.export("Gmsh"))).toEqual(groups);
  const { points, cells } = readVtu((await editor.export("VTK")).buffer);
  expect(measure(cells).worst).toBeGreaterThan(0.4);
  const [, { x, radius }] = REVISED_BRANCHES;
  const reach = (point: number[]) => Math.hypot(point[0] - x, point[1]);
  const isInBranch = (point: number[]) => point[0] > 0 && point[2] > 0.8;
  expect(Math.max(...points.filter(isInBranch).map(reach))).toBeCloseTo(radius, 6);
  const lengths = firstCells(
    cells.filter((cell) => cell.every(isInBranch)),
    (point) => reach(point) > radius - 1e-6,
  );
  for (const length of [lengths[0], lengths[lengths.length - 1]]) expect(length / FIRST_CELL).toBeCloseTo(1, 1);
});

test("a part that is opened over work starts a project, and can replace the old part instead", async ({ editor }) => {
  const bar = (name: string, length: number) => ({
    name,
    buffer: Buffer.from(binaryStl(boxSoup([0, 0, 0], [length, 2, 1]))),
  });
  const steps = editor.section("Steps").getByRole("listitem");
  const lines = [
    { do: "open", file: "short.stl", unit: "mm" },
    { do: "fitBox" },
    { do: "associate" },
    { do: "size", size: 1 },
  ];
  await editor.runScript("bar", lines, bar("short.stl", 4));
  await editor.open(bar("long.stl", 7));
  await expect(steps).toHaveCount(1);
  await expect(editor.section("Results")).toContainText("bar is as you left it");
  await editor.button("Replace its part instead").click();
  await expect(steps).toHaveCount(5);
  await expect(editor.total("Cells")).toHaveText("14 cells");
});
