import { expect, test } from "vitest";
import { exportMesh } from "../../src/commands/export/exportMesh.ts";
import { joinChunks } from "../../src/formats/bytes/chunks.ts";
import { parseDictionary } from "../../src/formats/openfoam/dictionary.ts";
import { textOf } from "../../src/formats/openfoam/scopes.ts";
import { tokenise } from "../../src/formats/openfoam/tokens.ts";
import { interfacesOf } from "../../src/kernel/blocking/groups/groups.ts";
import { boundsOf } from "../../src/kernel/numerics/bounds.ts";
import { CUBE, cube, DOMED, mergedCubes, WEDGE } from "../support/dictionaries.ts";
import { meshVolume, near, Workbench } from "../support/workbench.ts";

const OPEN = { do: "open", file: "blockMeshDict" } as const;
const bytesOf = (text: string) => new TextEncoder().encode(text);

function given(text: string, others: Record<string, string> = {}) {
  const work = new Workbench();
  for (const [name, content] of Object.entries({ blockMeshDict: text, ...others }))
    work.files.set(name, bytesOf(content));
  return work;
}

const close = (point: readonly number[]) => point.map((x) => expect.closeTo(x, 9));
const boundsOfMesh = async (work: Workbench) => boundsOf((await work.nodes()).flat());

test.each([
  ['n 9; x #calc "$<scalar>n / 2";', 4.5],
  ['n 9.0; x #calc "$<label>n / 2";', 4],
  ['a { n 9; } x #calc "$<scalar>{a/n}/2";', 4.5],
  ['turn 60 [deg]; x #calc "8*cos($<scalar>turn)";', 4],
  ['side [cm] 250; x #calc "$side/2";', 1.25],
  ["fine yes;\n#if $fine\nx 1;\n#else\nx 2;\n#endif", 1],
  ["n 3;\n#if #eval{ $n > 5 }\nx 1;\n#elif ${{ $n > 2 }}\nx 2;\n#else\nx 3;\n#endif", 2],
  ["kind b;\n#ifeq $kind a\n#if on\nx 1;\n#else\nx #codeStream {};\n#endif\n#else\nx 3;\n#endif", 3],
  ["n 2.0; x\n#ifeq $n 2\n7\n#endif\n;", 7],
])("%j gives %d", (text, expected) => {
  const { entries } = parseDictionary(tokenise(bytesOf(text), "file"), "file");
  expect(entries.get("x")?.items.map(textOf).map(Number)).toEqual(close([expected]));
});

test("an include may be named by a variable, and one in a branch not taken is not read", async () => {
  const text = `size fine;\n#if no\n#include "absent"\n#endif\n#include "\${size}Cells"\n${cube("", "$cells")}`;
  const work = await given(text, { fineCells: "cells (5 5 5); solver simpleFoam;" }).run(OPEN);
  expect((await work.mesh()).cellCount).toBe(125);
});

test("units scale a dictionary, once", async () => {
  const work = await given(cube("units [cm];")).run({ ...OPEN, unit: "cm" });
  expect([work.document.unit, (await boundsOfMesh(work)).max]).toEqual(["m", close([0.01, 0.01, 0.01])]);
});

test.each([
  ["transform { origin (1 2 3); rotation none; }", [2, 4, 6], [4, 6, 8]],
  ["transform { origin (1 0 0); e1 (0 1 0); e3 (0 0 1); }", [0, 0, 0], [2, 2, 2]],
  ["transform { rotation { type axes; e3 (1 0 0); e1 (0 -1 0); } }", [0, -2, -2], [2, 0, 0]],
  ["prescale (3 1 1); transform { rotation { type axisAngle; axis (0 0 1); angle 90; } }", [-2, 0, 0], [0, 6, 2]],
])("%s comes between prescale and scale", async (transform, min, max) => {
  const work = await given(cube(`scale 2; ${transform}`)).run(OPEN);
  expect(await boundsOfMesh(work)).toEqual({ min: close(min), max: close(max) });
});

test("arcs and surfaces go with a transform, and an angle may have a unit", async () => {
  const plain = await given(`${DOMED} edges (arc 0 1 90 (0 0 1));`).run(OPEN);
  const turned = "transform { origin (5 0 0); rotation { type axisAngle; axis (1 2 3); angle 50; } }";
  const moved = await given(`${DOMED} edges (arc 0 1 0.25 [rot] (0 0 1)); ${turned}`).run(OPEN);
  expect(meshVolume(await moved.mesh())).toBeCloseTo(meshVolume(await plain.mesh()), 6);
});

test("any word may stand before a grading", async () => {
  const work = await given(cube("", "(2 1 1) stretch (3 1 1)")).run(OPEN);
  expect((await work.nodes()).map(([x]) => x)).toContainEqual(expect.closeTo(0.25));
});

test("the inside of a projected face is on its surface, though its edges are not, after a split too", async () => {
  const work = await given(DOMED).run(OPEN);
  const onBall = async () =>
    (await work.nodes()).filter(([x, y, z]) => Math.abs(Math.hypot(x - 0.5, y - 0.5, z + 0.4) - 1.65) < 1e-9);
  expect(await onBall()).toHaveLength(7 * 7);
  expect((await work.nodes()).filter(([, , z]) => z === 1)).toHaveLength(4 * 8);
  await work.run({ do: "split", edge: near(0.5, 0, 0) });
  expect(await onBall()).toHaveLength(7 * 7);
});

