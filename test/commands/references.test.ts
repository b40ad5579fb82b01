import { expect, test } from "vitest";
import { loadGeometry } from "../../src/commands/blobs/geometryBlobs.ts";
import { EMPTY_DOCUMENT, scriptOf } from "../../src/commands/document.ts";
import { Resolver } from "../../src/commands/references.ts";
import { replaySteps } from "../../src/commands/replay.ts";
import { runScript } from "../../src/commands/script.ts";
import { centroidOf } from "../../src/kernel/geometry/centroid.ts";
import { bench, near } from "../support/workbench.ts";

const bar = (width, height) => (length) => ({ do: "addSolid", size: [length, width, height] });
const rod = (radius) => (length) => ({ do: "addSolid", kind: "cylinder", axis: [1, 0, 0], radius, length });

/** Names a surface of one part, and runs that step on another, as a script and as a replay. Gives the name's centroid, or the stop. */
async function carried(first, second, point) {
  const { document, services } = await bench(first, { do: "group", name: "end", surfaces: near(...point) });
  const steps = document.steps.with(0, { ...second, step: 1 });
  const [script, replay] = [
    await runScript(EMPTY_DOCUMENT, scriptOf({ ...document, steps }), services, "a.jsonl"),
    await replaySteps(EMPTY_DOCUMENT, steps, services),
  ];
  expect(script.refusal?.message).toBe(replay.refusal ? `a.jsonl, line 2: ${replay.refusal.message}` : undefined);
  if (!script.ok) return script.refusal.message;
  expect(script.value.document.blocking).toEqual(replay.document.blocking);
  return centroidOf(
    await loadGeometry(replay.document, services.blobs),
    2,
    replay.document.blocking.groups[0].geometry[0],
  );
}

test.each([
  ["a bar", bar(10, 10)],
  ["a wire", bar(0.1, 0.1)],
  ["a foil", bar(60, 0.05)],
  ["a rod", rod(5)],
  ["a needle", rod(0.05)],
])("the name of the end of %s does not move to its side", { timeout: 60_000 }, async (_, part) => {
  expect(await carried(part(100), part(110), [101, 0.02, 0.02])).toMatch(
    /surface at .* no longer exists, or has moved/,
  );
});

test("a name follows an end that is still the nearest", async () => {
  expect((await carried(bar(10, 10)(100), bar(10, 10)(101), [101, 5, 5]))[0]).toBeCloseTo(101, 9);
});

test("a curved surface that has another number is found where it was", async () => {
  const { document } = await bench(rod(5)(100), { do: "group", name: "side", surfaces: near(50, 6, 0) });
  const work = await bench({ do: "addSolid", origin: [0, 50, 0] }, rod(5)(100), document.steps[1]);
  const { surfaces } = await work.geometry();
  expect(work.blocking.groups[0].geometry.map((id) => [id > 0, surfaces[id].exact.shape.kind])).toEqual([
    [true, "cylinder"],
  ]);
});

test("a script stops at a block that is gone, as a replay does", async () => {
  const box = { do: "addBox", max: [2, 1, 1] };
  const { document } = await bench(
    box,
    { do: "split", edge: near(1, 0, 0) },
    { do: "group", name: "a", blocks: near(1.5, 0.5, 0.5) },
  );
  expect((await (await bench(box)).refusal(document.steps[2])).message).toMatch(/block at .* no longer exists/);
});

test("a box takes curves, surfaces and solids by their centroids", async () => {
  const work = await bench(rod(1)(4), { ...rod(1)(2), origin: [4, 0, 0] });
  const geometry = await work.geometry();
  const at = (kind, x) =>
    new Resolver(work.blocking, geometry, kind).find({
      within: [
        [x - 0.01, -0.01, -0.01],
        [x + 0.01, 0.01, 0.01],
      ],
    });
  const kindsAt = (x) => at("surface", x).map((id) => geometry.surfaces[id].exact.shape.kind);
  expect([0, 2, 4, 5].map(kindsAt)).toEqual([["plane"], ["cylinder"], ["plane"], ["cylinder"]]);
  expect([at("volume", 2), at("volume", 5)]).toEqual([[0], [1]]);
  expect(at("curve", 6).map((id) => geometry.curves[id].exact.shape.kind)).toEqual(["circle"]);
});
