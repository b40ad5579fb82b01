import type { Group } from "../../kernel/blocking/blocking.ts";
import { addToGroup } from "../../kernel/blocking/groups/groups.ts";
import type { Geometry } from "../../kernel/geometry/model.ts";
import { closestPoint } from "../../kernel/geometry/projector.ts";
import { improveMesh } from "../../kernel/meshing/improve/improveMesh.ts";
import { recoverBlocks } from "../../kernel/meshing/recover/recoverBlocks.ts";
import type { StoredMesh } from "../../kernel/meshing/stored/storedMesh.ts";
import { storedSource } from "../../kernel/meshing/stored/storedSource.ts";
import { diagonalOf } from "../../kernel/numerics/bounds.ts";
import { formatNumber, range } from "../../kernel/numerics/scalar.ts";
import { formatPoint, mean, pointAt } from "../../kernel/numerics/vec3.ts";
import { marked } from "../../kernel/optimise/stars.ts";
import { summarise } from "../../kernel/quality/summary.ts";
import { refuse } from "../../kernel/refusal.ts";
import { wallNodes } from "../../kernel/steps/cells.ts";
import { improveByPadding } from "../../kernel/steps/padding/improveByPadding.ts";
import { loadMesh, storeMesh } from "../blobs/meshBlobs.ts";
import type { storedMeshCommands } from "../catalogue/storedMesh.ts";
import type { Actions } from "../command.ts";
import type { Document } from "../document.ts";
import { firstFew } from "../reports/wording.ts";
import type { Blobs } from "../services.ts";

const MOST_LISTED = 10;
/** Of the scaled Jacobian. */
const ROUNDING = 1e-6;
/** Of the diagonal. A boundary that is this near to the part gains nothing by being fitted. */
const ON_THE_PART = 1e-3;

export const storedMeshActions: Actions<typeof storedMeshCommands> = {
  async improve(document, { own, force, pad, lambda }, { blobs, geometry, progress, tell, warn }) {
    const before = await neededMesh(document, blobs, "For blocks, use Optimise blocks or Smooth mesh.");
    const part = document.geometry && !own ? geometry : undefined;
    const padded = pad || lambda !== undefined;
    const improved = async (on: Geometry | undefined) => {
      const plain = { mesh: before, result: improveMesh(before, on, { progress }) };
      const { mesh, result } = padded ? await improveByPadding(plain, on, { progress, lambda }) : plain;
      return { ...result, after: { ...mesh, points: result.points, dropped: before.dropped } };
    };
    let best = await improved(part);
    // The optimiser keeps the best mesh that it has seen, but puts the fit to a part before quality.
    if (part && isWorse(best.after, before)) {
      if (liesOn(before, part)) best = await improved(undefined);
      else if (!force) refuseWorse(before, best.after);
    }
    const { after, inverted, strays } = best;
    if (padded) tell({ label: "Cells added", value: (after.hexes.length - before.hexes.length) / 8 });
    if (inverted.length > 0 && !force) refuseTangled(after, inverted);
    if (strays > 0) warn(`${strays} nodes could not be put on the geometry without inverting cells.`);
    tell({ label: "Before", value: standingOf(before) });
    tell({ label: "After", value: standingOf(after) });
    const origin = after.hexes === before.hexes ? document.mesh?.origin : undefined;
    return { mesh: { ...(await storeMesh(after, document.geometry, blobs)), ...(origin && { origin }) } };
  },

  async recoverBlocks(document, { tolerance }, { blobs, step, progress, tell, warn }) {
    const mesh = await neededMesh(document, blobs, "Open one first.");
    const { blocking, fewest, farthest, doubled } = recoverBlocks(mesh, { tolerance, step, progress });
    if (doubled > 0)
      warn(`Some cells met only at a node or along an edge, as blocks cannot, so ${doubled} nodes there were doubled.`);
    tell({ label: "Blocks of the base complex", value: fewest });
    tell({ label: "Farthest node moved", value: Number(formatNumber(farthest)), unit: document.unit ?? "m" });
    const { groups, marks } = document.blocking;
    return {
      mesh: null,
      blocking: { ...blocking, groups: withGroupsOfPart(blocking.groups, groups), ...(marks && { marks }) },
    };
  },
};

async function neededMesh(document: Document, blobs: Blobs, advice: string): Promise<StoredMesh> {
  return (await loadMesh(document, blobs)) ?? refuse("no-mesh", `No mesh file is open. ${advice}`);
}

function standingOf(mesh: StoredMesh): string {
  const { minSJ, inverted } = summarise(storedSource(mesh));
  return `minimum scaled Jacobian ${minSJ.toFixed(3)}, ${inverted} inverted`;
}

function isWorse(after: StoredMesh, before: StoredMesh): boolean {
  const [now, then] = [after, before].map((mesh) => summarise(storedSource(mesh)));
  return (now.inverted - then.inverted || then.minSJ - now.minSJ - ROUNDING) > 0;
}

function liesOn(mesh: StoredMesh, geometry: Geometry): boolean {
  const everywhere = { dim: 2, ids: range(geometry.surfaces.length) } as const;
  const reach = ON_THE_PART * diagonalOf(mesh.points);
  return marked(wallNodes(mesh, () => 0)).every(
    (node) => closestPoint(geometry, everywhere, pointAt(mesh.points, node)).distance <= reach,
  );
}

function refuseWorse(before: StoredMesh, after: StoredMesh): never {
  return refuse(
    "worse-mesh",
    `Putting the boundary on the geometry would take the mesh from ${standingOf(before)}, to ${standingOf(after)}. ` +
      'Improve it on its own shape with "own" (no --geometry), or accept that with "force" (--force).',
  );
}

/** Where the mesh and the part use one name for different kinds of thing, the mesh keeps it. */
function withGroupsOfPart(own: readonly Group[], ofPart: readonly Group[]): readonly Group[] {
  return ofPart.reduce((groups, group) => {
    const namesake = groups.find(({ name }) => name === group.name);
    if (namesake && namesake.dim !== group.dim) return groups;
    return addToGroup(groups, { ...group, type: namesake?.type ?? group.type });
  }, own);
}

function refuseTangled({ points, hexes }: StoredMesh, cells: Int32Array): never {
  const place = mean(Array.from(hexes.subarray(8 * cells[0], 8 * cells[0] + 8), (node) => pointAt(points, node)));
  return refuse(
    "inverted-cells",
    `These hexahedra, counted from 0, could not be untangled: ${firstFew([...cells], MOST_LISTED)}. ` +
      `The first is near ${formatPoint(place)}. Their layout may not fit the boundary; ` +
      "Keep if tangled (--force) keeps the best that was found.",
    [],
    place,
  );
}
