import { type Group, type GroupType, PATCH_TYPES } from "../../kernel/blocking/blocking.ts";
import { guessGroupType } from "../../kernel/blocking/groups/groupType.ts";
import { pushTo } from "../../kernel/numerics/lists.ts";
import { HEX_FACES } from "../../kernel/topology/hexahedron.ts";
import { boundaryFaces, hexOfSide, topologyOf } from "../../kernel/topology/topology.ts";
import { quoted } from "../bytes/text.ts";
import { otherSettings, PAIR_ENTRIES } from "../openfoam/patchSettings.ts";
import { PLAIN_ENTRY } from "../openfoam/scopes.ts";
import { noteAt, refuseAt } from "../openfoam/tokens.ts";
import type { Description, Patch } from "./description.ts";
import { holderOf, type Layout } from "./layout.ts";
import { keyOf } from "./shapes.ts";

/** Kinds of plain patch, which OpenFOAM tells apart only in its fields. */
const PLAIN: readonly GroupType[] = ["inlet", "outlet", "farfield"];

/** A group for each patch that has faces, in order, for the faces left over, and for each zone. */
export function groupsOf(
  { patches, defaultPatch }: Description,
  layout: Layout,
  warn: (note: string) => void,
): Group[] {
  const topology = topologyOf(layout);
  const unnamed = new Map<string, number[]>();
  for (const face of boundaryFaces(topology)) {
    const side = topology.faceSides[2 * face];
    const key = keyOf(holderOf(layout.pieces[hexOfSide(side)], HEX_FACES[side % 6]));
    pushTo(unnamed, key, face);
  }
  const owners = new Map<string, string>();
  const groups = new Map<string, Omit<Group, "number">>();
  const add = (group: Omit<Group, "number" | "members" | "geometry">, added: readonly number[]) => {
    const old = groups.get(group.name);
    const members = [...(old?.members ?? []), ...added].sort((a, b) => a - b);
    groups.set(group.name, { ...(old ?? group), members, geometry: [] });
  };
  for (const patch of patches) {
    if (groups.has(patch.name)) refuseAt(patch, `there is a patch named ${quoted(patch.name)} already.`);
    const members = patch.faces.flatMap((face) => {
      const [key, shown] = [keyOf(face.vertices), `the face (${face.vertices.join(" ")})`];
      const [owner, faces = []] = [owners.get(key), unnamed.get(key)];
      if (owner === patch.name) return [];
      if (owner !== undefined) refuseAt(face, `${shown} is in the patch ${quoted(owner)} already.`);
      if (!unnamed.delete(key)) refuseAt(face, `${shown} is not on the outside of any block.`);
      owners.set(key, patch.name);
      return faces;
    });
    add(patchGroup(patch), members);
  }
  if (unnamed.size > 0) add(patchGroup(defaultPatch), [...unnamed.values()].flat());
  for (const zone of new Set(layout.pieces.flatMap(({ block }) => block.zone ?? []))) {
    let name = zone;
    while (groups.has(name)) name += "_zone";
    const blocks = layout.pieces.flatMap(({ block }, hex) => (block.zone === zone ? hex : []));
    add({ name, type: guessGroupType(zone, 3), dim: 3 }, blocks);
  }
  const all = Array.from(groups.values(), (group, i) => ({ ...group, number: i + 1 }));
  for (const patch of patches.filter(({ name }) => groups.get(name)?.members.length === 0))
    warn(noteAt(patch, `the patch ${quoted(patch.name)} has no faces, so it is left out.`));
  return all.filter(({ members }) => members.length > 0);
}

/** A type that we have no word for is kept as OpenFOAM's entries, beside the nearest that we have. */
function patchGroup(patch: Patch) {
  const { name, type: given, settings } = patch;
  const known = PATCH_TYPES.find((type) => type === given && !PLAIN.includes(type));
  const guess = guessGroupType(name, 2);
  const plain = PLAIN.includes(guess) ? guess : "patch";
  const type = known && known !== "patch" ? known : /wall/i.test(given) ? "wall" : plain;
  if (!PLAIN_ENTRY.test(given)) refuseAt(patch, `${quoted(given)} is not a type of patch.`);
  const entries = otherSettings(name, given, settings);
  const foam =
    given === "cyclic"
      ? entries.filter((entry) => !PAIR_ENTRIES.test(entry))
      : [...(known ? [] : [`type ${given}`]), ...entries];
  return { name, type, dim: 2, ...(foam.length > 0 && { foam }) } as const;
}
