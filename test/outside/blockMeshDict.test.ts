import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { differences } from "../../bench/blockmesh/compare.ts";
import { runBlockMesh } from "../../bench/blockmesh/reference.ts";
import { ROOT } from "../../scripts/run.js";
import { Session } from "../../src/cli/session.ts";
import { netLattice } from "../../src/kernel/blocking/shape.ts";
import { topologyOf } from "../../src/kernel/topology/topology.ts";
import { CURVED, DOMED, HEADER, mergedCubes, ROOF, STRAIGHT, WEDGE } from "../support/dictionaries.ts";
import { meshVolume, near } from "../support/workbench.ts";
import { specimen } from "./specimen.ts";
import { checkMesh, scratchDir } from "./support.ts";

function emptyCase() {
  const folder = scratchDir();
  for (const part of ["system", "constant/geometry"]) mkdirSync(join(folder, part), { recursive: true });
  return { folder, dictionary: join(folder, "system", "blockMeshDict") };
}

function blockMesh(folder: string) {
  const made = runBlockMesh(folder);
  if (!made) throw new Error("blockMesh failed.");
  return made;
}

async function session(...lines: object[]) {
  const made = new Session();
  for (const line of lines) await made.execute(line);
  return made;
}

test.each(Object.entries({ ...STRAIGHT, ...CURVED }))("we read and write as blockMesh does: %s", async (name, text) => {
  const { folder, dictionary } = emptyCase();
  writeFileSync(dictionary, `${HEADER}edges (); boundary ();\n${text}`);
  writeFileSync(join(folder, "constant/geometry/roof.stl"), ROOF);
  const opened = await session({ do: "open", file: folder });
  const mesh = await opened.mesh();
  expect(differences(mesh, blockMesh(folder), name in STRAIGHT)).toEqual([]);
  const again = emptyCase();
  await opened.export(again.dictionary);
  expect(differences(mesh, blockMesh(again.folder), name in STRAIGHT)).toEqual([]);
});

test.each([
  ["a face projected between straight edges", DOMED],
  ["merged patches", mergedCubes("(2 3 2) simpleGrading (1 1 1)")],
])("blockMesh gives our volume and number of points for %s", async (_, text) => {
  const { folder, dictionary } = emptyCase();
  writeFileSync(dictionary, `${HEADER}edges (); boundary ();\n${text}`);
  const [mesh, made] = [await (await session({ do: "open", file: dictionary })).mesh(), blockMesh(folder)];
  expect(meshVolume(mesh)).toBeCloseTo(made.volume, 2);
  expect(mesh.nodeCount).toBe(made.points.length / 3);
});

test("blockMesh makes prisms of the collapsed blocks that we write", async () => {
  const [source, { folder, dictionary }] = [emptyCase(), emptyCase()];
  writeFileSync(source.dictionary, WEDGE);
  const wedge = await session({ do: "open", file: source.dictionary }, { do: "split", edge: near(1.5, 1, 0.04) });
  await wedge.export(folder, { format: "openfoam" });
  await wedge.export(dictionary);
  expect(blockMesh(folder)).toMatchObject({ cells: 15, volume: expect.closeTo(0.12, 9) });
  const { ok, output } = checkMesh(folder);
  expect(ok, output).toBe(true);
  expect(output).toMatch(/prisms:\s+3\n/);
});

test("blockMesh fills an even number of blocks that are collapsed on one axis, and an odd number is refused", async () => {
  const { folder, dictionary } = emptyCase();
  const revolve = { do: "revolve", angle: 270, layers: 4, collapse: true };
  const pie = await session({ do: "start2D" }, { do: "addBox" }, revolve, { do: "size", size: 0.3 });
  const { cells } = await pie.export(folder, { format: "openfoam" });
  await pie.export(dictionary);
  expect(blockMesh(folder).cells).toBe(cells);
  expect(checkMesh(folder).ok).toBe(true);
  const odd = await session({ do: "start2D" }, { do: "addBox" }, { ...revolve, layers: 3 });
  await expect(odd.export(dictionary)).rejects.toThrow(/odd number of blocks on one axis/);
});

