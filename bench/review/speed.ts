/** What the review adds to an export, on its first run in a process, as the command line meets it. */
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/run.js";
import { Session } from "../../src/cli/session.ts";
import { loadGeometry } from "../../src/commands/blobs/geometryBlobs.ts";
import { meshOf } from "../../src/commands/cells/documentMesh.ts";
import { reviewMesh } from "../../src/commands/cells/reviewDocument.ts";
import { openProject } from "../../src/commands/project.ts";
import { memoryBlobs } from "../../src/commands/services.ts";
import { verdictOnMesh } from "../../src/kernel/meshing/verdict.ts";
import { type Figure, median } from "../measure.ts";

const FOLDER = join(ROOT, ".bench", "review");
const hole = (x: number, y: number) => ({
  do: "addSolid",
  kind: "cylinder",
  origin: [x, y, 0],
  radius: 4,
  length: 20,
  combine: "cut",
});
const PARTS = {
  elbow: [{ do: "open", file: join(ROOT, "public", "examples", "elbow.step") }],
  "plate with 8 holes": [
    { do: "addSolid", size: [200, 100, 20] },
    ...[25, 75, 125, 175].flatMap((x) => [hole(x, 25), hole(x, 75)]),
  ],
};

/** Runs in a process of its own. An export has projected the faces by the time that it reviews them. */
export async function timeReview(path: string): Promise<void> {
  const blobs = memoryBlobs();
  const document = await openProject(readFileSync(path), path, blobs);
  const [geometry, mesh] = [await loadGeometry(document, blobs), await meshOf(document, blobs)];
  verdictOnMesh(mesh);
  const [begun, memory] = [performance.now(), process.resourceUsage().maxRSS];
  const { problems } = reviewMesh(document, geometry, mesh);
  if (problems.length > 0) throw new Error(problems[0].message);
  console.log(JSON.stringify([(performance.now() - begun) / 1000, (process.resourceUsage().maxRSS - memory) / 1024]));
}

export async function speedFigures(): Promise<Figure[]> {
  mkdirSync(FOLDER, { recursive: true });
  const figures: Figure[] = [];
  for (const [name, lines] of Object.entries(PARTS)) {
    const session = new Session();
    for (const line of [...lines, { do: "autoBlock" }]) await session.execute(line);
    for (const millions of [1, 10]) {
      const path = join(FOLDER, "timed.hexw");
      await session.execute({ do: "size", cells: 1e6 * millions });
      await session.save(path);
      const runs = [0, 1, 2].map((): number[] =>
        JSON.parse(execFileSync(process.execPath, [process.argv[1], "--time", path], { encoding: "utf8" })),
      );
      const title = `Review of the ${name}, ${millions} million cells`;
      figures.push(
        {
          name: title,
          measured: median(runs.map(([seconds]) => seconds)),
          unit: "s",
          atMost: millions === 1 ? 0.3 : undefined,
        },
        { name: `${title}: added to peak memory`, measured: median(runs.map(([, added]) => added)), unit: "MiB" },
      );
    }
  }
  return figures;
}
