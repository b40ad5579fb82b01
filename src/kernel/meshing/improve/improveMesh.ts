import { targetOf } from "../../blocking/fit.ts";
import { featuresOf } from "../../geometry/features.ts";
import type { Geometry } from "../../geometry/model.ts";
import { closestPoint } from "../../geometry/projector.ts";
import { diagonalOf } from "../../numerics/bounds.ts";
import { pushTo } from "../../numerics/lists.ts";
import { cheapest, radians, range } from "../../numerics/scalar.ts";
import { add, angleOfUnits, distance, mean, pointAt, quadNormal, setPoint, type Vec3 } from "../../numerics/vec3.ts";
import { type Optimised, type OptimiseOptions, optimise } from "../../optimise/optimise.ts";
import { type LabelledQuad, TieList, tieToOwnShape } from "../../optimise/ownShape.ts";
import { FIXED, LOOSE, type Problem } from "../../optimise/problem.ts";
import { scaledJacobians } from "../../quality/scaledJacobian.ts";
import { refuse } from "../../refusal.ts";
import { hexOfSide, sideNodes, topologyOf } from "../../topology/topology.ts";
import { heldNodes, setsOnFaces } from "../stored/heldNodes.ts";
import type { StoredMesh } from "../stored/storedMesh.ts";
import { storedTwins } from "../stored/storedPairs.ts";
import { groupNumbers } from "../stored/storedSource.ts";
import { refuseTooManyToOptimise } from "./smoothMesh.ts";

/** In degrees. A mesh is coarser than a part's triangles, so it turns further where it is meant to be smooth. */
export const CREASE_ANGLE = 40;
const KNIFE_ANGLE = 135;
/** Of the diagonal: about how far sliding may take the boundary from the shape that it had. */
const DRIFT = 0.0017;
/** Of the diagonal: how far the nodes of poor cells may leave that shape, if the worst cell gains enough by it. */
const LEEWAY = 0.0015;
const POOR = 0.3;
const FAIR = 0.45;
const WORTH_LEAVING = 0.05;
/** Of the diagonal: a geometry that is further off than this on average is not that of the mesh. */
const FARTHEST_GEOMETRY = 0.1;

/** Optimises a stored mesh. Its boundary slides on the geometry, or without one on its own shape, as interfaces do. */
export function improveMesh(mesh: StoredMesh, geometry?: Geometry, options?: OptimiseOptions): Optimised {
  refuseTooManyToOptimise(mesh.hexes.length / 8, "Improve it in parts.");
  const { points, hexes } = mesh;
  const { boundary, interfaces } = quadsOf(mesh);
  const list = new TieList(points.length / 3);
  const own = geometry ? interfaces : [...boundary, ...interfaces];
  tieToOwnShape(list, points, own, CREASE_ANGLE);
  const facings = geometry && tieToGeometry(list, mesh, boundary, geometry);
  const paired = [...storedTwins(mesh).flatMap(({ nodes }) => [...nodes].flat()), ...matchedNodes(mesh)];
  const held = heldNodes(mesh);
  list.fix(paired);
  list.fix(held);
  const kinks = kinksOf(points, own);
  const problem = {
    points,
    hexes,
    ties: list.ties,
    guides: list.guides,
    facings,
    leashes: leashesOf(points, kinks, list),
  };
  const tied = optimise(problem, options);
  if (geometry || paired.length > 0 || tied.minSJ >= POOR) return tied;
  const loosened = letOffBoundary(problem, tied.points, kinks);
  for (const node of held) loosened.ties[node] = FIXED;
  const eased = optimise(loosened, options);
  return (tied.inverted.length - eased.inverted.length || eased.minSJ - tied.minSJ - WORTH_LEAVING) > 0 ? eased : tied;
}

/** Those of baffles, and of OpenFOAM patches that must match another face for face, perhaps in another mesh. */
function matchedNodes(mesh: StoredMesh): number[] {
  const topology = topologyOf(mesh);
  return (mesh.groups ?? [])
    .filter(
      ({ dim, baffle, foam }) => dim === 2 && (baffle || /^type (mapped|processor|cyclic$)/.test(foam?.[0] ?? "")),
    )
    .flatMap(({ members }) => members.flatMap((face) => sideNodes(topology, topology.faceSides[2 * face])));
}

/**
 * A cell with two faces on a smooth boundary, or two edges on a crease, is flat until its nodes may leave it a little.
 * One on a knife edge is poor because the part is, and stays.
 */
function letOffBoundary({ hexes, ties: before }: Problem, points: Float64Array, kinks: Kinks): Problem {
  const ties = before.map((tie) => (tie === LOOSE ? LOOSE : FIXED));
  const leashes = new Float64Array(ties.length).fill(Infinity);
  const leeway = LEEWAY * diagonalOf(points);
  scaledJacobians(points, hexes).forEach((quality, hex) => {
    if (quality >= FAIR) return;
    const nodes = hexes.subarray(8 * hex, 8 * hex + 8).filter((node) => before[node] !== LOOSE);
    if (nodes.some((node) => kinks.get(node)?.some((kink) => kink > radians(KNIFE_ANGLE)))) return;
    for (const node of nodes) [ties[node], leashes[node]] = [LOOSE, leeway];
  });
  return { points, hexes, ties, guides: [], leashes };
}

