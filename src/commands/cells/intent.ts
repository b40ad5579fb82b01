/** What a document's steps say that its mesh is meant to be. */
import { isDictionaryName } from "../../formats/blockMeshDict/paths.ts";
import { sampleFormatOf } from "../../formats/volume/marks.ts";
import type { Document, Step } from "../document.ts";

export const among = (names: string) => {
  const all = new Set(names.split(" "));
  return (step: Step) => all.has(step.do);
};

const keepsLayout = among(
  "open group markFeatures size intervals grade scaleCounts recoverBlocks smooth improve pad refineCells imprint",
);
const startsAfresh = among("open fitBox autoBlock blockPiece makeBlocks growLayers octree overlay");
const bringsShape = among("box cylinder elbow cone sphere tee plate profileGrid");
const bringsPart = among("open addSolid addProfile addSurface sweepGeometry fluidAround combine extractFluid");
const mayChangeSolids = among(
  "open addSolid addProfile sweepGeometry combine fluidAround transformGeometry deleteGeometry sew deleteFaces capOpenings extractFluid",
);
const growsBlocks = among("extrude revolve sweep");
const movesBlocks = among("moveBlocks rotateBlocks scaleBlocks");
const repeatsBlocks = among("pattern lattice mirrorBlocks");
export const copiesBlocks = (step: Step) => repeatsBlocks(step) || (movesBlocks(step) && step.copy === true);
export const makesCells = among("octree overlay");
const addsSample = among("openVolume addMaterial");
const opensSample = (step: Step) =>
  addsSample(step) || (step.do === "open" && Boolean(sampleFormatOf(String(step.file))));

/**
 * Whether a step takes the blocks off their geometry on purpose: it makes a 2D blocking solid, or puts a ready shape
 * somewhere else. From then on that geometry is only where they came from.
 */
export function leavesGeometry(step: Step, steps: readonly Step[]): boolean {
  if (growsBlocks(step)) return step.faces === undefined;
  const moves = movesBlocks(step) ? !step.copy : step.do === "mirrorBlocks" && step.copy === false;
  if (!moves || (step.blocks ?? "all") !== "all") return false;
  const earlier = steps.slice(0, steps.indexOf(step));
  return earlier.findLastIndex(bringsShape) > earlier.findLastIndex(bringsPart);
}

/** Whether a step has made an interface or a baffle of this whole group, which is then meant to be empty. */
export function isConverted({ steps }: Pick<Document, "steps">, name: string): boolean {
  const isGroup = (pick: unknown) =>
    typeof pick === "object" && pick !== null && "group" in pick && pick.group === name;
  return steps.filter(among("addInterface addBaffle")).some((step) => [step.faces, step.others].flat().some(isGroup));
}

export interface Intent {
  /** The geometry is something to project on to, or to start from, and not a part that the mesh has to be. */
  readonly isGuide: boolean;
  /** The mesh came from a file, and is laid out as its author left it. */
  readonly isGiven: boolean;
  /** The solids may have changed since the cells were made. */
  readonly hasChanged: boolean;
  /** The cells are of an image or materials that have changed since. */
  readonly isStale: boolean;
  /** The cells of a grid were asked for as they are, so they are only within a cell of the part. */
  readonly isStepped: boolean;
  readonly hasCopies: boolean;
  /** Walls that were cut into the mesh, and not into the part. */
  readonly holes: readonly string[];
}

export function intentOf({ steps, files, geometry, mesh, sample }: Document): Intent {
  const made = steps.findLastIndex((step) => makesCells(step) || (step.do === "open" && !opensSample(step)));
  const maker = mesh ? steps[made] : undefined;
  const isOfSample = maker?.do === "overlay" && Boolean(sample) && steps.slice(0, made).some(opensSample);
  // Opening a file makes the cells if it is a mesh, and otherwise replaces the part under them.
  const since = steps.slice(steps.findLastIndex(makesCells) + 1);
  const hasChanged = mesh?.model !== undefined && mesh.model !== geometry?.model && since.some(mayChangeSolids);
  const isDictionary = isDictionaryName(files.findLast(({ included }) => !included)?.name ?? "") && !geometry?.brep;
  const hasLeft = steps.findLastIndex((step) => leavesGeometry(step, steps));
  const isHole = (step: Step) => step.do === "imprint" && step.as === "hole";
  return {
    isGuide: isDictionary || isOfSample || hasLeft > steps.findLastIndex(startsAfresh),
    isGiven: steps.every(keepsLayout),
    hasChanged,
    isStale: maker !== undefined && (steps.slice(made + 1).some(opensSample) || (isOfSample && hasChanged)),
    isStepped: maker?.do === "overlay" && Boolean(maker.stair || maker.bare) && !hasChanged,
    hasCopies: steps.some(copiesBlocks),
    holes: steps.filter(isHole).map(({ name }) => (typeof name === "string" ? name : "detail")),
  };
}
