import { ascending } from "../../geometry/incidence.ts";
import type { Geometry } from "../../geometry/model.ts";
import { closestPoint } from "../../geometry/projector.ts";
import { diagonalOf } from "../../numerics/bounds.ts";
import { lastOf } from "../../numerics/lists.ts";
import { inverse, movePoint } from "../../numerics/motion.ts";
import { distance, formatPoint, pointAt, setPoint } from "../../numerics/vec3.ts";
import { entities, refuse, unlessRefused } from "../../refusal.ts";
import { imageOfEdge } from "../../topology/matchPatches.ts";
import { edgesOfFace, isBoundaryFace, topologyOf } from "../../topology/topology.ts";
import type { Blocking, Group, Periodic } from "../blocking.ts";
import type { EditContext } from "../edit.ts";
import { refit, targetOf } from "../fit.ts";
import { orientLaw } from "../grading/laws.ts";
import { alike, lawOf, setOwnLaws } from "../grading/rules.ts";
import type { Law } from "../grading/sizing.ts";
import { addToGroup, membersOf, ownersOf } from "../groups/groups.ts";
import { findMotion } from "./findMotion.ts";
import { matchPair, periodicTwins, type Twins } from "./twins.ts";

/** Of the misfit that a pair may have: twins that are this close need not move. */
const ROUNDING = 1e-6;

/** Pairs two sets of faces, which become patches. With no motion, it is found from their shapes. */
export function pairPatches(
  before: Blocking,
  faces: readonly number[],
  twins: readonly number[],
  given: Periodic["motion"] | undefined,
  context: EditContext,
): Blocking {
  const topology = topologyOf(before);
  const all = [...faces, ...twins];
  if (faces.length === 0 || new Set(all).size < all.length || !all.every((face) => isBoundaryFace(topology, face))) {
    refuse("bad-pair", "A periodic pair takes two separate sets of boundary faces.", entities("face", all));
  }
  const { motion, tolerance } = findMotion(before, context.geometry, [faces, twins], given);
  const [named, from] = asPatch(unpair(before, all), faces, context);
  const [blocking, to] = asPatch(named, twins, context);
  const paired = { ...blocking, periodic: [...(blocking.periodic ?? []), { from, to, motion }] };
  return shareLaws(slideOnToTwins(paired, tolerance, context));
}

/** A sheet's law reaches the other side by itself, but not one that a single edge has. */
function shareLaws(paired: Blocking): Blocking {
  const topology = topologyOf(paired);
  const { faces, nodes } = lastOf(periodicTwins(paired));
  const laws = faces
    .flatMap((face) => edgesOfFace(topology, face))
    .flatMap((edge): [number, Law][] => {
      const { twin, reversed } = imageOfEdge(topology, edge, nodes);
      const [ours, other] = [lawOf(paired, edge), lawOf(paired, twin)];
      const theirs = other && orientLaw(other, reversed);
      if (ours && theirs && !alike(ours, theirs)) {
        const message =
          "An edge and its twin are graded differently, so their nodes cannot match. Grade them alike, or only one of them.";
        refuse("periodic-mismatch", message, entities("edge", [edge, twin]));
      }
      const law = ours ?? theirs;
      return law && (paired.rules[edge]?.own ?? paired.rules[twin]?.own) ? [[edge, law]] : [];
    });
  return laws.length > 0 ? setOwnLaws(paired, laws) : paired;
}

/** The sides have one shape, but their nodes may lie differently on it. Of two twins, the one that is freer moves. */
function slideOnToTwins(paired: Blocking, tolerance: number, { geometry }: EditContext): Blocking {
  const { motion, nodes } = lastOf(periodicTwins(paired));
  const back = inverse(motion);
  const points = paired.points.slice();
  const freedom = (node: number) => targetOf(paired, 0, node)?.dim ?? 3;
  const moved: number[] = [];
  for (const [node, twin] of nodes) {
    const [leader, follower, way] = freedom(twin) < freedom(node) ? [twin, node, back] : [node, twin, motion];
    const place = movePoint(way, pointAt(points, leader));
    if (distance(place, pointAt(points, follower)) <= ROUNDING * tolerance) continue;
    const anchor = targetOf(paired, 0, follower);
    if (anchor && closestPoint(geometry, anchor, place).distance > tolerance) {
      refuse(
        "periodic-mismatch",
        `The node at ${formatPoint(pointAt(points, follower))} cannot follow its twin to ${formatPoint(place)}, which is off its geometry. Associate both sides alike.`,
        entities("node", [node, twin]),
        place,
      );
    }
    setPoint(points, follower, place);
    moved.push(follower);
  }
  return moved.length > 0 ? refit({ ...paired, points }, geometry, moved) : paired;
}

