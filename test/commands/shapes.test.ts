import { describe, expect, test } from "vitest";
import { blockCount } from "../../src/kernel/blocking/blocking.ts";
import { boundsOf } from "../../src/kernel/numerics/bounds.ts";
import { range } from "../../src/kernel/numerics/scalar.ts";
import { boundaryFaces } from "../../src/kernel/topology/topology.ts";
import { bench, meshVolume, patchAreas, type Workbench } from "../support/workbench.ts";

const { PI, hypot, sqrt } = Math;
const TURNED = { origin: [3, -2, 5], axis: [1, 2, -2], towards: [0, 1, 3] };
const LENGTHS = ["radius", "innerRadius", "length", "endRadius", "noseRadius", "branchRadius", "size", "origin"];

/** The volume that a branch adds to a main pipe of radius 1, by the midpoint rule over its section. */
function branchVolume(r, length) {
  const strips = range(2000).map((i) => r * ((i + 0.5) / 1000 - 1));
  return strips.reduce((sum, y) => sum + (2 * sqrt(r * r - y * y) * (length - sqrt(1 - y * y)) * r) / 1000, 0);
}

/** A cone of half-angle 30 degrees on a base of radius 1, blunted by a sphere of radius 0.4. */
const [JOINT, CAP] = [0.2 * sqrt(3), 0.2];
const SIDE = (1 - JOINT) * sqrt(3);
const BLUNT = { do: "cone", length: SIDE + CAP, noseRadius: 0.4 };
const BLUNT_VOLUME = (PI * SIDE * (1 + JOINT + JOINT ** 2)) / 3 + PI * CAP ** 2 * (0.4 - CAP / 3);

const tee = (r, blocks, least) => ({
  line: { do: "tee", radius: 1, branchRadius: r },
  blocks,
  volume: 8 * PI + branchVolume(r, 4),
  areas: { inlet: PI, outlet: PI, branch: PI * r * r },
  cut: 16 + 6 * r,
  least,
});

/** `blocks` is for the whole, the half and the quarter. `cut` is the area of the half's cut face. */
const SHAPES = {
  box: {
    line: { do: "box", size: [1, 2, 3] },
    blocks: [1, 1, 1],
    volume: 6,
    areas: { xmin: 6, ymax: 3, zmax: 2 },
    cut: 3,
    least: 0.999,
  },
  cylinder: {
    line: { do: "cylinder", radius: 1, length: 3 },
    blocks: [5, 4, 3],
    volume: 3 * PI,
    areas: { inlet: PI, outlet: PI, wall: 6 * PI },
    cut: 6,
    least: 0.8,
  },
  tube: {
    line: { do: "cylinder", radius: 1, innerRadius: 0.9, length: 1 },
    blocks: [4, 3, 2],
    volume: 0.19 * PI,
    areas: { inlet: 0.19 * PI, inner: 1.8 * PI, wall: 2 * PI },
    cut: 0.2,
    least: 0.95,
  },
  elbow: {
    line: { do: "elbow", radius: 1 },
    blocks: [20, 16],
    volume: PI * (8 + 1.5 * PI),
    areas: { inlet: PI, outlet: PI, wall: 2 * PI * (8 + 1.5 * PI) },
    cut: 16 + 3 * PI,
    least: 0.75,
  },
  "return bend": {
    line: { do: "elbow", radius: 1, angle: 180, legs: 0 },
    blocks: [20, 16],
    volume: 3 * PI * PI,
    areas: { inlet: PI, outlet: PI },
    cut: 6 * PI,
    least: 0.75,
  },
  frustum: {
    line: { do: "cone", radius: 1, endRadius: 0.5, length: 2 },
    blocks: [5, 4, 3],
    volume: (3.5 * PI) / 3,
    areas: { inlet: PI, outlet: PI / 4, wall: 1.5 * PI * hypot(2, 0.5) },
    cut: 3,
    least: 0.75,
  },
  "pointed cone": {
    line: { do: "cone", radius: 1, length: 1 },
    blocks: [16, 8, 4],
    volume: PI / 3,
    areas: { base: PI, wall: PI * sqrt(2) },
    cut: 1,
    least: 0.45,
  },
  "blunted cone": {
    line: { ...BLUNT, radius: 1 },
    blocks: [11, 9, 7],
    volume: BLUNT_VOLUME,
    areas: { base: PI, wall: 2 * PI * (1 - JOINT ** 2) + 0.8 * PI * CAP },
    cut: SIDE * (1 + JOINT) + (0.16 * PI) / 3 - 0.2 * JOINT,
    least: 0.5,
  },
  sphere: {
    line: { do: "sphere", radius: 1 },
    blocks: [7, 6, 5],
    volume: (4 * PI) / 3,
    areas: { wall: 4 * PI },
    cut: PI,
    least: 0.7,
  },
  shell: {
    line: { do: "sphere", radius: 2, innerRadius: 1 },
    blocks: [6, 5, 4],
    volume: (28 * PI) / 3,
    areas: { wall: 4 * PI, farfield: 16 * PI },
    cut: 3 * PI,
    least: 0.8,
  },
  "equal T": tee(1, [24, 18, 9], 0.45),
  "wide T": tee(0.9, [19, 15, 10], 0.4),
  "narrow T": tee(0.25, [19, 15, 10], 0.4),
  "long plate": {
    line: { do: "plate", size: [2, 5, 0.5], radius: 0.5 },
    blocks: [6, 4, 3],
    volume: 5 - PI / 8,
    areas: { hole: PI / 2, zmin: 10 - PI / 4, ymax: 1 },
    cut: 0.5,
    least: 0.7,
  },
  "square plate": {
    line: { do: "plate", size: [2.4, 2, 0.5], radius: 0.8 },
    blocks: [4, 3, 2],
    volume: 2.4 - 0.32 * PI,
    areas: { hole: 0.8 * PI, xmin: 1 },
    cut: 0.4,
    least: 0.6,
  },
};

