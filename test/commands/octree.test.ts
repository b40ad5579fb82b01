import { expect, test } from "vitest";
import { loadMesh } from "../../src/commands/blobs/meshBlobs.ts";
import { execute } from "../../src/commands/execute.ts";
import type { Executed } from "../../src/commands/services.ts";
import type { Soup } from "../../src/kernel/geometry/fromTriangles.ts";
import { closedPart } from "../../src/kernel/methods/octree/closedPart.ts";
import { movePoint, rotation } from "../../src/kernel/numerics/motion.ts";
import { radians, range } from "../../src/kernel/numerics/scalar.ts";
import { distance, gap, norm, pointAt, type Vec3, ZERO } from "../../src/kernel/numerics/vec3.ts";
import { unwrap } from "../../src/kernel/refusal.ts";
import { findFaults } from "../../src/kernel/topology/faults.ts";
import { eulerCharacteristic, nodesOf, topologyOf } from "../../src/kernel/topology/topology.ts";
import { boxFaces, boxSoup, cylinderSoup, soupOf, sphereSoup, textStl } from "../support/parts.ts";
import { meshVolume, near, patchAreas, Workbench } from "../support/workbench.ts";

function opened(soup: Soup) {
  const work = new Workbench();
  work.files.set("part.stl", new TextEncoder().encode(textStl(soup)));
  return work.run({ do: "open", file: "part.stl" });
}

async function storedIn(work: Workbench) {
  const mesh = await loadMesh(work.document, work.services.blobs);
  if (!mesh) throw new Error("There is no mesh.");
  expect(findFaults(topologyOf(mesh))).toEqual([]);
  return mesh;
}

const ofFaces = (faces: readonly (readonly Vec3[])[]) => soupOf({ "": faces });

test("a torus keeps its hole", async () => {
  const at = (i: number, j: number): Vec3 => {
    const [round, across] = [radians(7.5 * (i % 48)), radians(15 * (j % 24))];
    return [(3 + Math.cos(across)) * Math.cos(round), (3 + Math.cos(across)) * Math.sin(round), Math.sin(across)];
  };
  const faces = range(48).flatMap((i) =>
    range(24).map((j) => [at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)]),
  );
  const work = await (await opened(ofFaces(faces))).run({ do: "octree", size: 0.3, stages: 2 });
  // A solid has half the Euler characteristic of its boundary.
  expect(eulerCharacteristic(topologyOf(await storedIn(work)))).toBe(0);
  expect(work.warnings).toEqual([]);
  expect((await work.quality()).minSJ).toBeGreaterThan(0.25);
});

// Outside, the tree keeps the world's axes, so there the cube is askew to it.
test.each([false, true])("a turned cube keeps its corners, edges and faces; outside: %s", async (outside) => {
  const turn = rotation(ZERO, [1, 2, 3], radians(30));
  const faces = boxFaces().map((face) => face.map((point) => movePoint(turn, point)));
  const work = await (await opened(ofFaces(faces))).run({
    do: "octree",
    size: 0.2,
    outside,
    ...(outside && { margin: 0.6 }),
  });
  const mesh = await storedIn(work);
  const nodes = await work.nodes();
  for (const corner of faces.flat())
    expect(Math.min(...nodes.map((node) => distance(node, corner)))).toBeLessThan(1e-9);
  expect(work.warnings).toEqual([]);
  expect((await work.quality()).minSJ).toBeGreaterThan(0.25);
  if (outside) {
    const areas = patchAreas(await work.mesh());
    expect(Object.keys(areas)).toEqual(["body", "xmin", "xmax", "ymin", "ymax", "zmin", "zmax"]);
    expect(areas.body).toBeCloseTo(6, 3);
    expect(meshVolume(await work.mesh())).toBeCloseTo(Math.sqrt(areas.xmin * areas.ymin * areas.zmin) - 1, 3);
    expect((await work.refusal({ do: "improve" })).code).toBe("far-geometry");
    return;
  }
  const { anchors = [], on = [] } = mesh;
  const partsOn = (dim: 1 | 2) =>
    range(anchors.length).flatMap((anchor) =>
      anchors[anchor].dim === dim ? [range(on[dim].length).filter((part) => on[dim][part] === anchor)] : [],
    );
  const paths = partsOn(1).map((edges) => edges.map((edge) => nodesOf(topologyOf(mesh), 1, edge)));
  expect(paths.map((path) => path.reduce((sum, [a, b]) => sum + gap(mesh.points, a, b), 0).toFixed(6))).toEqual(
    Array(12).fill("1.000000"),
  );
  const uses = paths.flatMap((path) => [...new Set(path.flat())]);
  expect(uses.length - new Set(uses).size).toBe(2 * 8);
  expect(partsOn(2).filter((own) => own.length > 0)).toHaveLength(6);
  expect(meshVolume(await work.mesh())).toBeCloseTo(1, 6);
});