/** Ends any pair that has one of these faces. Its patches stay. */
export function unpair(before: Blocking, faces: readonly number[]): Blocking {
  const chosen = new Set(faces);
  return withoutPairs(before, (group) => group.members.some((face) => chosen.has(face)));
}

export function withoutPairs(before: Blocking, affected: (side: Group) => boolean): Blocking {
  const { periodic, ...rest } = before;
  if (!periodic) return before;
  const kept = periodic.filter((pair) => !sidesOf(before, pair).some(affected));
  return kept.length > 0 ? { ...rest, periodic: kept } : rest;
}

const sidesOf = ({ groups }: Blocking, { from, to }: Periodic) =>
  groups.filter(({ number }) => number === from || number === to);

/** Of the diagonal. */
const EXACT_FIT = 1e-7;

/**
 * Takes up again the pairs that an edit set aside, with a new motion if their sides have moved. A pair whose sides have
 * both become inner faces, as when sectors close a ring, goes with its patches. Any other that is lost refuses the edit.
 */
export function restorePairs(before: Blocking, after: Blocking, context: EditContext): Blocking {
  for (const pair of before.periodic ?? []) {
    if (after.periodic?.some(({ from }) => from === pair.from)) continue;
    const sides = sidesOf(after, pair);
    const names = sidesOf(before, pair).map(({ name }) => name);
    if (sides.every(({ members }) => !members.some((face) => isBoundaryFace(topologyOf(after), face)))) {
      context.warn(
        `"${names[0]}" and "${names[1]}" are no longer on the boundary, so they and their periodic pair are gone.`,
      );
      after = { ...after, groups: after.groups.filter((group) => !sides.includes(group)) };
      continue;
    }
    const found = fittingPair(after, pair) ?? movedPair(after, pair, context.geometry);
    if (!found) {
      refuse(
        "periodic-mismatch",
        `"${names[0]}" and "${names[1]}" would no longer be a periodic pair. Edit both sides alike, or end the pair first: ` +
          JSON.stringify({ do: "periodic", faces: { group: names[0] } }),
      );
    }
    after = { ...after, periodic: [...(after.periodic ?? []), found] };
  }
  return after;
}

function fittingPair(blocking: Blocking, pair: Periodic): Periodic | undefined {
  const twins = matchPair(blocking, pair);
  return twins?.nodes.size && fitsExactly(blocking, twins) ? pair : undefined;
}

function movedPair(blocking: Blocking, pair: Periodic, geometry: Geometry): Periodic | undefined {
  const [from, to] = [pair.from, pair.to].map(
    (number) => blocking.groups.find((group) => group.number === number)?.members,
  );
  if (!from?.length || from.length !== to?.length) return undefined;
  const found = unlessRefused(() => findMotion(blocking, geometry, [from, to], undefined));
  return found && fittingPair(blocking, { ...pair, motion: found.motion });
}

function fitsExactly({ points }: Blocking, { motion, nodes }: Twins): boolean {
  const limit = EXACT_FIT * diagonalOf(points);
  return [...nodes].every(
    ([node, twin]) => distance(movePoint(motion, pointAt(points, node)), pointAt(points, twin)) <= limit,
  );
}

/** The patch of exactly these faces, with them listed as its members, made if there is none. */
function asPatch(blocking: Blocking, faces: readonly number[], { geometry }: EditContext): [Blocking, number] {
  const owner = blocking.groups[ownersOf(blocking, geometry, 2)[faces[0]]];
  let name = owner && membersOf(blocking, geometry, owner).join() === ascending(faces).join() ? owner.name : "";
  for (let i = 1; name === ""; i++)
    if (!blocking.groups.some((group) => group.name === `periodic${i}`)) name = `periodic${i}`;
  const groups = addToGroup(blocking.groups, { name, dim: 2, members: faces, geometry: [] });
  return [{ ...blocking, groups }, groups.find((group) => group.name === name)?.number ?? 0];
}
