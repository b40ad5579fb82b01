import { expect, test } from "vitest";
import { exportMesh } from "../../src/commands/export/exportMesh.ts";
import { openProject, saveProject } from "../../src/commands/project.ts";
import { memoryBlobs } from "../../src/commands/services.ts";
import { openFiles } from "../../src/editor/fileActions.ts";
import { editStep } from "../../src/editor/history/editStep.ts";
import { sliceRecipe } from "../../src/editor/history/recipe.ts";
import { createEditor } from "../../src/editor/store.ts";
import { joinChunks } from "../../src/formats/bytes/chunks.ts";
import { parseDictionary } from "../../src/formats/openfoam/dictionary.ts";
import { textOf } from "../../src/formats/openfoam/scopes.ts";
import { tokenise } from "../../src/formats/openfoam/tokens.ts";
import { blockCount } from "../../src/kernel/blocking/blocking.ts";
import { unwrap } from "../../src/kernel/refusal.ts";
import { localBackend } from "../editor/support.ts";
import { CUBE, CURVED, cube, ROOF, STRAIGHT } from "../support/dictionaries.ts";
import { meshVolume, near, Workbench } from "../support/workbench.ts";

const FILE = "case/system/blockMeshDict";
const OPEN = { do: "open", file: FILE } as const;
const bytesOf = (text: string) => new TextEncoder().encode(text);

function given(text: string, others: Record<string, string> = {}) {
  const work = new Workbench();
  const files = { [FILE]: text, "case/constant/triSurface/roof.stl": ROOF, ...others };
  for (const [name, content] of Object.entries(files)) work.files.set(name, bytesOf(content));
  return work;
}

const opened = (text: string, others?: Record<string, string>) => given(text, others).run(OPEN);

async function written(work: Workbench, format: "openfoam" | "blockmesh", name: string) {
  const { files } = await exportMesh(work.document, work.services.blobs, { format, ascii: true });
  return new TextDecoder().decode(joinChunks(files.find(({ path }) => path.endsWith(name))?.chunks ?? []));
}

test.each([
  ['x #calc "7/2";', "3"],
  ['a 7.0; x #calc "$a/2";', "3.5"],
  ["x #eval{ 7/2 };", "3.5"],
  ['a 3; x #eval "-$a + 2*(1 + $a) /* why */";', "5"],
  ["x #calc #{ Foam::cos(constant::mathematical::pi) < 0 ? max(1, 2) : 0 #};", "2"],
  ["a 2; x (-$a #neg $a ${{ $a * $a }});", "(-2 -2 4)"],
  ["a { b 1; c { d $..b; e $../b; } } x ($a.c.d $:a.c.e $/a/b $!a/b);", "(1 1 1 1)"],
  ["a { b 1; } a { c 2; } d { $a; b 3; } x ($a.b $d.b $d.c);", "(1 3 2)"],
  ["which two; v_two 2; x ${v_$which};", "2"],
  ["x 1; // x 2;\r/* x 3; */ y 4; #remove y", "1"],
])("%s gives %s", (text, expected) => {
  const { entries } = parseDictionary(tokenise(bytesOf(text), "file"), "file");
  expect(entries.get("x")?.items.map(textOf)).toEqual([expected]);
});

test("multi-grading shares the cells as blockMesh does, and scale applies", async () => {
  const work = await opened(cube("scale 10;", "(5 1 1) simpleGrading (((1 1 4) (1 1 -2)) 1 1)"));
  const xs = [...new Set((await work.nodes()).map(([x]) => Number(x.toFixed(9))))].sort((a, b) => a - b);
  // Both halves round up to three cells, and the first gives one back.
  expect(xs.slice(0, 3)).toEqual([0, 1, 5]);
  expect((xs[5] - xs[4]) / (xs[3] - xs[2])).toBeCloseTo(0.5, 7);
});

