import { expect, test } from "vitest";
import { loadMesh, storeMesh } from "../../src/commands/blobs/meshBlobs.ts";
import { exportMesh } from "../../src/commands/export/exportMesh.ts";
import { infoOf } from "../../src/commands/info.ts";
import { openProject, saveProject } from "../../src/commands/project.ts";
import { memoryBlobs } from "../../src/commands/services.ts";
import { joinChunks } from "../../src/formats/bytes/chunks.ts";
import { zipChunks } from "../../src/formats/bytes/zip.ts";
import { findViolations } from "../../src/kernel/blocking/validate.ts";
import { NO_GEOMETRY } from "../../src/kernel/geometry/model.ts";
import { meshBlocking } from "../../src/kernel/meshing/blockMesh.ts";
import { recoverBlocks } from "../../src/kernel/meshing/recover/recoverBlocks.ts";
import { storedSource } from "../../src/kernel/meshing/stored/storedSource.ts";
import { movePoint, rotation } from "../../src/kernel/numerics/motion.ts";
import { range } from "../../src/kernel/numerics/scalar.ts";
import { distance, pointAt } from "../../src/kernel/numerics/vec3.ts";
import { SECTOR } from "../outside/specimen.ts";
import { gridOfHexes } from "../support/hexes.ts";
import { boxSoup, textStl } from "../support/parts.ts";
import { cellMismatch } from "../support/sameCells.ts";
import { bench, grid, meshVolume, patchAreas, Workbench } from "../support/workbench.ts";

async function reopened(source: Workbench, format: string, name: string, ascii = false) {
  const { files } = await exportMesh(source.document, source.services.blobs, {
    format,
    ascii,
    force: format === "plot3d",
  });
  const work = new Workbench();
  work.files.set(name, joinChunks(format === "openfoam" ? zipChunks(files) : files[0].chunks));
  return work.run({ do: "open", file: name });
}

const sector = await bench(...SECTOR);
const original = await sector.mesh();
const sorted = (areas) => Object.values<number>(areas).sort((a, b) => a - b);

test.each([
  ["vtu", "m.vtu"],
  ["vtk", "m.vtk"],
  ["msh", "m.msh"],
  ["msh2", "m.msh"],
  ["inp", "m.inp"],
  ["openfoam", "m.zip"],
])("our own %s opens with its patches, materials and sets", async (format, name) => {
  for (const ascii of [false, true]) {
    const mesh = await (await reopened(sector, format, name, ascii)).mesh();
    expect(cellMismatch(original, mesh)).toBeLessThan(1e-9);
    expect(sorted(patchAreas(mesh))).toEqual(sorted(patchAreas(original)).map((area) => expect.closeTo(area, 9)));
    expect(mesh.materials.map((group) => group.name.toLowerCase()).sort()).toEqual(["steel", "water"]);
    expect(mesh.sets.map((set) => `${set.name.toLowerCase()} ${set.of}`)).toEqual(
      expect.arrayContaining(["contact faces", "rim nodes", ...(format === "msh2" ? [] : ["probe cells"])]),
    );
  }
});

test.each([false, true])("our own Plot3D opens as one piece", async (ascii) => {
  const mesh = await (await reopened(sector, "plot3d", "m.xyz", ascii)).mesh();
  expect([mesh.nodeCount, mesh.innerFaceCount]).toEqual([original.nodeCount, original.innerFaceCount]);
});

test("a mesh is saved in a project, and a damaged one is refused", async () => {
  const { document, services } = await reopened(sector, "vtu", "m.vtu");
  const blobs = memoryBlobs();
  const again = await openProject(await saveProject(document, services.blobs), "p.hexw", blobs);
  expect(await infoOf(again, blobs)).toMatchObject({ cells: original.cellCount, blocks: 1 });
  const mesh = await loadMesh(again, blobs);
  const broken = { ...again, mesh: await storeMesh({ ...mesh, hexes: mesh.hexes.with(0, 1e6) }, null, blobs) };
  await expect(openProject(await saveProject(broken, blobs), "p.hexw", blobs)).rejects.toThrow("a cell that lacks");
});

