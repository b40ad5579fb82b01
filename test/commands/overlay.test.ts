import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { runCommandLine } from "../../src/cli/program.ts";
import { loadMesh } from "../../src/commands/blobs/meshBlobs.ts";
import { EMPTY_DOCUMENT } from "../../src/commands/document.ts";
import { openProject, saveProject } from "../../src/commands/project.ts";
import { replaySteps } from "../../src/commands/replay.ts";
import { recordedFiles } from "../../src/commands/services.ts";
import { openFiles } from "../../src/editor/fileActions.ts";
import { applyForm, openForm, setThreshold } from "../../src/editor/form/formActions.ts";
import { createEditor } from "../../src/editor/store.ts";
import { readHexMesh } from "../../src/formats/hexMesh/readHexMesh.ts";
import { fromTriangles } from "../../src/kernel/geometry/fromTriangles.ts";
import { movedGeometry } from "../../src/kernel/geometry/movedGeometry.ts";
import { boundsOf } from "../../src/kernel/numerics/bounds.ts";
import { rotation } from "../../src/kernel/numerics/motion.ts";
import { radians } from "../../src/kernel/numerics/scalar.ts";
import { distance, pointAt } from "../../src/kernel/numerics/vec3.ts";
import { findFaults } from "../../src/kernel/topology/faults.ts";
import { eulerCharacteristic, nodesOf, topologyOf } from "../../src/kernel/topology/topology.ts";
import { localBackend } from "../editor/support.ts";
import { scratchDir } from "../scratch.ts";
import { binaryStl, boxFaces, boxSoup, soupOf } from "../support/parts.ts";
import {
  areaOf,
  chainsAlong,
  countsOf,
  crossFaces,
  groupOf,
  imageOf,
  nrrdOf,
  stlOf,
  volumeOf,
  worstOf,
} from "../support/samples.ts";
import { grid, near, Workbench } from "../support/workbench.ts";

const meshOf = ({ document, services }: Workbench) => loadMesh(document, services.blobs);

function benchWith(files: Record<string, Uint8Array>) {
  const work = new Workbench();
  for (const [name, bytes] of Object.entries(files)) work.files.set(name, bytes);
  return work;
}

const GREY = nrrdOf(
  imageOf([12, 12, 12], (x, y, z) => Math.max(0, 200 - 30 * Math.hypot(x - 0.2, y - 0.1, z + 0.35)), -6),
);

test("a material that is too thin is lost only if that is asked for, an empty selection is refused, and the project keeps its image", async () => {
  const image = imageOf([8, 8, 8], (x, y, z) => (x < 4 ? 3 : y === 4.5 && z === 4.5 ? 9 : 7));
  const work = await benchWith({ "a.nrrd": nrrdOf(image) }).run({ do: "open", file: "a.nrrd" });
  for (const mayLose of [undefined, "3, 7"])
    expect((await work.refusal({ do: "overlay", size: 2, mayLose })).message).toMatch(
      /Too thin.*material_9\..*"mayLose":"9"/,
    );
  const line = { do: "overlay", size: 2, mayLose: "9" } as const;
  expect(await work.findings(line)).toContainEqual({ label: "Left out", value: "material_9" });
  await work.run(line);
  const { groups } = await meshOf(work);
  expect(groups.filter(({ dim }) => dim === 3).map(({ number }) => number)).toEqual([3, 7]);
  expect(groups.map(({ name }) => name)).toEqual(expect.arrayContaining(["interface_3_7", "xmin", "zmax"]));
  expect((await work.findings({ do: "overlay", stair: true })).at(-1)).toEqual({
    label: "Volume of material_9",
    value: "4 given, 4 meshed (0 %)",
  });
  expect((await work.refusal({ do: "overlay", iso: 9 })).message).toMatch(/No voxel.*3 to 9/);
  const { blobs } = new Workbench().services;
  expect(await openProject(await saveProject(work.document, work.services.blobs), "a.hexw", blobs)).toEqual(
    work.document,
  );
  expect(await blobs.get(work.document.sample)).toBeDefined();
});

