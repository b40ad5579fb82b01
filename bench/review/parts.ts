/** Meshes every reference part by default, and holds our verdict against the judge's. */
import { execFile } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { ROOT } from "../../scripts/run.js";
import { CLI, sharedPath } from "../../test/outside/support.ts";
import type { Figure } from "../measure.ts";

const FOLDER = join(ROOT, ".bench", "review");
/** In milliseconds. Gmsh, in the judge, does not finish on some parts. */
const JUDGE_PATIENCE = 300_000;

const run = (program: string, args: string[], timeout = 0) =>
  new Promise<{ ok: boolean; stdout: string; stderr: string }>((resolve) =>
    execFile(program, args, { timeout }, (error, stdout, stderr) => resolve({ ok: !error, stdout, stderr })),
  );

async function meshAndJudge(name: string) {
  const part = sharedPath("data", "cad", name);
  const stem = join(FOLDER, name.replace("/", "_"));
  const [project, mesh] = [`${stem}.hexw`, `${stem}.vtu`];
  for (const path of [project, mesh]) rmSync(path, { force: true });
  const hexwright = (...args: string[]) => run(process.execPath, [CLI, "mesh", ...args]);
  const made = await hexwright(part, "-o", project);
  // What was refused is made again by force, so that the judge can say whether the refusal was right.
  if (!made.ok) await hexwright(part, "-o", project, "--method", "octree", "--force");
  const written = made.ok ? await hexwright(project, "-o", mesh) : made;
  if (!written.ok && existsSync(project)) await hexwright(project, "-o", mesh, "--force");
  const { stdout } = existsSync(mesh)
    ? await run(
        "/usr/bin/python3",
        [sharedPath("tools", "judge"), mesh, "--geometry", part, "--strict"],
        JUDGE_PATIENCE,
      )
    : { stdout: "" };
  writeFileSync(`${stem}.judge`, stdout);
  writeFileSync(`${stem}.log`, made.stderr + made.stdout);
  const verdict = stdout.startsWith("{") ? JSON.parse(stdout) : undefined;
  const finds = verdict && (!verdict.sameTopology || verdict.lostSurfaces.length + verdict.lostCreases.length > 0);
  const [refused, named] = [!written.ok, /^warning: .*\(-?\d.*\)/m.test(written.stderr)];
  const ours = refused ? "refused" : named ? "listed " : "clean  ";
  const theirs = verdict
    ? verdict.passes
      ? "passes"
      : finds
        ? "finds a loss"
        : "fails on quality or distance"
    : "has no verdict";
  const flags = {
    missed: Boolean(finds) && !refused && !named,
    wronglyRefused: Boolean(verdict?.passes) && refused,
    disagrees: made.ok && refused,
  };
  const alarms = Object.entries(flags).flatMap(([flag, isSet]) => (isSet ? ` ${flag.toUpperCase()}` : []));
  console.log(
    `${name.padEnd(42)} ${ours} ${/by the octree/.test(made.stderr) ? "octree" : made.ok ? "blocks" : "      "}  the judge ${theirs}${alarms.join("")}`,
  );
  return {
    ...flags,
    refused,
    named: named && !refused,
    passes: Boolean(verdict?.passes),
    finds: Boolean(finds),
    unjudged: !verdict,
  };
}

export async function partFigures(filter: RegExp): Promise<Figure[]> {
  if (!existsSync(sharedPath("data", "cad"))) {
    console.log("Parts are skipped: the reference models in ../shared are missing.");
    return [];
  }
  mkdirSync(FOLDER, { recursive: true });
  const names = readdirSync(sharedPath("data", "cad"), { recursive: true, encoding: "utf8" })
    .filter((name) => /\.(step|stp|igs|brep)$/.test(name) && filter.test(name))
    .sort();
  const rows: Awaited<ReturnType<typeof meshAndJudge>>[] = [];
  const queue = names.values();
  const lane = async () => {
    for (const name of queue) rows.push(await meshAndJudge(name));
  };
  await Promise.all(Array.from({ length: availableParallelism() }, lane));
  const count = (name: string, key: keyof (typeof rows)[number], atMost?: number): Figure => ({
    name,
    measured: rows.filter((row) => row[key]).length,
    unit: "",
    atMost,
  });
  return [
    count(`Parts that are refused, of ${rows.length}`, "refused"),
    count("Meshed, with something listed", "named"),
    count("The judge passes", "passes"),
    count("The judge finds a loss", "finds"),
    count("The judge has no verdict", "unjudged"),
    count("Losses that we neither refused nor named", "missed", 0),
    count("Refused though the judge passes", "wronglyRefused", 0),
    count("Accepted by the method and refused by the export", "disagrees", 0),
  ];
}
