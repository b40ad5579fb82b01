import type { Blocking, Group, Periodic } from "../../kernel/blocking/blocking.ts";
import { linkedSheets, matchPair, type Twins } from "../../kernel/blocking/joints/twins.ts";
import { diagonalOf } from "../../kernel/numerics/bounds.ts";
import { movePoint } from "../../kernel/numerics/motion.ts";
import { degrees } from "../../kernel/numerics/scalar.ts";
import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  lerp,
  mean,
  norm,
  normalise,
  pointAt,
  scale,
  sub,
  type Vec3,
  ZERO,
} from "../../kernel/numerics/vec3.ts";
import { sideNodes, topologyOf } from "../../kernel/topology/topology.ts";
import { quoted } from "../bytes/text.ts";
import { noteAt, refuseAt } from "../openfoam/tokens.ts";
import { optional } from "./cursor.ts";
import type { Patch } from "./description.ts";

/** Of the diagonal. Dictionaries round the corners of a turned side to a few digits; pairing then makes them exact. */
const MOST_MISFIT = 1e-4;
const NOTICEABLE = 1e-6;

/** Pairs the cyclic patches whose sides have the same faces and counts, and are each other moved or turned. */
export function withCyclics(
  before: Blocking,
  patches: readonly Patch[],
  counts: Int32Array,
  warn: (message: string) => void,
): Blocking {
  let blocking = before;
  const waiting = new Set(
    patches.filter(({ type, faces }) => type === "cyclic" && faces.length > 0).map(({ name }) => name),
  );
  for (const patch of patches) {
    if (!waiting.delete(patch.name)) continue;
    const [from, to] = [patch.name, patch.neighbour].map((name) => before.groups.find((group) => group.name === name));
    const named = `the cyclic patch ${quoted(patch.name)}`;
    const found = from && to && waiting.delete(to.name) ? bestPair(before, from, to, patch) : undefined;
    const paired = found && { ...blocking, periodic: [...(blocking.periodic ?? []), found.pair] };
    if (!paired || !countsAgree(paired, counts))
      refuseAt(
        patch,
        `${named} has no neighbourPatch with the same faces and cells. Make the two match, or use cyclicAMI.`,
      );
    if (found.misfit > NOTICEABLE)
      warn(noteAt(patch, `${named} nearly matches its neighbour, which was moved to match it exactly.`));
    blocking = paired;
  }
  return blocking;
}

function countsAgree(blocking: Blocking, counts: Int32Array): boolean {
  const { sheetOf } = linkedSheets(blocking);
  const ofSheets: number[] = [];
  return counts.every((cells, edge) => (ofSheets[sheetOf[edge]] ??= cells) === cells);
}

function bestPair(blocking: Blocking, from: Group, to: Group, patch: Patch) {
  for (const motion of motionsBetween(sideOf(blocking, from), sideOf(blocking, to), patch)) {
    const pair = { from: from.number, to: to.number, motion };
    const twins = matchPair(blocking, pair);
    const misfit = twins ? misfitOf(blocking, twins) : Infinity;
    if (misfit <= MOST_MISFIT) return { pair, misfit };
  }
  return undefined;
}

function misfitOf({ points }: Blocking, { motion, nodes }: Twins): number {
  const gaps = [...nodes].map(([node, twin]) =>
    distance(movePoint(motion, pointAt(points, node)), pointAt(points, twin)),
  );
  return gaps.reduce((most, gap) => Math.max(most, gap), 0) / diagonalOf(points);
}

interface Side {
  readonly centre: Vec3;
  readonly normal: Vec3;
}

function sideOf(blocking: Blocking, { members }: Group): Side {
  const topology = topologyOf(blocking);
  const quads = members.map((face) =>
    sideNodes(topology, topology.faceSides[2 * face]).map((node) => pointAt(blocking.points, node)),
  );
  const areas = quads.map(([a, b, c, d]) => cross(sub(c, a), sub(d, b)));
  return { centre: mean(quads.flat()), normal: normalise(areas.reduce(add, ZERO)) };
}

/** The motions to try: the turn that the patch declares, a shift, and the turn that the sides' normals suggest. */
function* motionsBetween(from: Side, to: Side, { settings }: Patch): Generator<Periodic["motion"]> {
  const declared = settings && optional(settings, "rotationAxis")?.vector();
  const angleAbout = (axis: Vec3, a: Vec3, b: Vec3) =>
    Math.atan2(dot(axis, cross(a, b)), dot(a, b) - dot(a, axis) * dot(b, axis));
  if (declared && norm(declared) > 0) {
    const [axis, given] = [normalise(declared), optional(settings, "rotationCentre")?.vector() ?? ZERO];
    const angle = angleAbout(axis, sub(from.centre, given), sub(to.centre, given));
    yield { kind: "rotation", origin: given, axis, angle: degrees(angle) };
  }
  const by = sub(to.centre, from.centre);
  yield { kind: "translation", by };
  const axis = normalise(declared ?? cross(to.normal, from.normal));
  const angle = angleAbout(axis, from.normal, scale(to.normal, -1));
  if (norm(axis) === 0 || Math.abs(angle) < 1e-9) return;
  const origin = addScaled(lerp(from.centre, to.centre, 0.5), cross(axis, by), 0.5 / Math.tan(angle / 2));
  yield { kind: "rotation", origin, axis, angle: degrees(angle) };
}
