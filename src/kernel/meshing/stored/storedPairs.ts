/** Periodic pairs of a mesh that has no blocks. */
import type { Periodic } from "../../blocking/blocking.ts";
import { matchPair, motionOf, sidesOf, type Twins } from "../../blocking/joints/twins.ts";
import { diagonalOf } from "../../numerics/bounds.ts";
import { memoise } from "../../numerics/memo.ts";
import { movePoint } from "../../numerics/motion.ts";
import { cheapest, degrees } from "../../numerics/scalar.ts";
import {
  addScaled,
  cross,
  distance,
  dot,
  mean,
  norm,
  normalise,
  pointAt,
  squareTo,
  sub,
  type Vec3,
} from "../../numerics/vec3.ts";
import { refuse } from "../../refusal.ts";
import type { StoredMesh } from "./storedMesh.ts";

/** Of the patch's diagonal. Text files round their coordinates. */
const MOST_MISFIT = 1e-4;

/** The pairs whose two patches are laid out alike. */
export const storedTwins = memoise((mesh: StoredMesh): (Periodic & Pick<Twins, "faces" | "nodes">)[] =>
  (mesh.periodic ?? []).flatMap((pair) => {
    const twins = matchPair({ ...mesh, groups: mesh.groups ?? [] }, pair);
    return twins ? { ...pair, faces: twins.faces, nodes: twins.nodes } : [];
  }),
);

/** The shift or turn that takes some points on to others, if there is one. */
export function motionBetween(points: readonly Vec3[], images: readonly Vec3[]): Periodic["motion"] | undefined {
  const limit = MOST_MISFIT * diagonalOf(points.flat());
  const [centre, image] = [mean(points), mean(images)];
  const candidates = [{ kind: "translation", by: sub(image, centre) } as const, turnBetween(points, images)];
  return candidates.find((motion) => {
    const move = motionOf({ motion });
    return points.every((point, i) => distance(movePoint(move, point), images[i]) <= limit);
  });
}

/** From a frame on three points that are far apart, and the frame on their images. */
function turnBetween(points: readonly Vec3[], images: readonly Vec3[]): Periodic["motion"] {
  const second = cheapest(points.keys(), (i) => -distance(points[i], points[0])) ?? 0;
  const third =
    cheapest(points.keys(), (i) => -norm(cross(sub(points[second], points[0]), sub(points[i], points[0])))) ?? 0;
  const [before, after] = [points, images].map((own) => {
    const along = normalise(sub(own[second], own[0]));
    const normal = normalise(cross(along, sub(own[third], own[0])));
    return [along, normal, cross(along, normal)];
  });
  // Every vector's change is at right angles to the axis.
  const changes = after.map((vector, i) => sub(vector, before[i]));
  const normals = changes.map((change, i) => cross(change, changes[(i + 1) % 3]));
  const axis = normalise(cheapest(normals, (normal) => -norm(normal)) ?? normals[0]);
  const sine = before.reduce((sum, vector, i) => sum + dot(cross(vector, after[i]), axis), 0) / 2;
  const cosine = (before.reduce((sum, vector, i) => sum + dot(vector, after[i]), 0) - 1) / 2;
  const angle = Math.atan2(sine, cosine);
  const [centre, image] = [mean(points), mean(images)];
  const origin = addScaled(mean([centre, image]), cross(axis, sub(image, centre)), 0.5 / Math.tan(angle / 2));
  return { kind: "rotation", origin: squareTo(origin, axis), axis, angle: degrees(angle) };
}

/** The first pair whose sides are not each other's image, node for node. */
export function unmatchedPair(mesh: StoredMesh): Periodic | undefined {
  const { points } = mesh;
  return mesh.periodic?.find((pair) => {
    const nodes = storedTwins(mesh).find(({ from }) => from === pair.from)?.nodes;
    if (!nodes) return true;
    const limit = MOST_MISFIT * diagonalOf([...nodes.keys()].flatMap((node) => pointAt(points, node)));
    const move = motionOf(pair);
    return [...nodes].some(
      ([node, twin]) => distance(movePoint(move, pointAt(points, node)), pointAt(points, twin)) > limit,
    );
  });
}

/** `change` says what was done to the mesh, and `remedy` what would keep the pair. */
export function refuseUnmatched(mesh: StoredMesh, change: string, remedy: string): void {
  const pair = unmatchedPair(mesh);
  if (!pair) return;
  const [from, to] = sidesOf({ groups: mesh.groups ?? [] }, pair);
  refuse(
    "periodic-mismatch",
    `${change} would leave the periodic patches "${from?.name}" and "${to?.name}" unlike. ${remedy}`,
  );
}
