import { expect, test } from "vitest";
import { sheetRow } from "../../src/editor/sheetRows.ts";
import { cellCounts } from "../../src/kernel/blocking/grading/counts.ts";
import { near, patchAreas, Workbench } from "../support/workbench.ts";

function plate() {
  const work = new Workbench();
  const text = "v 0 0 0\nv 3 0 0\nv 3 3 0\nv 0 3 0\nf 1 2 3\nf 1 3 4\n";
  (work.files as Map<string, Uint8Array>).set("plate.obj", new TextEncoder().encode(text));
  return work.run({ do: "open", file: "plate.obj" }, { do: "fitBox" }, { do: "associate" });
}

test.each([-1, 9])("the flat end of a 2D part nearest z = %d cannot be named", async (z) => {
  const refusal = await (await plate()).refusal({ do: "group", name: "inlet", surfaces: near(1.5, 1.5, z) });
  expect(refusal.message).toMatch(/front and back of a 2D part.*Pick walls/);
});

test("naming every surface of a 2D part names its walls, and says so", async () => {
  const work = await (await plate()).run({ do: "group", name: "wall", surfaces: "all" });
  expect(Object.keys(patchAreas(await work.mesh()))).toEqual(["wall", "frontAndBack"]);
  expect(work.warnings.join()).toContain("Only the walls");
});

test("one sheet of a 2D blocking is its depth", async () => {
  const { blocking } = await plate();
  const rows = [0, 1, 2].map((sheet) => sheetRow(blocking, cellCounts(blocking).perEdge, sheet));
  expect(rows.filter(({ isDepth }) => isDepth)).toMatchObject([{ cells: 1 }]);
});

test("an end that is named before there are blocks is warned of, and keeps its name in 3D", async () => {
  const work = await new Workbench().run(
    { do: "start2D" },
    { do: "addSolid", size: [3, 3, 1] },
    { do: "group", name: "inlet", surfaces: near(1.5, 1.5, -1) },
  );
  expect(work.warnings.join()).toContain("only if you sweep the part into 3D");
  await work.run({ do: "sweepGeometry", by: [0, 0, 2] }, { do: "fitBox" }, { do: "associate" });
  expect(patchAreas(await work.mesh()).inlet).toBeCloseTo(9);
});
