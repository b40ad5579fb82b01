import { expect, test } from "vitest";
import { execute } from "../../../../src/commands/execute.ts";
import { idOf } from "../../../../src/kernel/blocking/ids.ts";
import { seededRandom } from "../../../../src/kernel/numerics/random.ts";
import { PART_KINDS } from "../../../../src/kernel/refusal.ts";
import { boundaryFaces } from "../../../../src/kernel/topology/topology.ts";
import { bench, grid, Workbench } from "../../../support/workbench.ts";

test.each([1, 2])("random construction with seed %d is valid or refused, and replays", async (seed) => {
  const random = seededRandom(seed);
  const below = (count: number) => Math.floor(random() * count);
  const work = await bench(grid(2, 2, 1), ...(seed % 2 ? [{ do: "ogrid" } as const] : []));
  const part = (dim: 0 | 2 | 3) => idOf(work.blocking, dim, below(work.blocking.on[dim].length));
  const face = () => {
    const faces = boundaryFaces(work.topology);
    return idOf(work.blocking, 2, faces[below(faces.length)]);
  };
  const vector = () => [below(7) - 3, below(7) - 3, below(7) - 3];
  const lines = [
    () => ({ do: "extrude", faces: [face(), face()], distance: 1, layers: 1 + below(2) }),
    () => ({ do: "extrude", faces: face(), by: vector() }),
    () => ({
      do: "revolve",
      faces: face(),
      origin: vector(),
      axis: [
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 1],
      ][below(3)],
      angle: 45 * below(9) - 180,
    }),
    () => ({ do: "sweep", faces: face(), points: [vector(), vector(), vector()] }),
    () => ({ do: "bridge", from: face(), to: face() }),
    () => ({ do: "glue", from: face(), to: [face(), face()] }),
    () => ({ do: "moveBlocks", blocks: part(3), by: vector(), copy: random() < 0.5 }),
    () => ({ do: "mirrorBlocks", blocks: part(3), origin: vector(), normal: vector(), copy: random() < 0.5 }),
    () => ({ do: "pattern", blocks: part(3), count: 3, axis: vector(), origin: vector() }),
    () => ({ do: "detach", ...(random() < 0.5 ? { blocks: part(3) } : { faces: part(2) }) }),
    () => ({ do: "mergeNodes", within: 0.1 }),
    () => ({ do: "addBlock", nodes: [part(0), part(0)], points: Array.from({ length: 6 }, vector) }),
    () => ({ do: "alignNodes", nodes: [part(0), part(0), part(0), part(0)] }),
  ];
  for (let step = 0; step < 50; step++) {
    const result = await execute(work.document, lines[below(lines.length)](), work.services);
    if (result.ok) {
      work.document = { ...work.document, ...result.value.changes };
      continue;
    }
    expect(result.refusal.message).not.toContain("was not applied");
    for (const { kind, index } of result.refusal.culprits) {
      expect(index).toBeLessThan(work.blocking.on[PART_KINDS.findIndex((other) => other === kind)].length);
    }
  }
  expect(work.document.steps.length).toBeGreaterThan(12);
  const replay = await new Workbench().run(...(work.document.steps as Parameters<typeof bench>));
  expect(replay.blocking).toEqual(work.blocking);
});
