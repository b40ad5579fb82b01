import { expect, test } from "vitest";
import { storeMesh } from "../../src/commands/blobs/meshBlobs.ts";
import { openProject, saveProject } from "../../src/commands/project.ts";
import { memoryBlobs } from "../../src/commands/services.ts";
import { gridHexes } from "../../src/kernel/meshing/window.ts";
import { seededRandom } from "../../src/kernel/numerics/random.ts";
import { range } from "../../src/kernel/numerics/scalar.ts";
import { scaledJacobians } from "../../src/kernel/quality/scaledJacobian.ts";
import { meshVolume, Workbench } from "../support/workbench.ts";

/** Valid but rough: its grid lines are unevenly spaced, and every node is shaken within its room. */
async function roughMesh(seed: number) {
  const random = seededRandom(seed);
  const stops = [0, 1, 1.05, 1.1, 2, 3];
  const shaken = (i: number) => stops[i] + (random() - 0.5) * (i > 0 && i < 4 ? 0.03 : 0.3);
  const points = Float64Array.from(
    range(216).flatMap((node) => [
      shaken(node % 6),
      (Math.floor(node / 6) % 6) + 0.3 * random(),
      Math.floor(node / 36) + 0.3 * random(),
    ]),
  );
  const work = new Workbench();
  const mesh = await storeMesh({ points, hexes: gridHexes([5, 5, 5]) }, null, work.services.blobs);
  work.document = { ...work.document, mesh };
  return work;
}

test.each([1, 2, 3, 4])("rough mesh %i keeps its quality and volume when it is recovered and refined", async (seed) => {
  const work = await roughMesh(seed);
  expect((await work.quality()).inverted).toBe(0);
  await work.run({ do: "recoverBlocks" });
  const [{ minSJ }, volume] = [await work.quality(), meshVolume(await work.mesh())];
  for (const factor of [2, 3, 5]) {
    await work.run({ do: "scaleCounts", factor });
    const mesh = await work.mesh();
    const whole = scaledJacobians(mesh.nodes(0, mesh.nodeCount), mesh.cells(0, mesh.cellCount));
    expect(whole.length).toBe(125 * factor ** 3);
    expect(Math.min(...whole)).toBeGreaterThan(0.99 * minSJ);
    expect((await work.quality()).minSJ).toBeCloseTo(Math.min(...whole), 9);
    expect(meshVolume(mesh)).toBeCloseTo(volume, 9);
  }
  expect(work.warnings).toEqual([]);
});

test("cells are still divided after the size is reset and the project is opened again", async () => {
  const work = await (await roughMesh(1)).run(
    { do: "recoverBlocks" },
    { do: "size" },
    { do: "scaleCounts", factor: 1.5 },
  );
  const again = await openProject(await saveProject(work.document, work.services.blobs), "p.hexw", memoryBlobs());
  expect(again.blocking.sizing).toEqual({ divide: true, factor: 1.5 });
  expect((await work.quality()).inverted).toBe(0);
});
