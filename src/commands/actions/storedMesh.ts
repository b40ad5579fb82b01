import type { Group } from "../../kernel/blocking/blocking.ts";
import { addToGroup } from "../../kernel/blocking/groups/groups.ts";
import { improveMesh } from "../../kernel/meshing/improve/improveMesh.ts";
import { recoverBlocks } from "../../kernel/meshing/recover/recoverBlocks.ts";
import type { StoredMesh } from "../../kernel/meshing/stored/storedMesh.ts";
import { storedSource } from "../../kernel/meshing/stored/storedSource.ts";
import { formatNumber } from "../../kernel/numerics/scalar.ts";
import { formatPoint, mean, pointAt } from "../../kernel/numerics/vec3.ts";
import { summarise } from "../../kernel/quality/summary.ts";
import { refuse } from "../../kernel/refusal.ts";
import { improveByPadding } from "../../kernel/steps/padding/improveByPadding.ts";
import { loadMesh, storeMesh } from "../blobs/meshBlobs.ts";
import type { storedMeshCommands } from "../catalogue/storedMesh.ts";
import type { Actions } from "../command.ts";
import type { Document } from "../document.ts";
import { firstFew } from "../reports/wording.ts";
import type { Blobs } from "../services.ts";

const MOST_LISTED = 10;

export const storedMeshActions: Actions<typeof storedMeshCommands> = {
  async improve(document, { own, force, pad, lambda }, { blobs, geometry, progress, tell, warn }) {
    const before = await neededMesh(document, blobs, "For blocks, use Optimise blocks or Smooth mesh.");
    const part = document.geometry && !own ? geometry : undefined;
    const plain = { mesh: before, result: improveMesh(before, part, { progress }) };
    const padded = pad || lambda !== undefined;
    const { mesh, result } = padded ? await improveByPadding(plain, part, { progress, lambda }) : plain;
    const { points, inverted, strays } = result;
    const after = { ...mesh, points };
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
