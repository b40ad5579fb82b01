import { expect, test } from "vitest";
import { scriptOf } from "../../src/commands/document.ts";
import { openProject, saveProject } from "../../src/commands/project.ts";
import { runCut, setCutting } from "../../src/editor/tools/dualSheets.ts";
import { redo, undo } from "../../src/editor/documentActions.ts";
import { openFiles } from "../../src/editor/fileActions.ts";
import { nextStep } from "../../src/editor/nextStep.ts";
import { createEditor } from "../../src/editor/store.ts";
import { resize } from "../../src/editor/view/viewActions.ts";
import { range } from "../../src/kernel/numerics/scalar.ts";
import { pointAt, type Vec3 } from "../../src/kernel/numerics/vec3.ts";
import { indexSums, singularitiesOf } from "../../src/kernel/quality/singularities.ts";
import { regularPrism } from "../support/solids.ts";
import { bench, grid, near, Workbench } from "../support/workbench.ts";
import { click, localBackend } from "./support.ts";

const { vertices, surfaces } = regularPrism(4);
const BOX = [
  ...range(vertices.length / 3).map((i) => `v ${pointAt(vertices, i).join(" ")}`),
  ...surfaces.flatMap(({ triangles }) =>
    range(triangles.length / 3).map(
      (i) =>
        `f ${pointAt(triangles, i)
          .map((vertex) => vertex + 1)
          .join(" ")}`,
    ),
  ),
].join("\n");

async function boxBench() {
  const workbench = new Workbench();
  workbench.files.set("box.obj" as never, new TextEncoder().encode(BOX));
  return workbench;
}

test("clicks add and move sheets, which undo, save and replay", async () => {
  const editor = createEditor(localBackend());
  resize(editor, { width: 900, height: 700 });
  await openFiles(editor, [new File([BOX], "box.obj")]);
  await runCut(editor, "frameField", { tetrahedra: 1000 });
  const clicked = async (place: Vec3) => {
    click(editor, place);
    await editor.queue;
    return editor.getState();
  };
  const { offers } = (await clicked([0.1, 0, 2])).cutting;
  for (const { at, normal } of offers) await runCut(editor, "addDualSheet", { at, normal });
  expect(editor.getState().cutsView).toMatchObject({ broken: [], blocks: 1, hint: null });
  await runCut(editor, "removeDualSheet", { sheet: 2 });
  expect(editor.getState().cutsView).toMatchObject({
    broken: [{ count: 4, grave: true }],
    hint: { sheet: { ok: true } },
  });
  expect(nextStep(editor.getState()).does).toBe("cutAtHint");
  await undo(editor);
  expect(nextStep(editor.getState()).does).toBe("makeBlocks");
  setCutting(editor, { moving: 0 });
  const moved = (await clicked([-0.2, 0.1, 2])).document.cuts?.plan.sheets[0];
  expect(moved).toMatchObject({ at: [expect.closeTo(-0.2), expect.closeTo(0.1), 2], normal: offers[0].normal });
  await runCut(editor, "makeBlocks");
  await undo(editor);
  await redo(editor);
  const { document, cutting } = editor.getState();
  expect([document.blocking.hexes.length, cutting.placing]).toEqual([8, false]);

  const again = await (await boxBench()).run(
    ...scriptOf(document)
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)),
  );
  expect(again.blocking.points).toEqual(document.blocking.points);
  const { blobs } = again.services;
  expect((await openProject(await saveProject(again.document, blobs), "box.hexw", blobs)).cuts).toEqual(
    JSON.parse(JSON.stringify(document.cuts)),
  );
});

test("what cannot be done is refused with its cause", async () => {
  const box = await (await boxBench()).run({ do: "open", file: "box.obj" }, { do: "frameField", tetrahedra: 1000 });
  const messages = [];
  for (const line of [
    { do: "makeBlocks" },
    { do: "addDualSheet", at: [9, 9, 9], normal: [0, 0, 1] },
    { do: "removeDualSheet", sheet: 1 },
    { do: "relaxField", line: [0, 0, 1] },
  ])
    messages.push((await box.refusal(line)).message);
  expect(messages).toEqual([
    expect.stringMatching(/more than one corner.* Try a sheet through/),
    "(9, 9, 9) is not in the part.",
    "There is no sheet 1: the list holds 0.",
    "The field has no singular line to relax.",
  ]);
  box.files.set("box.obj" as never, new TextEncoder().encode(BOX.slice(0, BOX.lastIndexOf("\n"))));
  await box.run({ do: "open", file: "box.obj" });
  expect((await box.refusal({ do: "frameField" })).message).toMatch(/closed surface|Close its holes/);
});

test.each([
  ["a cube", undefined, [3, 0, 3]],
  ["a cylinder's O-grid", [near(0.5, 0.5, 0), near(0.5, 0.5, 1)], [1, 0, 1]],
  ["a pillowed cube", [], [1, 4, 5]],
])("the indices of the nodes of %s add up to those of its arcs", async (_, open, sums) => {
  const blocks = await bench(grid(1, 1, 1), ...(open ? [{ do: "ogrid" as const, open }] : []));
  expect(indexSums(singularitiesOf(blocks.topology))).toEqual(sums);
  expect((await blocks.findings({ do: "singularities" })).at(-1)?.value).toBe(0);
});
