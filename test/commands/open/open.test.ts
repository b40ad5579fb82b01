import { expect, test } from "vitest";
import { geometryActions } from "../../../src/commands/actions/geometry.ts";
import { loadGeometry } from "../../../src/commands/blobs/geometryBlobs.ts";
import { EMPTY_DOCUMENT, isUnitAssumed } from "../../../src/commands/document.ts";
import { openProject, saveProject } from "../../../src/commands/project.ts";
import { givenFiles, memoryBlobs } from "../../../src/commands/services.ts";
import { volumeOf } from "../../../src/kernel/geometry/measure.ts";
import { binaryStl, boxSoup, cylinderSoup, exampleBytes, textStl } from "../../support/parts.ts";
import { imageOf, nrrdOf } from "../../support/samples.ts";
import { patchAreas, Workbench } from "../../support/workbench.ts";

test("names become groups, and a second part replaces the first in its unit", async () => {
  const warnings = [];
  const files = givenFiles(
    new Map(Object.entries({ "a.step": exampleBytes("cylinder"), "b.stl": binaryStl(boxSoup()) })),
  );
  const context = { blobs: memoryBlobs(), files, warn: (message) => warnings.push(message) };
  const first = { ...EMPTY_DOCUMENT, ...(await geometryActions.open(EMPTY_DOCUMENT, { file: "a.step" }, context)) };
  expect(first.blocking.groups.map(({ name, type }) => `${name} ${type}`)).toEqual([
    "wall wall",
    "outlet outlet",
    "inlet inlet",
  ]);

  const tied = { ...first.blocking, anchors: [{ dim: 2, ids: [0] }], on: first.blocking.on.with(0, Int32Array.of(0)) };
  const second = await geometryActions.open({ ...first, blocking: tied }, { file: "b.stl", unit: "cm" }, context);
  expect([second.unit, second.blocking.groups, second.blocking.on[0][0]]).toEqual(["mm", [], -1]);
  expect(volumeOf(await loadGeometry(second, context.blobs))).toBeCloseTo(1000, 9);
  expect(warnings).toEqual([expect.stringContaining("associations"), expect.stringContaining("wall, outlet, inlet")]);
});

test("each solid of a text STL becomes a patch", async () => {
  const work = new Workbench();
  work.files.set("pipe.stl", Buffer.from(textStl(cylinderSoup(1, 2, 64, true))));
  await work.run({ do: "open", file: "pipe.stl" }, { do: "fitBox" }, { do: "associate" });
  const [end, wall] = [Math.PI, 4 * Math.PI].map((area) => expect.closeTo(area, 1));
  expect(patchAreas(await work.mesh())).toEqual({ inlet: end, outlet: end, wall });
});

test("a document records whether its unit was assumed, and its project keeps that", async () => {
  const work = new Workbench();
  work.files.set("box.stl", binaryStl(boxSoup()));
  const assumedAfter = async (line) => {
    const { document, services } = await work.run(line);
    const reopened = await openProject(await saveProject(document, services.blobs), "a.hexw", memoryBlobs());
    return isUnitAssumed(reopened);
  };
  expect(await assumedAfter({ do: "addSolid" })).toBe(true);
  expect(await assumedAfter({ do: "open", file: "cylinder.step" })).toBe(false);
  expect(await assumedAfter({ do: "open", file: "box.stl" })).toBe(true);
  expect(await assumedAfter({ do: "open", file: "box.stl", unit: "m" })).toBe(false);
});

test("a unit that the file contradicts is refused", async () => {
  const work = await new Workbench().run({ do: "open", file: "cylinder.step", unit: "mm" });
  expect((await work.refusal({ do: "open", file: "cylinder.step", unit: "in" })).message).toMatch(
    /declares its unit as mm/,
  );
});

test.each([{ angle: 20 }, { sew: 0.1 }])("%j is refused for an image, which would not use it", async (setting) => {
  const work = new Workbench();
  work.files.set("a.nrrd", nrrdOf(imageOf([2, 2, 2], () => 1)));
  expect((await work.refusal({ do: "open", file: "a.nrrd", ...setting })).message).toMatch(/is for a part/);
});
