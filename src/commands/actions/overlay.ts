import { unzipped } from "../../formats/bytes/gzip.ts";
import { readBareVolume } from "../../formats/volume/bareVolume.ts";
import { coarsestSize } from "../../kernel/methods/overlay/coarsestSize.ts";
import { meshOverlay, type Overlay, type OverlayOptions } from "../../kernel/methods/overlay/meshOverlay.ts";
import type { Sample, Solids } from "../../kernel/methods/overlay/sample.ts";
import { refuseGrey } from "../../kernel/methods/overlay/segment.ts";
import { meshSharpSolid } from "../../kernel/methods/overlay/sharpSolid.ts";
import { boundsOf } from "../../kernel/numerics/bounds.ts";
import { refuse, unlessRefused } from "../../kernel/refusal.ts";
import { atMostOne } from "../arguments.ts";
import { loadSample } from "../blobs/sampleBlobs.ts";
import type { overlayCommands } from "../catalogue/overlay.ts";
import { faultsAmong, settleProblems, withTolerance } from "../cells/keepMesh.ts";
import { problemsOf } from "../cells/reviewDocument.ts";
import { tellStanding } from "../cells/wholeCells.ts";
import type { Actions, Context } from "../command.ts";
import { isUnitAssumed } from "../document.ts";
import { withMesh } from "../open/openMesh.ts";
import { withSample } from "../open/openSample.ts";
import { readPart } from "../open/readPart.ts";
import { solidsOf, solidsOfPart } from "../part/partSolids.ts";
import { checkVolumes, materialsIn, tellVolumes } from "../reports/overlayReport.ts";

type OverlayActions = Pick<Actions<typeof overlayCommands>, "openVolume" | "addMaterial" | "overlay">;
type Arguments = Parameters<OverlayActions["overlay"]>[1];

const MOST = { passes: 200, quality: 0.5 };

export const overlayActions: OverlayActions = {
  async openVolume(document, { file, unit, ...layout }, context) {
    if (!layout.spacing.every((side) => side > 0)) refuse("bad-argument", '"spacing" must be above 0 along each axis.');
    const bytes = await context.files.read(file);
    const image = readBareVolume(
      /\.gz$/i.test(file) ? unzipped(bytes, file) : bytes,
      file.replace(/\.gz$/i, ""),
      layout,
    );
    return withSample(document, image, unit, new Map([[file, bytes]]), context);
  },

  async addMaterial(document, { file, name = file.replace(/^.*[\\/]|\.\w+(\.gz)?$/g, ""), unit }, context) {
    const open = await loadSample(document, context.blobs);
    if (open && open.kind !== "solids")
      refuse("image-open", "An image is open, and parts cannot be added to it. Start a new project.");
    const { materials, solids } =
      open ?? (document.geometry ? solidsOfPart(context.geometry) : { materials: [], solids: [] });
    const bytes = await context.files.read(file);
    const part = await readPart(unzipped(bytes, file), file, {
      unit: unit ?? document.unit ?? undefined,
      into: document.unit,
    });
    const known = materials.find((material) => material.name === name);
    const number = known?.number ?? Math.max(0, ...materials.map((material) => material.number)) + 1;
    const sample: Solids = {
      kind: "solids",
      materials: known ? materials : [...materials, { number, name }],
      solids: [...solids, ...solidsOf(part.geometry, file, () => number)],
    };
    const changes = await withSample(document, sample, part.unit, new Map([[file, bytes]]), context);
    const isKnown = solids.length > 0 ? !isUnitAssumed(document) : (unit ?? part.declaredUnit) !== undefined;
    return { ...changes, unitAssumed: isKnown ? undefined : true };
  },

  async overlay(document, args, context) {
    const { geometry, progress } = context;
    if (document.blocking.slab !== undefined) refuse("not-solid", "The overlay meshes solids, and this project is 2D.");
    if (!document.sample && !document.geometry)
      refuse("no-geometry", "There is nothing to mesh. Open an image or a part first.");
    const sample = (await loadSample(document, context.blobs)) ?? solidsOfPart(geometry);
    const options = optionsOf(args, sample);
    const mayLose = materialsIn(args.mayLose);
    if (sample.kind === "image" && !options.threshold && !args.labels) refuseGrey(sample);
    const isOneSolid = sample.kind === "solids" && !document.sample && geometry.volumes.length === 1;
    const imprinted = args.sharp && isOneSolid ? sharpSolid(sample, options, context) : undefined;
    const result = imprinted ?? meshOverlay(sample, options, progress);
    // A low threshold rightly puts the surface beyond the voxels that are above it, and "coarsen" asks only for topology.
    const judged = result.volumes.filter(({ inSample, inMesh }) =>
      options.threshold
        ? !args.coarsen && inMesh < inSample
        : inSample > 0 || (sample.kind === "solids" && !options.box),
    );
    checkVolumes(judged, mayLose);
    const isStepped = args.stair || args.bare;
    const keep = async (made: Overlay) => {
      const blocking = withTolerance(document.blocking, args.tolerance);
      const changes = { blocking, ...(await withMesh({ ...document, blocking }, made.mesh, context)) };
      return {
        made,
        changes,
        problems: document.sample
          ? []
          : await problemsOf({ ...document, ...changes }, context.blobs, { by: { do: "overlay", stair: isStepped } }),
      };
    };
    let kept = await keep(result);
    if (faultsAmong(kept.problems).length > 0 && isOneSolid && !imprinted && !isStepped) {
      const sharp = unlessRefused(() => sharpSolid(sample, options, context));
      const other = sharp && (await keep(sharp));
      if (other && faultsAmong(other.problems).length === 0) {
        kept = other;
        context.warn('The grid alone would lose some of the part, so its edges were imprinted, as with "sharp".');
      }
    }
    settleProblems(kept.problems, args.force, context);
    tellStanding(kept.made.mesh, isStepped ? 0 : args.quality, context);
    tellVolumes(kept.made, context);
    return kept.changes;
  },
};