test("a turned cross goes into an O-grid with all its edges, and cells away from it stay", async () => {
  const faces = crossFaces(2.6, 0.9, 2.4);
  const work = await benchWith({ "cross.stl": stlOf(faces) }).run(
    { do: "addBox", min: [-6, -6, -4], max: [6, 6, 4] },
    { do: "ogrid", open: [near(0, 0, -4), near(0, 0, 4)], thickness: 0.6 },
    {
      do: "group",
      name: "top",
      faces: {
        within: [
          [-7, -7, 3.9],
          [7, 7, 4.1],
        ],
      },
    },
    { do: "size", size: 0.7 },
  );
  const before = await work.nodes();
  const mesh = await meshOf(
    await work.run({ do: "imprint", file: "cross.stl", angle: 20, at: [0.3, 0, 0], refinements: 0 }),
  );
  const corners = soupOf({ "": faces });
  const cross = fromTriangles({ ...corners, vertices: corners.vertices.map(Math.fround) });
  const chains = chainsAlong(
    mesh,
    movedGeometry(cross, { ...rotation([0, 0, 0], [0, 0, 1], radians(20)), shift: [0.3, 0, 0] }),
  );
  expect([cross.points.length, chains.filter(Boolean).length, cross.surfaces.length]).toEqual([24, 36, 14]);
  const inner = chains.flatMap((nodes) => nodes.slice(1, -1));
  expect(new Set(inner).size).toBe(inner.length);
  expect(findFaults(topologyOf(mesh))).toEqual([]);
  expect(worstOf(mesh)).toBeGreaterThanOrEqual(0.2);
  expect(volumeOf(mesh, "detail")).toBeCloseTo(2.4 * (8 * 2.6 * 0.9 - 4 * 0.9 ** 2), 4);
  expect(areaOf(mesh, /^top$/)).toBeCloseTo(144, 9);
  const far = before.flatMap((place, node) => (Math.hypot(place[0], place[1]) > 6.5 ? node : []));
  expect(far.length).toBeGreaterThan(300);
  expect(far.map((node) => pointAt(mesh.points, node))).toEqual(far.map((node) => before[node]));
});

test("a hole has the true surface of its CAD, and follows when its step is moved", async () => {
  const work = await new Workbench().run({ do: "addBox", max: [4, 4, 4] }, { do: "size", size: 0.45 });
  await work.run({ do: "imprint", file: "sphere.step", at: [2, 2, 2], angle: 30, as: "hole", name: "void" });
  const { blobs } = work.services;
  const steps = work.document.steps.map((step) => (step.do === "imprint" ? { ...step, at: [1.8, 2.1, 2] } : step));
  const { document } = await replaySteps(EMPTY_DOCUMENT, steps, {
    blobs,
    files: recordedFiles(work.document.files, blobs),
  });
  const mesh = await loadMesh(document, blobs);
  const wall = groupOf(mesh, "void").flatMap((face) => nodesOf(topologyOf(mesh), 2, face));
  expect(wall.length).toBeGreaterThan(200);
  for (const node of wall) expect(distance(pointAt(mesh.points, node), [1.8, 2.1, 2])).toBeCloseTo(1, 6);
  expect(64 - volumeOf(mesh)).toSatisfy((volume: number) => volume > 3.8 && volume < (4 / 3) * Math.PI);
});

test.each([
  ["open.stl", [1, 1, 1], /is open/],
  ["box.stl", [9, 9, 9], /lies outside the mesh/],
  ["box.stl", [2.6, 1, 1], /passes out of the mesh/],
])("%s at %j is refused", async (file, at, message) => {
  const work = benchWith({ "box.stl": binaryStl(boxSoup()), "open.stl": stlOf(boxFaces().slice(1)) });
  await work.run(grid(3, 3, 3), { do: "size", size: 0.4 });
  expect((await work.refusal({ do: "imprint", file, at })).message).toMatch(message);
});

