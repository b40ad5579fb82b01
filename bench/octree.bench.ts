// npm run bench -- octree [FILTER] [--seed N]
// FILTER is a regular expression on names such as scaling, classic/bunny, stl/B0, cad/M1 and other/flange.
// --seed moves, turns and scales the MAMBO models.
import { existsSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { join, parse } from "node:path";
import { parseArgs } from "node:util";
import { Session } from "../src/cli/session.ts";
import { attempt } from "../src/kernel/refusal.ts";
import { judge, sharedPath } from "../test/outside/support.ts";
import { CACHE, type Model, mamboModels, posedFile } from "./auto/models.ts";
import { type Figure, report } from "./measure.ts";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { seed: { type: "string", default: "0" } },
});
const isWanted = ({ name }: Pick<Model, "name">) => new RegExp(positionals[0] ?? "").test(name);
const MESH = join(CACHE, "octree.vtu");

interface Facts {
  readonly closed?: boolean;
}

interface Run {
  readonly name: string;
  readonly seconds: number;
  readonly cells: number;
  readonly minSJ: number;
  /** In % of the diagonal: the larger of the two distances between the surfaces, and that of sharp edges. */
  readonly distance: number;
  readonly offSharp: number;
  /** No fault, and a volume within 2 %. */
  readonly isSound: boolean;
  readonly passes: boolean;
}

const allFacts = (): [string, Facts][] => {
  const facts = JSON.parse(readFileSync(sharedPath("data", "facts.json"), "utf8"));
  return Object.entries(facts.files ?? facts);
};

function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

function judged(name: string, part: string, seconds: number, note: string): Run {
  if (!existsSync(MESH)) {
    console.log(`${name.padEnd(28)} REFUSED ${note}`);
    return { name, seconds, cells: 0, minSJ: 0, distance: Infinity, offSharp: Infinity, isSound: false, passes: false };
  }
  const { hexes: cells, minSJ, volumeError, offSurface, uncovered, offSharp, faults, passes } = judge(MESH, part);
  const errors = [volumeError, offSurface, uncovered, offSharp].map((share) => (100 * share).toFixed(2)).join(" ");
  const size = `${seconds.toFixed(1).padStart(5)} s ${String(cells).padStart(7)} cells`;
  console.log(
    `${name.padEnd(28)} ${passes ? "passes" : "FAILS "} ${size}  SJ ${minSJ.toFixed(3)}  ${errors}  ${[...faults, note].join("; ")}`,
  );
  const [distance, isSound] = [100 * Math.max(offSurface, uncovered), faults.length === 0 && volumeError <= 0.02];
  return { name, seconds, cells, minSJ, distance, offSharp: 100 * offSharp, isSound, passes };
}

/** With the default settings. The time is that of the processor, from opening the part to having written the mesh. */
async function runOctree({ name, path }: Model): Promise<Run> {
  const [session, begun] = [new Session(), processorSeconds()];
  rmSync(MESH, { force: true });
  const result = await attempt(async () => {
    await session.execute({ do: "open", file: path });
    await session.execute({ do: "octree", force: true });
    await session.export(MESH, { workers: 1, force: true });
  });
  return judged(name, path, processorSeconds() - begun, result.ok ? "" : result.refusal.message);
}

/** It comes first, since the peak of memory is that of the whole process. */
async function scaling(): Promise<Figure[]> {
  const runs = [];
  const before = process.memoryUsage.rss();
  for (const size of [0.0085, 0.003]) {
    const session = new Session();
    await session.execute({ do: "open", file: sharedPath("data", "surfaces", "classic", "bone.stl") });
    const begun = processorSeconds();
    const { findings } = await session.execute({ do: "octree", size, force: true });
    runs.push({ seconds: processorSeconds() - begun, cells: Number(findings[0].value) });
    console.log(`scaling: ${Number(findings[0].value)} cells in ${(processorSeconds() - begun).toFixed(1)} s`);
  }
  const [small, large] = runs;
  const power = Math.log(large.seconds / small.seconds) / Math.log(large.cells / small.cells);
  return [
    { name: "Time for ten times the cells", measured: 10 ** power, unit: "times", atMost: 13 },
    {
      name: "Peak memory for each cell",
      measured: (1024 * process.resourceUsage().maxRSS - before) / large.cells,
      unit: "B",
      atMost: 1000,
    },
  ];
}