test("a pipe gets its groups, and wall layers of the height asked for", async () => {
  const work = await (await opened(cylinderSoup(1, 2, 64, true))).run({
    do: "octree",
    size: 0.25,
    layers: 3,
    first: 0.01,
  });
  const { points, hexes } = await storedIn(work);
  const areas = Object.values(patchAreas(await work.mesh())).sort((a, b) => a - b);
  [Math.PI, Math.PI, 4 * Math.PI].forEach((area, i) => expect(areas[i] / area).toBeCloseTo(1, 1));
  const radiusOf = (node: number) => Math.hypot(points[3 * node], points[3 * node + 1]);
  const heights = range(hexes.length / 8)
    .filter(
      (hex) =>
        [4, 5, 6, 7].every((k) => radiusOf(hexes[8 * hex + k]) > 0.998) &&
        Math.abs(points[3 * hexes[8 * hex] + 2] - 1) < 0.5,
    )
    .map((hex) => radiusOf(hexes[8 * hex + 4]) - radiusOf(hexes[8 * hex]));
  expect(heights.length).toBeGreaterThan(50);
  for (const height of heights) expect(Math.abs(height - 0.01)).toBeLessThan(0.002);
});

test("nodes lie on the true surface of CAD", async () => {
  const work = await new Workbench().run({ do: "open", file: "sphere.step" }, { do: "octree", cells: 1500, stages: 2 });
  const { points, hexes, on } = await storedIn(work);
  const radii = range(points.length / 3).flatMap((node) => (on?.[0][node] === 0 ? [norm(pointAt(points, node))] : []));
  expect(radii.length).toBeGreaterThan(100);
  expect(radii[0]).toBeCloseTo(Math.cbrt((3 * (await work.geometry()).volumes[0].size!) / (4 * Math.PI)), 6);
  expect(Math.max(...radii) - Math.min(...radii)).toBeLessThan(1e-9);
  expect(Math.abs(hexes.length / 8 / 1500 - 1)).toBeLessThan(0.25);
});

test("a box of fine cells is refined, and only there", async () => {
  const boxes: Vec3[] = [
    [0, 0, 0],
    [0.2, 0.2, 0.2],
  ];
  const work = await (await opened(boxSoup())).run({ do: "octree", size: 0.15, boxes, fineSize: 0.08, stages: 2 });
  const nodes = await work.nodes();
  const countNear = (corner: number) => nodes.filter((node) => node.every((x) => Math.abs(x - corner) < 0.3)).length;
  expect(countNear(0)).toBeGreaterThan(3 * countNear(1));
});

test("the best mesh so far is valid, and its step makes it again", async () => {
  const work = await opened(sphereSoup());
  const offers: Executed[] = [];
  unwrap(
    await execute(
      work.document,
      { do: "octree", size: 0.25, stages: 2 },
      { ...work.services, interim: (soFar) => void offers.push(soFar) },
    ),
  );
  const { steps = [], mesh } = offers[0].changes;
  expect(steps.at(-1)).toMatchObject({ do: "octree", stages: 1 });
  await work.run({ do: "octree", size: 0.25, stages: 1 });
  expect(work.document.mesh).toEqual(mesh);
  expect((await work.quality()).inverted).toBe(0);
});

test("flipped triangles are turned, with a note", async () => {
  const [first, ...rest] = boxFaces();
  const work = await (await opened(ofFaces([first.toReversed(), ...rest]))).run({
    do: "octree",
    size: 0.25,
    stages: 2,
  });
  expect(work.warnings).toEqual(["Flipped triangles were turned over: 2 in all."]);
  expect(meshVolume(await work.mesh())).toBeCloseTo(1, 6);
});

test("repeated triangles and a narrow gap are mended, with notes", async () => {
  const [first, second, third, ...rest] = boxFaces();
  const shifted = third.map(([x, y, z]): Vec3 => [x + 0.001, y + 0.001, z + 0.001]);
  const work = await (await opened(ofFaces([first, first, second, shifted, ...rest]))).run({
    do: "octree",
    size: 0.25,
  });
  expect(work.warnings.join(" ")).toMatch(/Repeated triangles were left out: 2 in all\. Gaps in the surface/);
  expect(meshVolume(await work.mesh())).toBeCloseTo(1, 2);
});