test.each(["(0.6 0.8 Z)", "origin (0 0 Z)", "90 (0 0 1)"])("the arc %s becomes a true circle", async (form) => {
  const arcs = [`arc 1 3 ${form.replace("Z", "0")}`, `arc 5 7 ${form.replace("Z", "1")}`].join(" ");
  const corners = [0, 1].map((z) => `(0 0 ${z}) (1 0 ${z}) (0.4 0.4 ${z}) (0 1 ${z})`).join(" ");
  const text = `vertices (${corners} (0.2 0 0) (0 0.2 0) (0.2 0 1) (0 0.2 1)); edges (${arcs});
    blocks (hex (8 1 3 9 10 5 7 11) (2 9 1));`;
  const work = await opened(text);
  expect((await work.geometry()).curves.map(({ exact }) => exact?.shape.kind)).toEqual(["circle", "circle"]);
  expect(meshVolume(await work.mesh())).toBeCloseTo((9 * Math.sin(Math.PI / 18)) / 2 - 0.02, 9);
});

test("a projected face follows its sphere through a split and a finer mesh", async () => {
  const work = await opened(CURVED["a face on a sphere"]);
  await work.run({ do: "split", edge: near(0.5, 0, 0) }, { do: "scaleCounts", factor: 1.5 });
  const radii = (await work.nodes()).map(([x, y, z]) => Math.hypot(x - 0.5, y - 0.5, z - 0.5));
  expect(radii.filter((radius) => Math.abs(radius - Math.sqrt(0.75)) < 1e-9)).toHaveLength(37 * 37 + 4);
});

test("edges are projected on to an STL file", async () => {
  const work = await opened(CURVED["edges on an STL file"]);
  expect(meshVolume(await work.mesh())).toBeCloseTo(1.125, 3);
});

test("only the sheet with two edges between the same vertices is split", async () => {
  const work = await opened(STRAIGHT["two edges between the same vertices"]);
  expect([blockCount(work.blocking), (await work.mesh()).cellCount]).toEqual([12, 600]);
  expect(work.warnings).toEqual([expect.stringContaining("were split")]);
});

test("cyclics become a pair, and other types reach the polyMesh through a saved project", async () => {
  const work = await opened(STRAIGHT["cyclic patches"]);
  expect(work.blocking.periodic).toEqual([{ from: 1, to: 2, motion: { kind: "translation", by: [1, 0, 0] } }]);
  work.document = await openProject(await saveProject(work.document, work.services.blobs), "p", memoryBlobs());
  expect(await written(work, "openfoam", "boundary")).toMatch(/type mappedWall;\s+sampleMode nearestCell;/);
  await work.run({ do: "group", name: "lid", type: "outlet", faces: [near(0.5, 0.5, 1)] });
  expect(await written(work, "openfoam", "boundary")).not.toContain("sampleMode");
});

test("cyclics that differ are refused", async () => {
  const work = given(STRAIGHT["cyclic patches"].replace("(1 1 1) (0 1 1)", "(1 1 2) (0 1 1)"));
  expect((await work.refusal(OPEN)).message).toMatch(/line 4: the cyclic patch "left" has no neighbourPatch/);
});

test("refining a 2D case keeps its one layer", async () => {
  const walls = "boundary (walls { type wall; faces ((0 4 7 3) (1 2 6 5) (0 1 5 4) (3 7 6 2)); });";
  const work = await (await opened(cube(walls, "(2 3 1)"))).run({ do: "scaleCounts", factor: 2 });
  expect((await work.mesh()).cellCount).toBe(24);
});

test("the writer gives simple blocks, gradings and arcs back as they were", async () => {
  const text = await written(await opened(CURVED["a turned cyclic sector"]), "blockmesh", "blockMeshDict");
  expect(text).toContain("hex (0 1 2 3 4 5 6 7) (4 24 2) simpleGrading (3 1 1)");
  expect(text.match(/^ +arc /gm)).toHaveLength(4);
});

test("a case folder opens, and what it includes is kept for replays", async () => {
  const work = given('#include "parts/all"\n#includeIfPresent "absent"', {
    "case/system/parts/all": '#include "<constant>/size"\n#include "../cube"',
    "case/constant/size": "n 5;",
    "case/system/cube": cube("", "($n $n $n)"),
  });
  await work.run({ do: "open", file: "case" }, { do: "scaleCounts", factor: 2 }, OPEN);
  expect((await work.mesh()).cellCount).toBe(125);
  const { steps, files } = work.document;
  expect(sliceRecipe({ steps, files }, 0, 2).files).toHaveLength(4);
  const backend = localBackend();
  const held = await Promise.all(
    files.map(async (file) => {
      const bytes = await work.services.blobs.get(file.blob);
      return { ...file, ...unwrap(await backend("interactive", {}, "holdFile", new File([bytes], file.name))) };
    }),
  );
  expect(unwrap(await backend("interactive", {}, "replay", { steps, files: held }))).toEqual(work.document);
});