const expectClose = (value, expected) => expect(Math.abs(value / expected - 1)).toBeLessThan(0.01);

async function expectSound(work: Workbench, least: number) {
  await work.run({ do: "size", cells: 1500, turn: 6, minimum: 5 });
  const captured = await work.findings({ do: "checkAssociation" });
  expect(captured.slice(0, 3).map(({ value }) => value)).toEqual([0, 0, 0]);
  expect(boundaryFaces(work.topology).filter((face) => work.blocking.on[2][face] < 0)).toEqual([]);
  expect((await work.quality()).minSJ).toBeGreaterThan(least);
  expect(work.warnings).toEqual([]);
  const mesh = await work.mesh();
  expect(patchAreas(mesh).defaultFaces).toBeUndefined();
  return mesh;
}

describe.each(Object.entries(SHAPES))("%s", (_, { line, blocks, volume, areas, cut, least }) => {
  test.each(range(blocks.length))("cut %i times, it has the formula's volume and areas", async (cuts) => {
    const work = await bench({ ...line, ...(cuts === 1 ? {} : TURNED), part: ["whole", "half", "quarter"][cuts] });
    const mesh = await expectSound(work, least);
    expect(blockCount(work.blocking)).toBe(blocks[cuts]);
    expectClose(meshVolume(mesh), volume / 2 ** cuts);
    const expected = cuts === 0 ? areas : { symmetry: cut / cuts };
    for (const [name, area] of Object.entries(expected)) expectClose(patchAreas(mesh)[name], area);
    expect(mesh.patches.filter(({ type }) => type === "symmetry")).toHaveLength(cuts);
  });
});

test.each(["equal T", "narrow T", "elbow", "blunted cone", "shell"])(
  "%s holds at tiny and huge scales",
  async (name) => {
    for (const factor of [1e-3, 1e4]) {
      const line = { ...SHAPES[name].line, ...TURNED };
      for (const key of LENGTHS.filter((length) => length in line))
        line[key] = Array.isArray(line[key]) ? line[key].map((x) => x * factor) : line[key] * factor;
      const mesh = await expectSound(await bench(line), SHAPES[name].least);
      expectClose(meshVolume(mesh), SHAPES[name].volume * factor ** 3);
    }
  },
);