test("a block's cells are halved with their groups", async () => {
  const work = await new Workbench().run(
    grid(3, 1, 1),
    { do: "group", name: "inlet", faces: near(0, 0.5, 0.5) },
    { do: "group", name: "steel", blocks: near(0.5, 0.5, 0.5) },
    { do: "size", size: 0.5 },
  );
  expect((await work.refusal({ do: "refineCells" })).code).toBe("empty-selection");
  const mesh = await meshOf(await work.run({ do: "refineCells", blocks: near(0.5, 0.5, 0.5) }));
  expect([countsOf(mesh).cells, groupOf(mesh, "steel").length, groupOf(mesh, "inlet").length]).toEqual([
    64 + 28 + 16,
    64,
    16,
  ]);
});

test("cells that cannot pair up are divided in three, and the others stay", async () => {
  const work = await new Workbench().run(grid(1, 1, 1), { do: "ogrid" }, { do: "size", size: 0.34 });
  const skin = (await work.nodes()).filter((place) => place.some((x) => x * (1 - x) < 1e-9));
  await work.run({ do: "group", name: "core", blocks: near(0.5, 0.5, 0.5) });
  const mesh = await meshOf(await work.run({ do: "refineCells", group: "core" }));
  // The 27 cells of the core become 27 each. Each of the 54 round it stays, and has 13 for its transition.
  expect([groupOf(mesh, "core").length, countsOf(mesh).cells]).toEqual([27 * 27, 27 * 27 + 54 * 14]);
  expect(volumeOf(mesh, "core")).toBeCloseTo(0.7 ** 3, 12);
  expect(skin).toHaveLength(56);
  expect(await work.nodes()).toEqual(expect.arrayContaining(skin));
  expect(work.warnings[0]).toMatch(/divided in three/);
  expect(findFaults(topologyOf(mesh))).toEqual([]);
  expect(volumeOf(mesh)).toBeCloseTo(1, 12);
  expect(worstOf(mesh)).toBeGreaterThan(0.3);
});

test("the command line meshes raw voxels and several parts", async () => {
  const folder = scratchDir();
  const at = (name: string) => join(folder, name);
  const said: string[] = [];
  const run = async (...args: string[]) => {
    const code = await runCommandLine([...args, "-o", at("out.msh"), "--workers", "1"], {
      out: () => {},
      error: (text) => said.push(text),
    });
    return code === 0 ? readHexMesh(readFileSync(at("out.msh")), "out.msh") : said.at(-1);
  };
  writeFileSync(at("a.raw"), new Uint8Array(24).fill(1));
  writeFileSync(at("base.stl"), binaryStl(boxSoup()));
  writeFileSync(at("cap.stl"), binaryStl(boxSoup([0, 0, 1], [1, 1, 2])));
  expect(await run("mesh", at("a.raw"))).toMatch(/--counts/);
  expect(boundsOf((await run("mesh", at("a.raw"), "--counts", "2,3,4", "--spacing", "1,1,0.5")).points).max).toEqual([
    2, 3, 2,
  ]);
  const parts = await run("mesh", at("base.stl"), "--with", at("cap.stl"), "--size", "0.25", "--sharp");
  expect(["base", "cap"].map((name) => volumeOf(parts, name))).toEqual([expect.closeTo(1, 1), expect.closeTo(1, 1)]);
});

test("the editor shows a slice and a surface that follows the threshold, and meshes at that threshold", async () => {
  const editor = createEditor(localBackend());
  await openFiles(editor, [new File([GREY], "scan.nrrd")]);
  const widthAt = async (iso: number) => {
    const { sampleSurface: before } = editor.getState();
    setThreshold(editor, { iso });
    await vi.waitFor(() => expect(editor.getState().sampleSurface).not.toBe(before), 20_000);
    return 2 * boundsOf(editor.getState().sampleSurface.positions).max[0];
  };
  await vi.waitFor(() => expect(editor.getState().sampleSurface).not.toBeNull(), 20_000);
  expect(editor.getState()).toMatchObject({ sampleView: { isGrey: true }, sliceView: { width: 12, height: 12 } });
  expect([await widthAt(50), await widthAt(110)]).toEqual([expect.closeTo(10, 0), expect.closeTo(6, 0)]);
  openForm(editor, "overlay");
  await applyForm(editor);
  expect(editor.getState().document.steps.at(-1)).toMatchObject({ do: "overlay", iso: 110 });
  expect(editor.getState().storedView.cells).toBeGreaterThan(100);
});

