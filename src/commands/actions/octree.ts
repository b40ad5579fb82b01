import { storedSource } from "../../kernel/meshing/stored/storedSource.ts";
import {
  defaultTolerance,
  meshOctree,
  type OctreeOptions,
  type OctreeResult,
} from "../../kernel/methods/octree/meshOctree.ts";
import type { Stages } from "../../kernel/methods/octree/octree.ts";
import { formatNumber } from "../../kernel/numerics/scalar.ts";
import { formatPoint } from "../../kernel/numerics/vec3.ts";
import { refuse } from "../../kernel/refusal.ts";
import type { Problem } from "../../kernel/review/problem.ts";
import { reviewCells } from "../../kernel/review/review.ts";
import { atMostOne, boxesOf } from "../arguments.ts";
import { loadGeometry } from "../blobs/geometryBlobs.ts";
import type { octreeCommands } from "../catalogue/octree.ts";
import { faultsAmong, settleProblems, withTolerance } from "../cells/keepMesh.ts";
import { problemsOf } from "../cells/reviewDocument.ts";
import { tellStanding } from "../cells/wholeCells.ts";
import type { Actions, Changes, Context } from "../command.ts";
import type { Document } from "../document.ts";
import type { Finding } from "../finding.ts";
import { needPart } from "../needs.ts";
import { withMesh } from "../open/openMesh.ts";
import { joinSolids } from "../part/joinSolids.ts";
import { namesOfMissed } from "../reports/autoReport.ts";

type OctreeActions = Actions<typeof octreeCommands>;

const MOST_LAYERS = 30;

export const octreeActions: OctreeActions = {
  async octree(given, args, context) {
    const { progress = () => {}, warn, offer } = context;
    const options = optionsOf(args);
    needPart(context.geometry, "mesh");
    if (given.blocking.slab !== undefined) refuse("not-solid", "The octree meshes solids, and this project is 2D.");
    const tolerant = { ...given, blocking: withTolerance(given.blocking, args.tolerance) };
    // Picks are numbered on the part as it is, so it is not changed under them. Round the solids, only their outside matters.
    const asItIs = args.outside || args.refine?.length || args.open?.length;
    const { changes, geometry } = asItIs
      ? { changes: { blocking: tolerant.blocking }, geometry: context.geometry }
      : await joinSolids(tolerant, context, args.force);
    const document = { ...given, ...changes };
    const { groups, marks } = document.blocking;
    const meshTo = async (tolerance: number | undefined) => {
      const result = await runStages(
        meshOctree({ geometry, groups, marks }, { ...options, tolerance }, progress, warn),
        args.stages,
        (stages, soFar) =>
          offer?.({ stages }, async (own) => ({
            ...changes,
            ...keep(await reviewed(document, soFar(), own), true, own),
          })),
      );
      return reviewed(document, result, context);
    };
    const tolerance = marks?.tolerance;
    let made = await meshTo(args.tolerance);
    // A wide tolerance makes a coarser mesh, which may lose more. The one that was refused for want of it loses no more.
    if (
      faultsAmong(made.problems).length > 0 &&
      !args.stages &&
      args.tolerance &&
      tolerance &&
      tolerance > defaultTolerance(geometry)
    )
      made = await meshTo(undefined);
    return { ...changes, ...keep(made, args.force || args.stages !== undefined, context) };
  },
};

/** A function of its own, since even a finished generator holds all its arrays, and storing the mesh needs the room. */
async function runStages<T>(
  results: Stages<T>,
  most: number | undefined,
  reached: (stages: number, soFar: () => T) => unknown,
): Promise<T> {
  for (let stages = 1; ; stages++) {
    const { value, done } = results.next();
    if (done) return value;
    if (stages === most) return value();
    await reached(stages, value);
  }
}

function optionsOf(args: Parameters<OctreeActions["octree"]>[1]): OctreeOptions {
  const { refine = [], boxes = [], fineSize = 0, layers, first, growth } = args;
  atMostOne(args, "size", "cells");
  if (refine.length + boxes.length > 0 !== fineSize > 0)
    refuse("bad-argument", 'Give "fineSize" together with the surfaces to "refine" or the "boxes".');
  if (args.margin && !args.outside) refuse("bad-argument", '"margin" is for a mesh of the "outside".');
  if (layers > MOST_LAYERS) refuse("bad-argument", `There can be at most ${MOST_LAYERS} wall layers.`);
  if (first && layers === 1) refuse("bad-argument", '"first" needs two or more "layers".');
  if (args.open?.length && layers === 1) refuse("bad-argument", '"open" needs two or more "layers".');
  if (growth < 1 || growth > 2) refuse("bad-argument", '"growth" must be from 1 to 2.');
  return {
    ...args,
    surfaceSizes: new Map(refine.map((surface) => [surface, fineSize])),
    boxes: boxesOf(boxes).map((box) => ({ ...box, size: fineSize })),
    layers: layers > 1 ? { count: layers, first, growth } : undefined,
  };
}

interface Reviewed extends Pick<OctreeResult, "tolerance"> {
  readonly changes: Changes;
  readonly problems: readonly Problem[];
  readonly findings: readonly Finding[];
  readonly distance: number;
}

async function reviewed(document: Document, result: OctreeResult, context: Context): Promise<Reviewed> {
  const { draft, part, tolerance } = result;
  const { distance, places } = draft.misfit;
  const mesh = result.mesh();
  const findings: Finding[] = [];
  tellStanding(mesh, 0, { ...context, tell: (finding) => findings.push(finding) });
  findings.push(
    { label: "Farthest from the part", value: Number(formatNumber(distance)), unit: document.unit ?? "m" },
    { label: "Volume error", value: Number((100 * draft.volumeError).toFixed(2)), unit: "%" },
  );
  const changes = await withMesh(document, mesh, context);
  const problems = await problemsOf({ ...document, ...changes }, context.blobs, { by: { do: "octree" } });
  // A part with gaps has no solid until it is mended, so the review of the document has passed it over.
  if ((await loadGeometry(document, context.blobs)).volumes.length === 0) {
    const { problems: ofMended } = reviewCells(storedSource(mesh), { ...part, groups: [] });
    problems.push(...ofMended.map((problem) => ({ ...problem, entities: [] })));
  }
  const asked = document.blocking.marks?.tolerance;
  if (distance > (asked ?? tolerance) && places.length > 0) {
    const names = namesOfMissed(draft.misfit, part.geometry);
    const message = `The mesh is not within the tolerance of ${formatNumber(asked ?? tolerance)} everywhere: see ${formatPoint(places[0])}.`;
    problems.push({
      kind: "off-part",
      stops: asked !== undefined,
      message: message + (names && ` Given up in part: ${names}.`),
      place: places[0],
      entities: [],
      tolerance: distance,
    });
  }
  return { changes, problems, findings, distance, tolerance };
}

function keep(
  { changes, problems, findings, distance, tolerance }: Reviewed,
  force: boolean,
  context: Context,
): Changes {
  if (problems.some(({ kind }) => kind === "inverted-cells"))
    refuse("inverted-cells", "The octree left inverted cells. Try another size, or fewer wall layers.");
  settleProblems(problems, force, context, Math.max(distance, tolerance));
  for (const finding of findings) context.tell(finding);
  return changes;
}