test("the editor reads the files that were dropped with a dictionary, and no others", async () => {
  const editor = createEditor(localBackend());
  const main = new File([`#include "../parts/blockMeshDict.cube"`], "blockMeshDict");
  await openFiles(editor, [main]);
  expect(editor.getState().refusal?.message).toMatch(/line 1: an included file is missing/);
  await openFiles(editor, [new File([cube()], "blockMeshDict.cube"), main]);
  expect(editor.getState().document.files).toHaveLength(2);
  expect(blockCount(editor.getState().document.blocking)).toBe(1);
  await editStep(editor, 0);
  const offered = Object.values(editor.getState().form?.files ?? {});
  expect(offered.map(({ name }) => name)).toEqual(["blockMeshDict", "../parts/blockMeshDict.cube"]);
});

const BOMB = Array.from({ length: 40 }, (_, i) => `a${i + 1} ($a${i} $a${i});`).join(" ");
const TWO = `vertices ((0 0 0) (1 0 0) (1 1 0) (0 1 0) (0 0 1) (1 0 1) (1 1 1) (0 1 1) (0 0 2) (1 0 2) (1 1 2) (0 1 2));
  blocks (hex (0 1 2 3 4 5 6 7) (2 2 2)\nhex (4 5 6 7 8 9 10 11)`;

test.each([
  [cube("edges #codeStream { code #{ exit(1); #}; };"), /line 3: #codeStream/],
  [cube('x #calc "system(1)";'), /line 3: .*"system" is not arithmetic/],
  [cube('x #calc "constructor(1)";'), /line 3: .*"constructor" is not arithmetic/],
  [cube("x #eval{ 1/0 };"), /line 3: .*not a finite number/],
  [cube("mergePatchPairs ((a b));"), /line 3: no patch is named "a"/],
  [cube().replace("4 5 6 7", "4 4 4 4"), /line 2: this is a collapsed block, but not a prism/],
  [cube().replace("(0 1 1)", "(0 0 1)"), /line 2: this is a collapsed block/],
  [cube().replace("0 1 2 3 4 5 6 7", "4 5 6 7 0 1 2 3"), /line 2: this block is inside out/],
  [cube().replace("6 7", "6 8"), /line 2: there is no vertex 8/],
  [cube().slice(0, -12), /line 2: .*cut off/],
  [cube("/* never"), /line 3: a comment is never closed/],
  [cube("", "(2 0 2)"), /line 2: a whole count of cells.*"0"/],
  [cube("", "(2 2 2) simpleGrading (1 1)"), /line 2: a grading of 1, 3 or 12 items/],
  [cube("", "($n 2 2)"), /line 2: "\$n" is not defined/],
  [cube("patches (wall w ((0 1 2 6)));"), /line 3: the face \(0 1 2 6\) is not on the outside/],
  [cube("patches (wall a ((0 1 2 3)) wall b ((3 2 1 0)));"), /line 3: .*in the patch "a" already/],
  [cube('boundary (a { type x; note "#codeStream"; faces (); });'), /line 3: .*could run code/],
  [cube("faces (project (0 1 2 3) ball);"), /line 3: "geometry" has no surface "ball"/],
  [cube("geometry { s { type triSurfaceMesh; } } faces (project (0 1 2 3) s);"), /line 3: the surface "s" is missing/],
  [cube('#include "blockMeshDict"'), /line 3: the includes form a cycle/],
  [cube("#if 1"), /line 3: #if has no #endif/],
  [`a0 1; ${BOMB}`, /line 1: the macros grow/],
  [`a ${"(".repeat(1e5)}`, /line 1: brackets are nested too deeply/],
  [`${TWO} (3 2 2));`, /line 3: this block has 3 cells on the edge \(4 5\), where the block on line 2 has 2/],
  [CUBE, /"blocks" is missing/],
])("bad input %# is refused with its place and cause", async (text, message) => {
  expect((await given(text).refusal(OPEN)).message).toMatch(message);
});