const CLASSICS: Record<string, Partial<Record<"minSJ" | "cells" | "distance" | "offSharp" | "seconds", number>>> = {
  bunny: { minSJ: 0.58, cells: 25_000, distance: 0.6, seconds: 30 },
  bone: { minSJ: 0.62, cells: 10_000, distance: 0.6, seconds: 30 },
  block: { minSJ: 0.25, offSharp: 0.5, seconds: 60 },
  fandisk: { minSJ: 0.25, offSharp: 0.5, seconds: 60 },
};

function classicFigures(run: Run): Figure[] {
  const { minSJ, cells, distance, offSharp, seconds } = CLASSICS[parse(run.name).name];
  return [
    { name: `${run.name}: worst cell`, measured: run.minSJ, unit: "", atLeast: minSJ },
    { name: `${run.name}: cells`, measured: run.cells, unit: "", atMost: cells },
    { name: `${run.name}: from the surface`, measured: run.distance, unit: "%", atMost: distance },
    { name: `${run.name}: from sharp edges`, measured: run.offSharp, unit: "%", atMost: offSharp },
    { name: `${run.name}: time`, measured: run.seconds, unit: "s", atMost: seconds },
  ];
}

function setFigures(set: string, runs: readonly Run[], passing?: number, longest?: number): Figure[] {
  const count = (holds: (run: Run) => boolean) => runs.filter(holds).length;
  if (runs.length === 0) return [];
  return [
    {
      name: `${set}: no fault, and volume within 2 %`,
      measured: count((run) => run.isSound),
      unit: "",
      atLeast: runs.length,
    },
    {
      name: `${set}: pass, of ${runs.length}`,
      measured: count((run) => run.passes),
      unit: "",
      atLeast: passing && Math.ceil(passing * runs.length),
    },
    { name: `${set}: longest time`, measured: Math.max(...runs.map((run) => run.seconds)), unit: "s", atMost: longest },
  ];
}

async function runAll(models: readonly Model[]): Promise<Run[]> {
  const runs: Run[] = [];
  for (const model of models.filter(isWanted)) {
    const path = /^(stl|cad)\//.test(model.name) ? await posedFile(model, Number(options.seed)) : model.path;
    runs.push(await runOctree({ ...model, path }));
  }
  return runs;
}

async function measure(): Promise<Figure[]> {
  mkdirSync(CACHE, { recursive: true });
  console.log("Errors in %: volume, mesh to part, part to mesh, sharp curves to mesh edges.");
  const modelsWhere = (set: string, holds: (file: string, facts: Facts) => unknown) =>
    allFacts().flatMap(([file, facts]) =>
      holds(file, facts) ? [{ name: `${set}/${parse(file).base}`, path: sharedPath("data", file) }] : [],
    );
  const scaled = isWanted({ name: "scaling" }) ? await scaling() : [];
  const classics = await runAll(modelsWhere("classic", (file) => file.startsWith("surfaces/classic/")));
  // The .raw files are the bunny and the bone again, in a format that neither we nor the judge read.
  const others = await runAll(modelsWhere("other", (file, { closed }) => closed && !/classic|mambo|\.raw$/.test(file)));
  const mambo = await runAll(mamboModels());
  return [
    ...scaled,
    ...classics.flatMap(classicFigures),
    ...setFigures("Other surfaces", others, undefined, 120),
    ...setFigures("MAMBO", mambo, 45 / 55, 120),
  ];
}

if (existsSync(sharedPath("data", "facts.json"))) report(await measure());
else console.log("Skipped: the reference models in ../shared are missing.");