test("recovered blocks keep every group, and can be refined", async () => {
  const work = await (await reopened(sector, "vtu", "m.vtu")).run({ do: "recoverBlocks" });
  const mesh = await work.mesh();
  expect([work.document.mesh, work.topology.hexCount]).toEqual([null, 4]);
  expect(cellMismatch(original, mesh)).toBeLessThan(1e-3);
  const counts = ({ patches, sets }) => [
    ...patches.map((p) => `${p.name} ${p.faceCount}`),
    ...sets.map((s) => `${s.name} ${s.faceCount ?? s.nodes?.().length}`).sort(),
  ];
  expect(counts(mesh)).toEqual(counts(original));
  await work.run({ do: "scaleCounts", factor: 2 });
  // Twelve chords now follow the arcs, where six did.
  expect(meshVolume(await work.mesh())).toBeCloseTo(12 * (Math.sin(Math.PI / 36) / 2) * 8 * 2, 2);
});

test("a cyclic pair is kept through improving and recovering, with its faces in step", async () => {
  const work = await reopened(sector, "openfoam", "m.zip");
  for (const command of ["quality", "improve", "recoverBlocks"] as const) {
    const mesh = await (await work.run({ do: command })).mesh();
    const [pair] = mesh.periodic;
    expect(pair.motion, command).toMatchObject({ kind: "rotation", origin: [0, 0, 0].map((x) => expect.closeTo(x)) });
    const [own, images] = [pair.from, pair.to].map(
      (patch) => mesh.patchFaces(patch, 0, mesh.patches[patch].faceCount).nodes,
    );
    const at = (node: number) => pointAt(mesh.nodes(node, node + 1), 0);
    const turn = rotation([0, 0, 0], [0, 0, 1], Math.PI / 3);
    for (let i = 0; i < own.length; i += 4)
      expect(distance(movePoint(turn, at(own[i])), at(images[i]))).toBeLessThan(1e-9);
  }
});

test("a part keeps the mesh and lends it a unit; new blocks replace it", async () => {
  const work = await reopened(await bench(grid(1, 1, 1), { do: "size", size: 0.5 }), "vtk", "m.vtk");
  work.files.set("box.stl", new TextEncoder().encode(textStl(boxSoup())));
  await work.run({ do: "open", file: "box.stl", unit: "mm" }, { do: "improve" });
  expect([work.document.unit, meshVolume(await work.mesh())]).toEqual(["mm", expect.closeTo(1)]);
  await work.run({ do: "fitBox" });
  expect([work.document.mesh, work.warnings.at(-1)]).toEqual([null, expect.stringContaining("replace the mesh")]);
  expect((await work.refusal({ do: "recoverBlocks" })).code).toBe("no-mesh");
});

/** A ring of 2 x 2 x 24 cells, whose square section turns by some quarters on its way round. */
function ring(quarters: number) {
  const points = range(9 * 24).flatMap((node) => {
    const [u, v, angle] = [(node % 3) - 1, (Math.floor(node / 3) % 3) - 1, (Math.floor(node / 9) * Math.PI) / 12];
    const [cos, sin] = [Math.cos((angle * quarters) / 4), Math.sin((angle * quarters) / 4)];
    const radius = 8 + u * cos - v * sin;
    return [radius * Math.cos(angle), u * sin + v * cos, radius * Math.sin(angle)];
  });
  const turned = (node: number, left: number) =>
    left === 0 ? node : turned(2 - Math.floor(node / 3) + 3 * (node % 3), left - 1);
  return {
    points: Float64Array.from(points),
    hexes: Int32Array.from(gridOfHexes(2, 2, 24), (node) => (node < 216 ? node : turned(node - 216, quarters))),
  };
}

test.each([0, 1, 2])("a ring with %d quarter turns is one block, and is cut into enough", (quarters) => {
  const mesh = ring(quarters);
  for (const tolerance of [0.005, 0.9]) {
    const { blocking, fewest } = recoverBlocks(mesh, { tolerance, step: 1 });
    expect([fewest, findViolations(blocking)]).toEqual([1, []]);
    expect(blocking.hexes.length / 8).toBeLessThanOrEqual(8);
    expect(cellMismatch(storedSource(mesh), meshBlocking(blocking, NO_GEOMETRY), 0.05)).toBeLessThan(
      Math.min(0.05, tolerance),
    );
  }
});