test("a shape goes where its origin, axis and towards say", async () => {
  const work = await bench({ do: "tee", radius: 1, origin: [10, 0, 0], axis: [1, 0, 0], towards: [0, 0, -1] });
  const { min, max } = boundsOf(work.blocking.points);
  [6, -1, -4, 14, 1, Math.SQRT1_2].forEach((x, i) => expect([...min, ...max][i]).toBeCloseTo(x, 9));
});

test.each([0.5, 0.25])("every block of a T with a branch of %f has at most one wall face", async (branchRadius) => {
  const work = await bench({ do: "tee", branchRadius });
  const walls = work.blocking.groups.find(({ name }) => name === "wall")?.geometry ?? [];
  const owners = boundaryFaces(work.topology)
    .filter((face) => walls.includes(work.blocking.anchors[work.blocking.on[2][face]].ids[0]))
    .map((face) => Math.floor(work.topology.faceSides[2 * face] / 6));
  expect(new Set(owners).size).toBe(owners.length);
  expect(owners).toHaveLength(branchRadius === 0.5 ? 18 : 15);
});

test("shapes that meet end to end are glued, and one apart keeps its own names", async () => {
  const work = await bench(
    { do: "cylinder" },
    { do: "tee", branchRadius: 0.25, origin: [0, 0, 4] },
    { do: "elbow", origin: [0, 0, 6] },
    { do: "plate", origin: [0, 9, 0], name: "lid" },
  );
  await work.run({ do: "size", size: 0.1 });
  const areas = patchAreas(await work.mesh());
  expectClose(areas.inlet, PI / 4);
  expectClose(areas.outlet, PI / 4);
  expect(Object.keys(areas)).toContain("lid_hole");
  expect(work.blocking.groups.find(({ name }) => name === "lid")?.type).toBe("solid");
  expect((await work.quality()).minSJ).toBeGreaterThan(0.4);
  expect(work.warnings).toEqual([]);
});

test("it is one step, whose ids outlast a change of sizes", async () => {
  const first = await bench({ do: "tee", branchRadius: 0.2 });
  const second = await bench({ do: "tee", radius: 3, branchRadius: 2, axis: [1, 1, 0] });
  expect(first.document.steps).toHaveLength(1);
  expect(second.blocking.nodeIds).toEqual(first.blocking.nodeIds);
  expect(second.blocking.hexes).toEqual(first.blocking.hexes);
});

test("in 2D, a plate takes the project's depth, and a sphere is refused", async () => {
  const work = await bench({ do: "start2D", depth: 0.2 }, { do: "plate", radius: 0.25 });
  expectClose(meshVolume(await work.mesh()), 0.2 * (2 - PI / 16));
  expect((await work.findings({ do: "checkAssociation" })).slice(0, 3).map(({ value }) => value)).toEqual([0, 0, 0]);
  expect((await work.refusal({ do: "sphere" })).code).toBe("not-flat");
});

test.each([
  [{ do: "cylinder", innerRadius: 0.5 }, /"innerRadius" is 0.5, but must be less/],
  [{ do: "cylinder", axis: [0, 0, 0] }, /axis has no length/],
  [{ do: "tee", towards: [0, 0, 2] }, /away from the axis/],
  [{ do: "tee", branchRadius: 1 }, /wider than the main/],
  [{ do: "tee", length: 1 }, /needs room/],
  [{ do: "elbow", bendRadius: 0.4 }, /bend radius/],
  [{ do: "elbow", angle: 200 }, /at most 180/],
  [{ do: "elbow", legs: -1 }, /size of -1/],
  [{ do: "cone", noseRadius: 2 }, /"noseRadius"/],
  [{ do: "plate", radius: 0.5 }, /half the shorter side/],
  [{ do: "box", size: [1, 0, 1] }, /size of 0/],
  [{ do: "sphere", origin: [5.5, 5.5, 5] }, /overlap/],
])("%j is refused", async (line, message) => {
  const work = await bench({ do: "addBox", min: [5, 5, 5], max: [6, 6, 6] });
  expect((await work.refusal(line)).message).toMatch(message);
});
