import { type Document, EMPTY_DOCUMENT } from "../src/commands/document.ts";
import { execute } from "../src/commands/execute.ts";
import { idOf } from "../src/kernel/blocking/ids.ts";
import { nearestParts } from "../src/kernel/blocking/nearest.ts";
import type { CommandLine } from "../src/commands/registry.ts";
import { type Dim, unwrap } from "../src/kernel/refusal.ts";
import { nodesOf, topologyOf } from "../src/kernel/topology/topology.ts";
import { editAtRandom, services, type Tally } from "../test/support/randomEdits.ts";
import { type Figure, medianTime, report } from "./measure.ts";

// `npm run bench -- edits COUNT` runs another number of random edits; 0 only takes the times.
const wanted = Number(process.argv[2] ?? 100_000);

const run = async (document: Document, line: CommandLine) => ({
  ...document,
  ...unwrap(await execute(document, line, services)).changes,
});

/** The same edits on a grid of unit blocks, 10 by 10 by `height`. Each reaches all along that height. */
async function timeEdits(height: number): Promise<Map<string, number>> {
  let document = await run(EMPTY_DOCUMENT, { do: "addBox", max: [10, 10, height], blocks: [10, 10, height] });
  const { blocking } = document;
  const at = (dim: Dim, x: number, y: number, z: number) =>
    idOf(blocking, dim, nearestParts(blocking, dim, [x, y, z], 0)[0].index);
  const [edge, face, corner] = [at(1, 4.5, 4, 0), at(2, 4.5, 4.5, 0), at(0, 4, 4, 0)];
  const topology = topologyOf(blocking);
  const plane = [...blocking.on[2].keys()]
    .filter((index) => nodesOf(topology, 2, index).every((node) => blocking.points[3 * node] === 4))
    .map((index) => idOf(blocking, 2, index));
  const lines: CommandLine[] = [
    { do: "split", edge },
    { do: "slideSheet", edge },
    { do: "collapseSheet", edge },
    { do: "insertSheet", faces: { group: "plane" } },
    { do: "collapseChord", face },
    { do: "insertChord", faces: [at(2, 4, 3.5, 0.5), at(2, 4, 4.5, 0.5)] },
    { do: "ogrid" },
    { do: "cgrid", face, open: edge },
    { do: "lgrid", face, corner },
    { do: "ygrid", face, corner },
    { do: "wallLayer", faces: at(2, 0, 4.5, 0.5) },
    { do: "extrude", faces: at(2, 0, 4.5, 0.5), distance: 1 },
    { do: "revolve", faces: at(2, 0, 4.5, 0.5), origin: [0, 7, 0], axis: [0, 0, -1], angle: 45 },
    {
      do: "sweep",
      faces: at(2, 0, 4.5, 0.5),
      points: [
        [0, 4.5, 0.5],
        [-2, 4.5, 0.5],
        [-4, 5, 0.5],
      ],
    },
    { do: "pattern", blocks: at(3, 0.5, 0.5, 0.5), count: 3, by: [-1, 0, 0] },
    { do: "mirrorBlocks", blocks: at(3, 0.5, 0.5, 0.5) },
    { do: "detach", faces: { group: "plane" } },
    { do: "deleteBlocks", blocks: at(3, 0.5, 0.5, 0.5) },
  ];
  document = await run(document, { do: "group", name: "plane", type: "set", faces: plane });
  const times = new Map<string, number>();
  const time = async (start: Document, line: CommandLine) =>
    times.set(line.do, await medianTime(() => run(start, line), height > 10 ? 9 : 21));
  for (const line of lines) await time(document, line);
  const parted = await run(document, { do: "detach", faces: { group: "plane" } });
  const apart = await run(document, {
    do: "deleteBlocks",
    blocks: {
      within: [
        [4, 0, 0],
        [5, 10, height],
      ],
    },
  });
  const bank = (x: number) =>
    ({
      within: [
        [x - 0.1, 0, 0],
        [x + 0.1, 10, height],
      ],
    }) as const;
  const named = await run(await run(apart, { do: "group", name: "a", faces: bank(4) }), {
    do: "group",
    name: "b",
    faces: bank(5),
  });
  const banks = { from: { group: "a" }, to: { group: "b" } };
  await time(parted, { do: "mergeNodes", within: 1e-6 });
  await time(named, { do: "glue", ...banks });
  await time(named, { do: "bridge", ...banks });
  return times;
}

const [small, large] = [await timeEdits(10), await timeEdits(100)];
report(
  [...small].flatMap(([name, time]): Figure[] => [
    { name: `${name} on 1,000 blocks`, measured: time, unit: "ms", atMost: 50 },
    { name: `${name} on 10,000, over that`, measured: (large.get(name) ?? 0) / time, unit: "times", atMost: 15 },
  ]),
);

const tallies = new Map<string, Tally>();
const total = () => [...tallies.values()].reduce((sum, { tried }) => sum + tried, 0);
for (let seed = 0; total() < wanted; seed++) await editAtRandom(seed, 40, tallies);
console.log(`\n${total()} random edits, with no failure.\n`);
report(
  [...tallies].flatMap(([name, { tried, accepted, crossingTried, crossingAccepted }]): Figure[] => [
    { name: `${name}: accepted, of ${tried}`, measured: (100 * accepted) / tried, unit: "%", atLeast: 50 },
    ...(crossingTried > 0
      ? [{ name: `  self-crossing: accepted, of ${crossingTried}`, measured: crossingAccepted, unit: "", atLeast: 1 }]
      : []),
  ]),
);