test.each([
  ["an open surface", ofFaces(boxFaces().slice(1)), {}, "open-surface", /has a hole near \(/],
  [
    "a crossing",
    ofFaces([...boxFaces(), ...boxFaces([0.5, 0.4, 0.3], [2, 2, 2])]),
    {},
    "self-crossing",
    /through itself near \(/,
  ],
  ["a tiny size", boxSoup(), { size: 1e-4 }, "too-many-cells", /needs about 3600 million cells/],
  ["a tiny tolerance", sphereSoup(), { tolerance: 1e-7 }, "too-many-cells", /A tolerance of 1e-7 needs/],
  [
    "a box with no size",
    boxSoup(),
    {
      boxes: [
        [0, 0, 0],
        [1, 1, 1],
      ],
    },
    "bad-argument",
    /fineSize/,
  ],
])("%s is refused", async (_, soup, args, code, message) => {
  const refusal = await (await opened(soup)).refusal({ do: "octree", ...args });
  expect(refusal.code).toBe(code);
  expect(refusal.message).toMatch(message);
});

test.each([
  ["are picked", [], [near(0, 0, 0), near(0, 0, 2)]],
  ["are named as such", ["inlet", "outlet1", "wall"], undefined],
  ["are plain patches", ["left", "right", ""], undefined],
])("wall layers end on openings that %s, which stay flat and whole", async (_, names, open) => {
  const work = await opened({
    ...cylinderSoup(1, 2, 64, true),
    names: names.length > 0 ? names : ["wall_a", "wall_b", "wall_c"],
  });
  const line = { do: "octree", size: 0.35, stages: 2, layers: 3, first: 0.01 } as const;
  await work.run({ ...line, open });
  await storedIn(work);
  const nodes = await work.nodes();
  const depths = nodes.map(([x, y, z]) => ({ side: 1 - Math.hypot(x, y), end: Math.min(z, 2 - z) }));
  expect(depths.filter(({ end }) => end > 1e-9 && end < 0.03)).toEqual([]);
  const onEnds = (depth: number) =>
    depths.filter(({ side, end }) => end < 1e-9 && Math.abs(side - depth) < 0.003).length;
  expect(onEnds(0.01)).toBe(onEnds(0));
  const areas = Object.values(patchAreas(await work.mesh())).sort((a, b) => a - b);
  expect(areas.map((area) => area / Math.PI)).toEqual([1, 1, 4].map((share) => expect.closeTo(share, 1)));
  expect((await work.quality()).minSJ).toBeGreaterThan(0.4);
});

test("wall layers follow the edge between two open surfaces, and cannot end on one that is flush with the wall", async () => {
  const line = { do: "octree", size: 0.25, stages: 2, layers: 2 } as const;
  const box = await (await opened(boxSoup())).run({ ...line, open: [near(0.5, 0.5, 0), near(0, 0.5, 0.5)] });
  expect(meshVolume(await box.mesh())).toBeCloseTo(1, 6);
  expect((await box.refusal({ ...line, open: "all" })).message).toMatch(/no wall is left/);
  const [low, high] = [boxFaces([0, 0, 0], [1, 1, 1]), boxFaces([0, 0, 1], [1, 1, 2])];
  const isOuter = (face: Vec3[]) => face.some(([, , z]) => z !== 1);
  const tall = await opened(soupOf({ low: low.filter(isOuter), high: high.filter(isOuter) }));
  expect((await tall.refusal({ ...line, open: { group: "high" } })).code).toBe("flush-opening");
});

test("CAD solids that overlap are pointed out, and those that touch are not", async () => {
  const warningsWith = async (origin: Vec3) => {
    const work = await new Workbench().run({ do: "addSolid" }, { do: "addSolid", origin });
    const said: string[] = [];
    closedPart({ geometry: await work.geometry(), groups: [] }, 0.01, (message) => said.push(message));
    return said;
  };
  expect(await warningsWith([0.5, 0.4, 0.3])).toEqual([expect.stringMatching(/passes through itself near \(/)]);
  expect(await warningsWith([1, 0.4, 0.3])).toEqual([]);
});

test("a mended surface keeps its marks", async () => {
  const [first, ...rest] = boxFaces();
  const work = await opened(ofFaces([first, first, ...rest]));
  await work.run({ do: "markFeatures", ignore: near(1, 1, 0.5) });
  const { geometry, marks } = closedPart({ ...work.blocking, geometry: await work.geometry() }, 0.01, () => {});
  const ends = marks?.ignoredCurves.flatMap((curve) =>
    geometry.curves[curve].ends.map((end) => geometry.points[end].position),
  );
  expect(geometry).not.toBe(await work.geometry());
  expect(ends?.toSorted((a, b) => a[2] - b[2])).toEqual([
    [1, 1, 0],
    [1, 1, 1],
  ]);
});
