/** Wall layers that end on inlets and outlets. The sheet under the boundary runs on beneath those, so these are new sheets. */
import { pushTo } from "../numerics/lists.ts";
import type { TaggedMesh } from "../blocking/blocking.ts";
import { carryTags } from "../blocking/carryTags.ts";
import type { Geometry } from "../geometry/model.ts";
import {
  squareTo,
  addScaled,
  dot,
  formatPoint,
  mean,
  norm,
  normalise,
  pointAt,
  quadNormal,
  scale,
  setPoint,
  sub,
  type Vec3,
} from "../numerics/vec3.ts";
import { liftWorst } from "../optimise/fitValid.ts";
import { NodeSweeps } from "../optimise/nodeSweeps.ts";
import { FIXED, LOOSE } from "../optimise/problem.ts";
import { refuse } from "../refusal.ts";
import { pillow } from "../topology/pillow.ts";
import { topologyOf } from "../topology/topology.ts";
import { edgeLengths, wallNodes } from "./cells.ts";
import { depthsOf, type LayerRule } from "./wallLayers.ts";

const TOP = 5;
/** Of the scaled Jacobian. */
const GOAL = 0.5;
/** Of the sheet's depth. Where the layers end they shear its cells, and deeper ones would flatten them. */
const SHARE = 0.5;
/** Of an edge across the sheet: the least that must be left of it when it is laid into an open face. */
const LEAST_ALONG = 0.2;
/** Open faces whose normals differ by a smaller sine lie in one plane. */
const ALIKE = 0.5;

const topOf = ({ hexes }: TaggedMesh, hex: number) => [...hexes.subarray(8 * hex + 4, 8 * hex + 8)];

/** `walls` and `open` are hexes of one sheet, whose top faces are on the boundary. Only the first get layers. */
export function openLayers(
  start: TaggedMesh,
  walls: readonly number[],
  open: readonly number[],
  rule: LayerRule,
  geometry: Geometry,
): TaggedMesh {
  const places = layerPlaces(start, walls, open, rule);
  let [mesh, outermost] = [start, walls];
  // The deepest first, since each new sheet goes between the wall and the one before.
  for (let layer = rule.count - 1; layer >= 0; layer--) {
    const before = topologyOf(mesh);
    const lined = new Uint8Array(before.hexFaces.length);
    for (const hex of outermost) lined[6 * hex + TOP] = 1;
    const rewrite = pillow(before, lined);
    const points = new Float64Array(3 * rewrite.topology.nodeCount);
    points.set(mesh.points);
    for (let node = before.nodeCount; node < rewrite.origin.length; node++)
      setPoint(points, node, (places.get(rewrite.origin[node]) as Vec3[])[layer]);
    mesh = { ...carryTags(mesh, rewrite, geometry), points };
    outermost = rewrite.sides.map((_, i) => before.hexCount + i);
  }
  return { ...mesh, points: eased(mesh, start.points.length / 3) };
}

/** The old inner nodes give way to the cells that were sheared. The boundary and the layers stay. */
function eased({ points, hexes }: TaggedMesh, firstNew: number): Float64Array {
  const held = wallNodes({ points, hexes }, () => 0).fill(1, firstNew);
  const ties = Int32Array.from(held, (isHeld) => (isHeld ? FIXED : LOOSE));
  const state = new NodeSweeps({ points, hexes, ties, guides: [], lengths: edgeLengths(points, hexes) });
  liftWorst(state, GOAL);
  return state.points;
}

/** For each node of the wall, where each layer ends. */
function layerPlaces(mesh: TaggedMesh, walls: readonly number[], open: readonly number[], rule: LayerRule) {
  const { points, hexes } = mesh;
  const [wallsAt, openAt] = [hexesAt(mesh, walls), hexesAt(mesh, open)];
  const places = new Map<number, Vec3[]>();
  for (const [node, own] of wallsAt) {
    const here = pointAt(points, node);
    const spoke = sub(pointAt(points, hexes[8 * own[0] + topOf(mesh, own[0]).indexOf(node)]), here);
    const rim = openAt.get(node);
    const way = scale(rim ? alongOpenFaces(mesh, here, spoke, rim, (other) => wallsAt.has(other)) : spoke, SHARE);
    const height = -dot(way, mean(own.map((hex) => quadNormal(points, topOf(mesh, hex)))));
    places.set(
      node,
      depthsOf(rule, height).map((depth) => addScaled(here, way, depth)),
    );
  }
  return places;
}

function hexesAt(mesh: TaggedMesh, hexes: readonly number[]): Map<number, number[]> {
  const found = new Map<number, number[]>();
  for (const hex of hexes) for (const node of topOf(mesh, hex)) pushTo(found, node, hex);
  return found;
}

/** The part of a spoke that lies in the open faces at its node, or along the edge between them. It ends within those faces. */
function alongOpenFaces(
  mesh: TaggedMesh,
  here: Vec3,
  spoke: Vec3,
  open: readonly number[],
  isOnWall: (node: number) => boolean,
): Vec3 {
  const normals: Vec3[] = [];
  const flattened = (vector: Vec3) => normals.reduce(squareTo, vector);
  for (const hex of open) {
    const rest = flattened(quadNormal(mesh.points, topOf(mesh, hex)));
    if (norm(rest) > ALIKE) normals.push(normalise(rest));
  }
  const way = flattened(spoke);
  const inner = open.flatMap((hex) => topOf(mesh, hex)).filter((node) => !isOnWall(node));
  const reaches = inner.map((node) => dot(sub(pointAt(mesh.points, node), here), normalise(way))).filter((x) => x > 0);
  if (norm(way) > LEAST_ALONG * norm(spoke) && reaches.length > 0)
    return scale(way, Math.min(1, Math.min(...reaches) / norm(way)));
  refuse(
    "flush-opening",
    `Wall layers can end only on a surface that meets the wall at a convex edge, and near ${formatPoint(here)} one does not. Leave it out of "open", and give its group the type "wall".`,
    [],
    here,
  );
}
