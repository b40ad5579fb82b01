import { expect, test } from "vitest";
import { loadMesh, storeMesh } from "../../src/commands/blobs/meshBlobs.ts";
import { storedFrom } from "../../src/kernel/meshing/stored/storedSource.ts";
import { pointAt } from "../../src/kernel/numerics/vec3.ts";
import { baffled } from "../support/joints.ts";
import { bench, grid, near, patchAreas, Workbench } from "../support/workbench.ts";

const PAIRED = [
  grid(1, 1, 1),
  { do: "periodic", faces: near(0, 0.5, 0.5), twins: near(1, 0.5, 0.5) },
  { do: "size", size: 1 / 8 },
] as const;

async function holding(mesh, work = new Workbench()) {
  work.document = { ...work.document, mesh: await storeMesh(mesh, null, work.services.blobs) };
  return work;
}
const stored = async (work: Workbench) => (await loadMesh(work.document, work.services.blobs))!;

test.each(["24", "0", "217", "216, 224, 33"])("refining cells %j keeps a periodic pair", async (cells) => {
  const work = await bench(...PAIRED, { do: "refineCells", cells });
  const mesh = await work.mesh();
  const pairs = mesh.periodic[0].nodes();
  expect(mesh.cellCount).toBeGreaterThan(512);
  for (let at = 0; at < pairs.length; at += 2) {
    const [[x, y, z], image] = [pairs[at], pairs[at + 1]].map((node) => [...mesh.nodes(node, node + 1)]);
    expect(image).toEqual([x + 1, y, z].map((value) => expect.closeTo(value, 9)));
  }
});

test("improving keeps a crack shut, a marked node in its place, and the area that a set of nodes covers", async () => {
  const clean = storedFrom(await (await bench(...baffled("crack"))).mesh());
  const places = Array.from({ length: clean.points.length / 3 }, (_, node) => pointAt(clean.points, node));
  const where = (holds) => [...places.keys()].filter((node) => holds(places[node]));
  const [probe] = where(([x, y, z]) => Math.hypot(x - 2, y - 2, z - 2) < 0.1);
  const clamp = where(([x, , z]) => z < 0.1 && x < 1.1);
  const sets = [[probe], clamp].map((members, i) => ({
    name: `s${i}`,
    number: 50 + i,
    type: "set",
    dim: 0,
    members,
    geometry: [],
  }));
  const squeezed = clean.points.map((value, i) => (i % 3 === 0 ? value ** 2 / 3 : value));
  const points = squeezed.map((value, i) =>
    Math.floor(i / 3) === probe
      ? value + 0.1
      : i % 3 === 1
        ? value + 0.2 * Math.sin((value * Math.PI) / 3) * Math.sin(5 * squeezed[i - 1])
        : value,
  );
  const work = await holding({ ...clean, points, groups: [...clean.groups!, ...sets] });
  const [areas, quality] = [patchAreas(await work.mesh()), await work.quality()];
  const after = await stored(await work.run({ do: "improve" }));
  expect((await work.quality()).minSJ).toBeGreaterThan(quality.minSJ);
  expect(pointAt(after.points, probe)).toEqual(pointAt(points, probe));
  expect(Math.max(...clamp.map((node) => after.points[3 * node]))).toBeCloseTo(1 / 3, 9);
  expect(patchAreas(await work.mesh())).toMatchObject({ baffle: areas.baffle, baffle_back: areas.baffle_back });
});

test("improving does not trade quality for a fit to the part, unless it is forced", async () => {
  const cubes = storedFrom(
    await (await bench({ do: "addBox", min: [-1, -1, -1], max: [1, 1, 1] }, { do: "size", size: 0.5 })).mesh(),
  );
  const work = await holding(cubes, await bench({ do: "addSolid", kind: "sphere", radius: 1.3 }));
  expect(await work.refusal({ do: "improve" })).toMatchObject({ code: "worse-mesh" });
  await work.run({ do: "improve", force: true });
  expect(Math.max(...(await stored(work)).points)).toBeCloseTo(1.3, 1);
});

test("an imprint keeps a periodic pair, or is refused if its refinement reaches one side", async () => {
  const withBall = (radius: number) => bench({ do: "addSolid", kind: "sphere", radius }, ...PAIRED);
  const central = await (await withBall(0.28)).run({ do: "imprint", at: [0.5, 0.5, 0.5] });
  expect((await central.mesh()).periodic).toHaveLength(1);
  const refusal = await (await withBall(0.05)).refusal({ do: "imprint", at: [0.19, 0.5, 0.5] });
  expect(refusal).toMatchObject({ code: "periodic-mismatch" });
});