test("blockMesh makes the graded, curved, two-material sector again", async () => {
  const sector = await specimen();
  const { folder, dictionary } = emptyCase();
  await sector.write(folder, { format: "openfoam" });
  await sector.write(dictionary, { format: "blockmesh" });
  const { cells, volume, patches } = blockMesh(folder);
  expect(cells).toBe(sector.mesh.cellCount);
  expect(volume / sector.volume).toBeCloseTo(1, 5);
  expect(Object.values(patches).map(({ faces }) => faces)).toEqual(
    sector.mesh.patches.map(({ faceCount }) => faceCount),
  );
  expect(patches).toMatchObject({ left: { type: "cyclic" }, right: { type: "cyclic" }, bore: { type: "wall" } });
  const { ok, output } = checkMesh(folder);
  expect(ok, output).toBe(true);
  expect(output).toMatch(/Coupled point location match .* OK/);
  const zones = readFileSync(join(folder, "constant/polyMesh/cellZones"), "latin1");
  for (const { name } of sector.mesh.materials) expect(zones).toContain(name);
});

test("a sphere is written as its seven blocks, projected, and opens again", async () => {
  const { folder, dictionary } = emptyCase();
  const open = { do: "open", file: join(ROOT, "public", "examples", "sphere.step") };
  const ball = await session(open, { do: "fitBox" }, { do: "associate" }, { do: "ogrid" }, { do: "size", cells: 8000 });
  await ball.export(dictionary, { unit: "mm" });
  expect(readFileSync(dictionary, "utf8").match(/hex|project/g)).toHaveLength(7 + 6);
  const made = blockMesh(folder);
  expect(differences(await ball.mesh(), made, false)).toEqual([]);
  expect(differences(await (await session({ do: "open", file: dictionary })).mesh(), made, false)).toEqual([]);
});

test("a wall that bulges inside straight edges is cut until blockMesh follows it", async () => {
  const { folder, dictionary } = emptyCase();
  const dome = await session({ do: "addBox", max: [2, 1, 1], blocks: [2, 1, 1] }, { do: "size", size: 0.05 });
  const { blocking } = dome.document;
  const { faceStarts, topology } = netLattice(topologyOf(blocking), blocking.degree);
  const bends = blocking.bends.slice();
  const top = topology.hexFaces[5];
  for (let at = faceStarts[top]; at < faceStarts[top + 1]; at++) bends[3 * (at - topology.nodeCount) + 2] = 0.5;
  dome.document = { ...dome.document, blocking: { ...blocking, bends } };
  expect((await dome.export(dictionary)).warnings[0]).toMatch(/2 blocks are written as \d+/);
  const made = blockMesh(folder);
  // The bulge of the cubic face is a quarter of its inner control points' height.
  expect(made.volume).toBeCloseTo(2.125, 2);
  expect(differences(await dome.mesh(), made, false)).toEqual([]);
});

test("opposite gradings of a shared edge give a warning, one set of nodes, and a dictionary that runs", async () => {
  const glued = await session(
    { do: "addBox" },
    { do: "addBox", min: [1.1, 0, 0], max: [2, 1, 1] },
    { do: "size", size: 0.25 },
    { do: "grade", edge: near(0, 0.5, 0), expansion: 10 },
    { do: "grade", edge: near(2, 0.5, 0), expansion: 0.1 },
  );
  const { warnings } = await glued.execute({ do: "glue", from: near(1.1, 0.5, 0.5), to: near(1, 0.5, 0.5) });
  expect(warnings).toContainEqual(expect.stringMatching(/Two gradings/));
  const mesh = await glued.mesh();
  expect(mesh.nodeCount).toBe(9 * 5 * 5);
  const { folder, dictionary } = emptyCase();
  await glued.export(dictionary);
  expect(differences(mesh, blockMesh(folder), true)).toEqual([]);
});