test("coarsening keeps a small piece beside a large one", async () => {
  const ball = (x: number, y: number, z: number) => Math.hypot(x - 7, y - 7, z - 7) < 6;
  const speck = (...place: number[]) => place.every((at) => at > 15 && at < 17);
  const piecesOf = async (isIn: typeof ball) => {
    const work = benchWith({ "a.nrrd": nrrdOf(imageOf([20, 20, 20], (...place) => Number(isIn(...place)))) });
    await work.run({ do: "open", file: "a.nrrd" }, { do: "overlay", iso: 0.5, coarsen: true, stair: true });
    const topology = topologyOf(await meshOf(work));
    return { pieces: eulerCharacteristic(topology), cells: topology.hexCount };
  };
  const [alone, both] = [await piecesOf(ball), await piecesOf((...place) => ball(...place) || speck(...place))];
  expect([alone.pieces, both.pieces]).toEqual([1, 2]);
  expect(alone.cells).toBeLessThan(both.cells / 4);
});

test.each([
  [{ sharp: true, specks: 3 }, /Leave out "specks"/],
  [{ sharp: true, smoothing: 0 }, /Leave out "smoothing"/],
  [{ stair: true, smoothing: 3 }, /Leave out "smoothing"/],
  [{ labels: true }, /"labels" is for an image/],
  [{ mayLose: "steel" }, /numbers of materials/],
])("%j is refused, since a setting would not be used", async (settings, message) => {
  const work = await benchWith({ "box.stl": binaryStl(boxSoup()) }).run({ do: "open", file: "box.stl" });
  expect((await work.refusal({ do: "overlay", size: 0.25, ...settings })).message).toMatch(message);
});

test("a material that earlier ones cover is refused, and so is one that loses much of its volume", async () => {
  const parts = benchWith({
    "a.stl": binaryStl(boxSoup()),
    "b.stl": binaryStl(boxSoup([0.2, 0.2, 0.2], [0.8, 0.8, 0.8])),
  });
  await parts.run({ do: "addMaterial", file: "a.stl" }, { do: "addMaterial", file: "b.stl" });
  expect((await parts.refusal({ do: "overlay", size: 0.25 })).message).toMatch(/Covered.*: b\..*"mayLose":"2"/);
  const finned = imageOf([16, 8, 8], (x, y) => (x < 4 || y === 4.5 ? 2 : 1));
  const work = await benchWith({ "a.nrrd": nrrdOf(finned) }).run({ do: "open", file: "a.nrrd" });
  expect((await work.refusal({ do: "overlay", size: 4, stair: true })).message).toMatch(/Off in volume.*material_2/);
});

test.each([
  ["a scan", (radius) => Math.max(0, 200 - 17 * radius)],
  ["a blurred mask", (radius) => Math.min(255, Math.max(0, 255 * (11 - radius)))],
])("%s needs a threshold, unless it is said to be labels", async (_, valueAt) => {
  const image = imageOf([24, 24, 24], (x, y, z) => Math.round(valueAt(Math.hypot(x - 0.2, y - 0.1, z + 0.35))), -12);
  const work = await benchWith({ "a.nrrd": nrrdOf(image) }).run({ do: "open", file: "a.nrrd" });
  expect((await work.refusal({ do: "overlay" })).message).toMatch(/grey scan.*"iso".*"labels":true/);
  const { groups } = await meshOf(await work.run({ do: "overlay", labels: true, stair: true }));
  expect(groups.filter(({ dim }) => dim === 3)).toHaveLength(new Set(image.values).size - 1);
});

test("the size that is advised for too fine a grid is the one to give, with refining too", async () => {
  const work = await benchWith({ "box.stl": binaryStl(boxSoup()) }).run({ do: "open", file: "box.stl" });
  const advised = async (refine: boolean) =>
    Number(/size of (\S+)/.exec((await work.refusal({ do: "overlay", size: 1e-4, refine })).message)?.[1]);
  const side = 1.1 / Math.cbrt(20e6);
  expect([await advised(false), await advised(true)]).toEqual([expect.closeTo(side, 4), expect.closeTo(2 * side, 4)]);
});