/** The boundary faces, wound outwards, and those between materials. Faces of the same patch and sets have one label. */
export function quadsOf(mesh: StoredMesh): Record<"boundary" | "interfaces", LabelledQuad[]> {
  const topology = topologyOf(mesh);
  const [patchOf, materialOf] = [groupNumbers(mesh, 2), groupNumbers(mesh, 3)];
  const materialAt = (side: number) => materialOf[hexOfSide(side)];
  const [sets, labels] = [setsOnFaces(mesh), new Map<string, number>()];
  const highest = (mesh.groups ?? []).reduce((most, { number }) => Math.max(most, number), 0);
  const labelOf = (face: number) => {
    if (!sets.has(face)) return patchOf[face];
    const key = `${patchOf[face]}${sets.get(face)}`;
    const label = labels.get(key) ?? highest + 1 + labels.size;
    labels.set(key, label);
    return label;
  };
  const quads = { boundary: [] as LabelledQuad[], interfaces: [] as LabelledQuad[] };
  for (let face = 0; face < topology.faceCount; face++) {
    const [side, other] = topology.faceSides.subarray(2 * face, 2 * face + 2);
    if (other >= 0 && materialAt(side) === materialAt(other)) continue;
    // Winding every interface out of the lower material makes the normals of neighbours agree.
    const from = other >= 0 && materialAt(other) < materialAt(side) ? other : side;
    quads[other < 0 ? "boundary" : "interfaces"].push({ nodes: sideNodes(topology, from), label: labelOf(face) });
  }
  return quads;
}

/** For each node of some faces, the angles between the normals of those that meet there. */
type Kinks = ReadonlyMap<number, readonly number[]>;

function kinksOf(points: Float64Array, quads: readonly LabelledQuad[]): Kinks {
  const normalsAt = new Map<number, Vec3[]>();
  for (const { nodes } of quads) for (const node of nodes) pushTo(normalsAt, node, quadNormal(points, nodes));
  const between = (normals: Vec3[]) => normals.flatMap((a) => normals.map((b) => angleOfUnits(a, b)));
  return new Map([...normalsAt].map(([node, normals]) => [node, between(normals)]));
}

/**
 * A node that slides off a kink leaves its faces to cut that corner, by about the way that it went times the kink.
 * So nodes slide freely on flat faces and along straight creases, and little where the shape is tightly curved.
 */
function leashesOf(points: Float64Array, kinks: Kinks, { ties, guides }: TieList): Float64Array {
  const leashes = new Float64Array(ties.length).fill(Infinity);
  const drift = DRIFT * diagonalOf(points);
  for (const [node, angles] of kinks) {
    const crease = guides[ties[node]]?.dim === 1 ? radians(CREASE_ANGLE) : Infinity;
    leashes[node] = (2 * drift) / Math.max(0, ...angles.filter((angle) => angle < crease));
  }
  return leashes;
}

/**
 * Each face takes the nearest patch that looks its way. A node between two patches goes to their curve, and one between
 * more to a corner, unless the mesh says where it belongs. Returns the way that each node faces.
 */
function tieToGeometry(list: TieList, mesh: StoredMesh, quads: readonly LabelledQuad[], geometry: Geometry) {
  const { points, anchors, on } = mesh;
  if (geometry.surfaces.length === 0) refuse("no-surfaces", "The geometry has no surfaces for the boundary to lie on.");
  const { patches, chains, patchOf } = featuresOf(geometry);
  const everywhere = { dim: 2, ids: range(geometry.surfaces.length) } as const;
  const facings = new Float64Array(points.length);
  const [patchesAt, labelAt] = [new Map<number, Set<number>>(), new Map<number, number>()];
  const borders = new Set<number>();
  let [gap, widest] = [0, 0];
  for (const { nodes, label } of quads) {
    const normal = quadNormal(points, nodes);
    const foot = closestPoint(geometry, everywhere, mean(nodes.map((node) => pointAt(points, node))), normal);
    gap += foot.distance / quads.length;
    widest = Math.max(widest, foot.distance);
    for (const node of nodes) {
      patchesAt.set(node, (patchesAt.get(node) ?? new Set()).add(patchOf[foot.entity]));
      setPoint(facings, node, add(pointAt(facings, node), foot.direction));
      if ((labelAt.get(node) ?? label) !== label) borders.add(node);
      labelAt.set(node, label);
    }
  }
  if (gap > FARTHEST_GEOMETRY * diagonalOf(points))
    refuse("far-geometry", "The mesh does not lie on this geometry. Check that both have the same unit and position.");
  if (widest > 2 * FARTHEST_GEOMETRY * diagonalOf(points))
    refuse(
      "far-geometry",
      "Some of the mesh's boundary, such as a far field, is not on this geometry. Use Keep own shape.",
    );
  for (const [node, own] of patchesAt) {
    const given = on && anchors && targetOf({ on, anchors }, 0, node);
    if (given) {
      list.tie([node], geometry, given);
      continue;
    }
    const place = pointAt(points, node);
    const between = chains.filter((chain) => chain.patches.filter((patch) => own.has(patch)).length > 1);
    const ends = between.flatMap((chain) => chain.ends).filter((end) => end >= 0);
    const meetings = ends.filter((end, i) => ends.indexOf(end) < i);
    const corner = cheapest(own.size > 2 ? meetings : [], (end) => distance(geometry.points[end].position, place));
    const chain = cheapest(between, ({ anchor }) => closestPoint(geometry, anchor, place).distance);
    const surfaces = [...own].flatMap((patch) => patches[patch].anchor.ids).sort((a, b) => a - b);
    if (!chain && borders.has(node)) list.fix([node]);
    list.tie(
      [node],
      geometry,
      corner === undefined ? (chain?.anchor ?? { dim: 2, ids: surfaces }) : { dim: 0, ids: [corner] },
    );
  }
  return facings;
}