/** Nothing where the options leave only the plain overlay, which approaches edges. */
function sharpSolid(solids: Solids, options: OverlayOptions, { geometry, progress }: Context) {
  if ((["box", "bare", "refine", "periodic", "correct", "expand"] as const).some((key) => options[key]))
    return undefined;
  for (const key of ["specks", "smoothing"] as const)
    if (options[key] !== undefined)
      refuse("bad-argument", `With "sharp", the mesh of one solid follows its true surfaces. Leave out "${key}".`);
  return unlessRefused(
    () => meshSharpSolid(solids, geometry, options, progress),
    ({ code, message }) =>
      refuse(
        code,
        code === "too-many-cells"
          ? message
          : 'The cells are too coarse to follow every edge of the part. Give a smaller size, or leave out "sharp".',
      ),
  );
}

function optionsOf({ iso, upper, box, coarsen, ...args }: Arguments, sample: Sample): OverlayOptions {
  const wrong = (message: string) => refuse("bad-argument", message);
  atMostOne({ ...args, coarsen: coarsen || undefined }, "size", "cells", "coarsen");
  if (iso === undefined && (upper !== undefined || coarsen)) wrong('"upper" and "coarsen" need a threshold, "iso".');
  if (iso !== undefined && sample.kind !== "image") wrong('"iso" is for a grey image, and none is open.');
  if (iso !== undefined && upper !== undefined && upper <= iso) wrong('"upper" must be above "iso".');
  if (box && (sample.kind !== "solids" || box.length !== 2))
    wrong('"box" is for solids, and takes two opposite corners.');
  if (args.periodic && args.expand) wrong("A periodic box cannot be expanded: that would change its period.");
  if (args.stair && (args.correct || args.sharp || args.refine))
    wrong('Stair steps cannot be "sharp", corrected or refined.');
  if (args.stair && args.smoothing) wrong('Stair steps are not smoothed. Leave out "smoothing".');
  if (args.labels && (iso !== undefined || sample.kind !== "image"))
    wrong('"labels" is for an image with no threshold.');
  if (args.bare && args.correct) wrong("Volumes cannot be corrected without pillows.");
  if (args.quality > MOST.quality) wrong(`"quality" can be at most ${MOST.quality}.`);
  if ((args.smoothing ?? 0) > MOST.passes) wrong(`"smoothing" can be at most ${MOST.passes}.`);
  const threshold = iso === undefined ? undefined : { iso, upper };
  return {
    ...args,
    threshold,
    smoothing: args.smoothing && Math.round(args.smoothing),
    size: coarsen && threshold && sample.kind === "image" ? coarsestSize(sample, threshold, args) : args.size,
    box: box && boundsOf(box.flat()),
  };
}
