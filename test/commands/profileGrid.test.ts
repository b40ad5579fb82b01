import { expect, test } from "vitest";
import type { CommandLine } from "../../src/commands/registry.ts";
import { range } from "../../src/kernel/numerics/scalar.ts";
import { distance } from "../../src/kernel/numerics/vec3.ts";
import { bench, meshVolume, patchAreas, Workbench } from "../support/workbench.ts";

const { PI } = Math;
const KINDS = ["c", "o"] as const;

function opened(points: number[][], ...lines: CommandLine[]) {
  const work = new Workbench();
  work.files.set("section.dat", new TextEncoder().encode(`section\n${points.map((p) => p.join(" ")).join("\n")}\n`));
  return work.run({ do: "open", file: "section.dat" }, ...lines);
}

/** A flat bottom under a circular arc that leaves it at this angle. */
const arcSection = (angle: number) =>
  range(41).map((i) => {
    const at = angle * (1 - i / 20);
    return [0.5 + Math.sin(at) / Math.sin(angle) / 2, (Math.cos(at) - Math.cos(angle)) / Math.sin(angle) / 2];
  });

const ELLIPSE = range(80).map((i) => [0.5 + Math.cos((PI * i) / 40) / 2, Math.sin((PI * i) / 40) / 10]);

async function expectSound(work: Workbench, least: number) {
  expect(work.warnings).toEqual([]);
  expect((await work.findings({ do: "checkAssociation" })).slice(0, 3).map(({ value }) => value)).toEqual([0, 0, 0]);
  expect((await work.quality()).minSJ).toBeGreaterThan(least);
}

async function measured(work: Workbench, measure: string) {
  const [worst, mean] = await work.findings({ do: "quality", measure } as CommandLine);
  return { worst: worst.value as number, mean: mean.value as number };
}

test.each([
  ["c", "sharp", 0.8],
  ["c", "blunt", 0.8],
  ["o", "sharp", 0.1],
  ["o", "blunt", 0.55],
] as const)(
  "a %s-grid on a symmetric section with a %s tail is sound and symmetric",
  async (kind, trailingEdge, least) => {
    const work = await bench({ do: "addProfile", trailingEdge }, { do: "profileGrid", kind, distance: 10 });
    await expectSound(work, least);
    const mesh = await work.mesh();
    const depth = work.blocking.slab ?? 0;
    expect(meshVolume(mesh) / depth / (kind === "c" ? 50 * PI + 200 : 100 * PI)).toBeCloseTo(1, 2);
    expect(patchAreas(mesh).wall / depth).toBeCloseTo(2.04, 2);
    expect(patchAreas(mesh).outlet).toEqual(kind === "c" ? expect.closeTo(20 * depth, 6) : undefined);
    const front = (await work.nodes()).filter(([, , z]) => z < depth / 2);
    for (const [x, y, z] of front.filter((_, i) => i % 193 === 0)) {
      const miss = front.reduce((least, other) => Math.min(least, distance(other, [x, -y, z])), Infinity);
      expect(miss).toBeLessThan(1e-5 * (1 + Math.hypot(x, y)));
    }
  },
);

test("lines leave the wall squarely, and a boundary layer can follow", async () => {
  const work = await bench({ do: "addProfile", naca: "2412", angle: 6 }, { do: "profileGrid", angle: 0, distance: 50 });
  const lean = await measured(work, "wallAngle");
  expect(lean.worst).toBeLessThan(10);
  expect(lean.mean).toBeLessThan(3);
  await work.run({ do: "boundaryLayer", first: 1e-5 });
  expect((await work.quality()).minSJ).toBeGreaterThan(0.7);
  expect(Math.max(...work.blocking.points.filter((_, i) => i % 3 === 0))).toBeCloseTo(50 + Math.cos(PI / 30), 6);
});

test.each(KINDS)("a %s-grid suits a round tail, a disc and a square", async (kind) => {
  await expectSound(await opened(ELLIPSE, { do: "profileGrid", kind }), 0.6);
  for (const solid of ["cylinder", "box"] as const)
    await expectSound(
      await bench({ do: "start2D" }, { do: "addSolid", kind: solid }, { do: "profileGrid", kind }),
      0.5,
    );
});

test.each([0.2, 0.6])("a flat-bottomed arc of %f radians gets a valid C-grid", async (angle) => {
  await expectSound(await opened(arcSection(angle), { do: "profileGrid" }), 0.05);
});

test("both orders of the points give the same mesh", async () => {
  const forwards = await opened(arcSection(0.4), { do: "profileGrid" });
  const backwards = await opened(arcSection(0.4).toReversed(), { do: "profileGrid" });
  expect(await backwards.nodes()).toEqual(await forwards.nodes());
});

test("a body that folds the grid says where", async () => {
  const notched = [
    [1, 0],
    [0.55, 0.2],
    [0.5, 0],
    [0.45, 0.2],
    [0, 0],
    [0.5, -0.2],
  ];
  const work = await opened(notched, { do: "profileGrid" });
  expect(work.warnings.join()).toMatch(/inverted cells in \d+ blocks?, the worst near/);
});

test("it is refused with no 2D body, too near a far field, or a wake that runs upstream", async () => {
  expect((await (await bench()).refusal({ do: "profileGrid" })).code).toBe("no-profile");
  const work = await bench({ do: "addProfile" });
  expect((await work.refusal({ do: "profileGrid", distance: 1 })).message).toMatch(/at least 2 chords/);
  expect((await work.refusal({ do: "profileGrid", angle: 120 })).message).toMatch(/downstream/);
  await work.run({ do: "profileGrid", distance: 2 });
  await expectSound(work, 0.6);
  expect((await work.refusal({ do: "profileGrid" })).message).toMatch(/has holes/);
});
