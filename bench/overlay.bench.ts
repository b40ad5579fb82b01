// `npm run bench -- overlay [NAME...]` runs the cases with these names, or all of them.
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { diskFiles } from "../src/cli/readFile.ts";
import { loadMesh } from "../src/commands/blobs/meshBlobs.ts";
import { type Document, EMPTY_DOCUMENT } from "../src/commands/document.ts";
import { execute } from "../src/commands/execute.ts";
import type { CommandLine } from "../src/commands/registry.ts";
import { givenFiles, memoryBlobs, type Services } from "../src/commands/services.ts";
import type { StoredMesh } from "../src/kernel/meshing/stored/storedMesh.ts";
import { meshOverlay } from "../src/kernel/methods/overlay/meshOverlay.ts";
import { labelCounts } from "../src/kernel/methods/overlay/segment.ts";
import { range } from "../src/kernel/numerics/scalar.ts";
import { unwrap } from "../src/kernel/refusal.ts";
import { binaryStl, cylinderSoup } from "../test/support/parts.ts";
import {
  areaOf,
  crossFaces,
  cubeAndCylinder,
  grains,
  groupOf,
  nrrdOf,
  seedsOf,
  stlOf,
  threePhases,
  volumeOf,
  worstOf,
} from "../test/support/samples.ts";
import { type Figure, report } from "./measure.ts";
import { voronoiArea } from "./overlay/voronoi.ts";

const VOLUMES = fileURLToPath(new URL("../../shared/data/volumes/", import.meta.url));

/** Runs a script, and times its last line. */
async function meshOf(
  files: Services["files"],
  ...lines: CommandLine[]
): Promise<{ mesh: StoredMesh; seconds: number }> {
  const services = { blobs: memoryBlobs(), files };
  let [document, start]: [Document, NodeJS.CpuUsage?] = [EMPTY_DOCUMENT];
  for (const line of lines) {
    start = process.cpuUsage();
    document = { ...document, ...unwrap(await execute(document, line, services)).changes };
  }
  const { user, system } = process.cpuUsage(start);
  const mesh = await loadMesh(document, services.blobs);
  if (!mesh) throw new Error("The script made no mesh.");
  return { mesh, seconds: (user + system) / 1e6 };
}

const figure = (name: string, measured: number, unit = "", limits = {}): Figure => ({
  name,
  measured,
  unit,
  ...limits,
});
const off = (value: number, wanted: number) => 100 * Math.abs(value / wanted - 1);

function standing({ mesh, seconds }: Awaited<ReturnType<typeof meshOf>>, atLeast: number, atMost?: number): Figure[] {
  return [
    figure("cells", mesh.hexes.length / 8),
    figure("worst scaled Jacobian", worstOf(mesh), "", { atLeast }),
    figure("processor time", seconds, "s", { atMost }),
  ];
}

const scan = (file: string, line: CommandLine) => meshOf(diskFiles(VOLUMES), { do: "open", file }, line);

const CASES: Record<string, () => Promise<Figure[]>> = {
  // First, so that the peak of memory is its own.
  async grains() {
    const seeds = seedsOf(150, 100, 1);
    const image = grains(seeds, 100);
    const made = await meshOf(
      givenFiles(new Map([["a.nrrd", nrrdOf(image)]])),
      { do: "open", file: "a.nrrd" },
      { do: "overlay", mayLose: "all" },
    );
    const lost = [...(labelCounts(image.values) ?? [])].filter(
      ([grain, voxels]) => voxels > 27 && groupOf(made.mesh, `material_${grain}`).length === 0,
    );
    return [
      ...standing(made, 0.2, 90),
      figure("peak memory", process.resourceUsage().maxRSS / 2 ** 20, "GiB", { atMost: 2 }),
      figure("grains of over 27 voxels lost", lost.length, "", { atMost: 0 }),
      figure("error of the interfaces' area", off(areaOf(made.mesh, /^interface/), voronoiArea(seeds, 100)), "%", {
        atMost: 5,
      }),
    ];
  },

  async phases() {
    const start = process.cpuUsage();
    const worst = range(20).map((seed) => worstOf(meshOverlay(threePhases(50, seed + 1), {}).mesh));
    return [
      figure("valid samples", worst.filter((value) => value > 0).length, "", { atLeast: 20 }),
      figure("worst scaled Jacobian", Math.min(...worst)),
      figure("processor time for each", process.cpuUsage(start).user / 20e6, "s"),
    ];
  },

  frog: async () => standing(await scan("vtk-data/frogtissue.mhd", { do: "overlay", size: 4, mayLose: "all" }), 0.15),

  head: async () => standing(await scan("vtk-data/HeadMRVolume.mhd", { do: "overlay", iso: 50 }), 0.15),

  async ball() {
    const made = await scan("pynrrd/BallBinary30x30x30.nrrd", { do: "overlay" });
    const sphere = Math.cbrt(36 * Math.PI * 14328 ** 2);
    return [
      ...standing(made, 0.2),
      figure("error of the volume", off(volumeOf(made.mesh), 14328), "%", { atMost: 0.5 }),
      figure("error of the area", off(areaOf(made.mesh, /./), sphere), "%", { atMost: 5 }),
    ];
  },

  correction: async () =>
    [0, 25].flatMap((degrees) => {
      const { mesh, discrepancy = [0, 1] } = meshOverlay(cubeAndCylinder(degrees), {
        size: 0.7,
        correct: true,
        quality: 0.2,
      });
      return [
        figure(`at ${degrees} degrees, discrepancy before`, 100 * discrepancy[0], "%"),
        figure(`at ${degrees} degrees, cut by`, discrepancy[0] / discrepancy[1], "times", { atLeast: 4 }),
        figure(`at ${degrees} degrees, worst scaled Jacobian`, worstOf(mesh), "", { atLeast: 0.2 }),
      ];
    }),

  async imprint() {
    const files = new Map([
      ["drum.stl", binaryStl(cylinderSoup(1, 2))],
      ["cross.stl", stlOf(crossFaces(0.6, 0.17, 0.6))],
    ]);
    const made = await meshOf(
      givenFiles(files),
      { do: "open", file: "drum.stl" },
      { do: "fitBox" },
      { do: "associate" },
      { do: "ogrid", open: [{ near: [0, 0, 0] }, { near: [0, 0, 2] }] },
      { do: "size", cells: 100_000 },
      { do: "imprint", file: "cross.stl", at: [0.1, 0.05, 1], angle: 20, axis: [1, 1, 3] },
    );
    const volume = 0.6 * (8 * 0.6 * 0.17 - 4 * 0.17 ** 2);
    return [
      ...standing(made, 0.2, 10),
      figure("error of the cross's volume", off(volumeOf(made.mesh, "detail"), volume), "%", { atMost: 0.1 }),
    ];
  },
};

const SCANS = ["frog", "head", "ball"];
const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !Object.hasOwn(CASES, name));
if (unknown) throw new Error(`There is no case "${unknown}". Choose from: ${Object.keys(CASES).join(", ")}.`);
const figures: Figure[] = [];
for (const [name, run] of Object.entries(CASES)) {
  if (wanted.length > 0 && !wanted.includes(name)) continue;
  if (SCANS.includes(name) && !existsSync(VOLUMES))
    console.log(`Skipped ${name}: the images in ../shared are missing.`);
  else figures.push(...(await run()).map((own) => ({ ...own, name: `${name}: ${own.name}` })));
}
report(figures);
