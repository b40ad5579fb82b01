/** Colours for the faces of blocks. A tint counts from 1 in the viewport's palette; 0 is the plain colour. */
import type { Blocking, Group } from "../../kernel/blocking/blocking.ts";
import { isExclusive } from "../../kernel/blocking/groups/groups.ts";
import { numericId } from "../../kernel/blocking/ids.ts";
import { PART_KINDS } from "../../kernel/refusal.ts";
import { hexOfSide, otherSide, topologyOf } from "../../kernel/topology/topology.ts";
import { picksInGroup } from "../selection/groupPicks.ts";
import type { ViewSlice } from "../slices/view.ts";
import type { ShownBlocks } from "./visibility.ts";

/** For each face of the skin, by the face's own number. `tints` is the size of the palette. */
export function faceTints(
  blocking: Blocking,
  { skin, uses }: ShownBlocks,
  colouring: ViewSlice["colouring"],
  tints: number,
): Uint8Array {
  const { faceCount, faceSides } = topologyOf(blocking);
  if (colouring === "plain") return new Uint8Array(faceCount);
  const blocks = colouring === "block" ? blockTints(blocking, tints) : groupTints(blocking, 3, tints);
  const faces = colouring === "group" ? groupTints(blocking, 2, tints) : new Uint8Array(faceCount);
  for (const face of skin) {
    const first = hexOfSide(faceSides[2 * face]);
    faces[face] ||= blocks[uses[3][first] ? first : hexOfSide(faceSides[2 * face + 1])];
  }
  return faces;
}

/** A block takes the tint that its id gives it, so that it keeps that through edits, or the next that no neighbour has. */
function blockTints(blocking: Blocking, tints: number): Uint8Array {
  const topology = topologyOf(blocking);
  const chosen = new Uint8Array(topology.hexCount);
  for (let block = 0; block < chosen.length; block++) {
    let taken = 0;
    for (let side = 6 * block; side < 6 * block + 6; side++) {
      const across = otherSide(topology, side);
      if (across >= 0) taken |= 1 << chosen[hexOfSide(across)];
    }
    let tint = (numericId(blocking, 3, block) % tints) + 1;
    while (taken & (1 << tint)) tint = (tint % tints) + 1;
    chosen[block] = tint;
  }
  return chosen;
}

/** The patches and materials, in the order of their tints. */
export function tintedGroups({ groups }: Blocking): Group[] {
  return groups.filter((group) => group.dim >= 2 && isExclusive(group));
}

function groupTints(blocking: Blocking, dim: 2 | 3, tints: number): Uint8Array {
  const chosen = new Uint8Array(blocking.on[dim].length);
  for (const [i, group] of tintedGroups(blocking).entries())
    if (group.dim === dim)
      for (const { index } of picksInGroup(blocking, group, PART_KINDS[dim])) chosen[index] = (i % tints) + 1;
  return chosen;
}