test("mergePatchPairs joins sides that match, and makes an interface of those that do not", async () => {
  const joined = await given(mergedCubes("(2 3 2)")).run(OPEN);
  const { nodeCount, patches } = await joined.mesh();
  expect([nodeCount, patches.map(({ name }) => name), joined.warnings]).toEqual([5 * 4 * 3, ["walls"], []]);
  for (const block of ["(2 4 2)", "(2 3 2) simpleGrading (1 2 1)"]) {
    const { blocking } = await given(mergedCubes(block)).run(OPEN);
    expect(interfacesOf(blocking).map((sides) => sides.map(({ name }) => name))).toEqual([["near", "far"]]);
  }
});

test("a collapsed block is written with repeated vertices, and opens again", async () => {
  const work = await given(WEDGE).run(OPEN);
  const { files } = await exportMesh(work.document, work.services.blobs, { format: "blockmesh" });
  const text = new TextDecoder().decode(joinChunks(files[0].chunks));
  expect(text).toContain("hex (0 1 2 3 0 1 4 5) (3 5 1) simpleGrading (1 2 1)");
  expect(meshVolume(await (await given(text).run(OPEN)).mesh())).toBeCloseTo(meshVolume(await work.mesh()), 12);
});

test("variables that nothing uses, and an empty list after a missing semicolon, do no harm", async () => {
  const work = await given(cube("spare 3; box { x (1 2); } fastMerge yes; edges () mergePatchPairs ();")).run(OPEN);
  expect([(await work.mesh()).cellCount, work.warnings]).toEqual([24, []]);
});

test("a patch with no faces makes no group, which would stop the export", async () => {
  const work = await given(cube("boundary (later { type wall; faces (); });")).run(OPEN);
  expect(work.blocking.groups.map(({ name }) => name)).toEqual(["defaultFaces"]);
  expect(work.warnings).toEqual([expect.stringMatching(/line 3: the patch "later" has no faces/)]);
});

const STACKED = `${CUBE.replace("(0 1 1))", "(0 1 1) (0 0 2) (1 0 2) (1 1 2) (0 1 2))")}blocks (hex (0 1 2 3 4 5 6 7) (4 2 2)\n`;

test.each([
  [cube("Scale 2;"), /line 3: "Scale" has the wrong capitals/],
  [cube("convertToMetres 0.1;"), /line 3: "convertToMetres" is not a keyword/],
  [cube("mirror yes;"), /line 3: "mirror" is not a keyword/],
  [cube("lengths [mm];"), /line 3: "lengths" is not a keyword/],
  [`my first box\n${cube()}`, /line 1: "my" lacks its ";" or is stray text, so "vertices"/],
  [`scale 0.1\n${cube()}`, /line 1: "scale" lacks its ";"/],
  [`n 4\nm 5;\n${cube("", "($n $m 1)")}`, /line 1: "n" lacks its ";"/],
  [`sizes\nn 4;\n${cube("", "($n 1 1)")}`, /line 1: "sizes" lacks its ";" or is stray text, so "n" is never/],
  [cube("edges () patches (wall a ((0 1 2 3)));"), /line 3: "edges" lacks its ";"/],
  [cube("defaultPatch { name a type wall; }"), /line 3: ";" was expected, but here is "type"/],
  [cube("defaultPatch { type wall }"), /line 3: this entry lacks its ";"/],
  [cube("defaultPatch { kind wall; }"), /line 3: the entry "kind" is not supported/],
  [cube("scale 1 [mm];"), /line 3: ";" was expected, but here is a unit/],
  [cube("scale 2; units [mm];"), /line 3: "units" and "scale" give different scales/],
  [cube("units [deg];"), /line 3: the unit "\[deg\]" is not known/],
  [cube().replace("(1 0 0)", "(1 [mm] 0 0)"), /line 1: a unit is not supported inside a list/],
  [cube("edges (arc 0 2 (1 1 1));"), /line 3: no block has the edge \(0 2\)/],
  [cube("", "(3 1 1) simpleGrading (((1 1 1) (1 99 1)) 1 1)"), /line 2: a section of the grading gets none/],
  [`${STACKED}hex (4 5 6 7 8 9 10 11) (4 2 2) simpleGrading (5 1 1));`, /line 3: .*unlike the block on line 2/],
  [cube("patches (wall a ((0 1 2 3))); boundary (b { type wall; faces (); });"), /line 3: .*passes over "boundary"/],
  [DOMED.replace("radius", "scale (1 2 1); radius"), /line 3: the entry "scale" is not supported/],
  [cube("transform { rotation { type euler; } }"), /line 3: rotations of the type "euler"/],
  [cube('a 1; #remove "a.*"'), /line 3: #remove is supported with plain names/],
  [cube("#if maybe\n#endif"), /line 3: "maybe" is neither true nor false/],
  [cube("#if 1 > 2\n#endif"), /line 3: #if takes one value/],
  [cube("#else"), /line 3: #else has no #if/],
  [mergedCubes("(2 3 2)", 0.5), /mergePatchPairs .* "near" reaches beyond "far"/],
])("what could change the mesh is not passed over: %#", async (text, message) => {
  expect((await given(text).refusal(OPEN)).message).toMatch(message);
});
