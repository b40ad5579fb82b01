/** Groups of faces that part or join blocks other than node to node: interfaces, baffles and the borders of materials. */
import type { Geometry } from "../../geometry/model.ts";
import { NearestTriangle } from "../../geometry/nearestTriangle.ts";
import { pushTo } from "../../numerics/lists.ts";
import { range } from "../../numerics/scalar.ts";
import { distance, formatPoint, pointAt } from "../../numerics/vec3.ts";
import { entities, refuse } from "../../refusal.ts";
import { orientFaces } from "../../topology/lining.ts";
import { hexOfSide, isBoundaryFace, otherSide, topologyOf } from "../../topology/topology.ts";
import type { Baffle, Blocking, Group } from "../blocking.ts";
import { detach } from "../construct/detach.ts";
import type { EditContext } from "../edit.ts";
import { addToGroup, type GroupRequest, interfaceName, ownersOf } from "../groups/groups.ts";
import { samplePart } from "../shape.ts";

const INTERVALS = 8;
/** Of a face's diagonal. A cubic misses a quarter circle by a hundredth of this, and its samples' chords by a tenth. */
const MOST_GAP = 0.03;

/** Adds to a group, and gives it these fields. */
function withGroup(
  blocking: Blocking,
  request: Omit<GroupRequest, "geometry" | "dim">,
  fields: Partial<Group> = {},
): Blocking {
  const groups = addToGroup(blocking.groups, { ...request, dim: 2, geometry: [] });
  return {
    ...blocking,
    groups: groups.map((group) => (group.name === request.name ? { ...group, ...fields } : group)),
  };
}

export function addBaffle(blocking: Blocking, name: string, faces: readonly number[], baffle: Baffle): Blocking {
  const outer = faces.filter((face) => isBoundaryFace(topologyOf(blocking), face));
  if (faces.length === 0 || outer.length > 0)
    refuse("not-inner", "A baffle has blocks on both sides. Pick inner faces only.", entities("face", outer));
  const old = blocking.groups.find((group) => group.name === name);
  if (old?.baffle && old.baffle !== baffle && old.members.some((face) => !faces.includes(face))) {
    const message = `"${name}" is a ${old.baffle} already. Give the ${baffle} another name, or pick all its faces to change it.`;
    refuse("baffle-kind", message, entities("face", old.members));
  }
  return withGroup(blocking, { name, members: faces, type: baffle === "zone" ? "patch" : "wall" }, { baffle });
}

/** Joins two sets of boundary faces that need not match. Inner faces, given alone, are first opened into two such sets. */
export function addInterface(
  before: Blocking,
  name: string,
  faces: readonly number[],
  others: readonly number[] | undefined,
  context: EditContext,
): Blocking {
  const [opened, ...sides] = others ? [before, faces, others] : openedAlong(before, faces, context);
  const all = sides.flat();
  const areSeparate = sides.every((side) => side.length > 0) && new Set(all).size === all.length;
  if (!areSeparate || !all.every((face) => isBoundaryFace(topologyOf(opened), face))) {
    const message = "An interface takes two separate sets of boundary faces, or one set of inner faces.";
    refuse("bad-interface", message, entities("face", all));
  }
  checkOverlap(opened, sides, context);
  const names = [`${name}1`, `${name}2`];
  const named = sides.reduce(
    (blocking, members, i) => withGroup(blocking, { name: names[i], members, type: "patch" }),
    opened,
  );
  const numbers = names.map((own) => named.groups.find((group) => group.name === own)?.number);
  return names.reduce(
    (blocking, own, i) => withGroup(blocking, { name: own, members: [] }, { coupled: numbers[1 - i] }),
    named,
  );
}

function openedAlong(before: Blocking, faces: readonly number[], context: EditContext): [Blocking, number[], number[]] {
  const old = topologyOf(before);
  const outer = faces.filter((face) => isBoundaryFace(old, face));
  if (outer.length > 0)
    refuse("bad-interface", "These are boundary faces, so give the other side too.", entities("face", outer));
  const lined = orientFaces(old, faces);
  const fronts = range(lined.length).filter((side) => lined[side]);
  const after = detach(before, faces, context);
  const faceOf = (side: number) => topologyOf(after).hexFaces[side];
  return [after, fronts.map(faceOf), fronts.map((side) => faceOf(otherSide(old, side)))];
}

/** A small part may be tied to a large one, so one side may reach beyond the other; but not both. */
function checkOverlap(blocking: Blocking, sides: readonly (readonly number[])[], { warn }: EditContext): void {
  const [first, second] = [0, 1].map((i) => firstUncovered(blocking, sides[i], sides[1 - i]));
  const lone = first ?? second;
  if (!lone) return;
  const where = `at ${formatPoint(lone.place)} one has nothing opposite`;
  if (first && second)
    refuse(
      "no-overlap",
      `The two sides do not overlap: ${where}.`,
      entities("face", [first.face, second.face]),
      lone.place,
    );
  warn(`The sides of the interface differ in extent: ${where}. A tie allows that; OpenFOAM's cyclicAMI does not.`);
}

/** A place on these faces that has none of the others opposite. */
export function firstUncovered(blocking: Blocking, faces: readonly number[], others: readonly number[]) {
  const row = INTERVALS + 1;
  const vertices = Float64Array.from(others.flatMap((face) => [...samplePart(blocking, 2, face, INTERVALS)]));
  const lowCorners = range(others.length * row * row).filter(
    (i) => i % row < INTERVALS && i % (row * row) < row * INTERVALS,
  );
  const triangles = lowCorners.flatMap((i) => [i, i + 1, i + row + 1, i, i + row + 1, i + row]);
  const nearest = new NearestTriangle(vertices, Int32Array.from(triangles));
  for (const face of faces) {
    const samples = samplePart(blocking, 2, face, INTERVALS);
    const points = range(row * row).map((i) => pointAt(samples, i));
    const reach = MOST_GAP * distance(points[0], points[points.length - 1]);
    const place = points.find((point) => !nearest.touches(...point, reach ** 2));
    if (place) return { face, place };
  }
  return undefined;
}

/** Names the faces between each two materials, so that layers and spacing can be given to them. */
export function nameInterfaces(before: Blocking, geometry: Geometry): Blocking {
  const { faceSides, faceCount } = topologyOf(before);
  const materials = ownersOf(before, geometry, 3);
  const borders = new Map<string, number[]>();
  for (let face = 0; face < faceCount; face++) {
    const [a, b] = [0, 1].map((i) => materials[hexOfSide(faceSides[2 * face + i])] ?? -1).sort((x, y) => x - y);
    if (a < 0 || a === b) continue;
    const name = interfaceName(before.groups[a].name, before.groups[b].name);
    pushTo(borders, name, face);
  }
  if (borders.size === 0) refuse("no-interfaces", "No two materials meet. Put blocks in named groups first.");
  return [...borders].reduce(
    (blocking, [name, members]) => withGroup(blocking, { name, members, type: "wall" }),
    before,
  );
}
