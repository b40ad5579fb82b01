import type { Anchor } from "../geometry/model.ts";
import type { Vec3 } from "../numerics/vec3.ts";
import type { Dim } from "../refusal.ts";
import type { EdgeRule, Sizing } from "./grading/sizing.ts";
import type { ElementType } from "./groups/elementTypes.ts";

/** One value each for nodes, edges, faces and hexes, indexed by dimension. */
export type PerDim<T> = readonly [T, T, T, T];

export const FREE = -1;

/**
 * Hexes with their positions and tags. Edges and faces are numbered by `topologyOf`.
 * Nothing here is changed in place: an edit returns a new value that shares what it did not touch.
 */
export interface TaggedMesh {
  /** x, y, z of each node. */
  readonly points: Float64Array;
  /** Eight nodes each, numbered as in `topology/hexahedron.ts`. */
  readonly hexes: Int32Array;
  readonly anchors: readonly Anchor[];
  /** The association of every part: an index into `anchors`, or `FREE`. */
  readonly on: PerDim<Int32Array>;
  readonly groups: readonly Group[];
}

/** A coarse tagged mesh whose hexes, the blocks, have curved shapes and are sampled into cells. */
export interface Blocking extends TaggedMesh {
  /** A permanent id for each node. Those of edges, faces and blocks derive from their nodes'. */
  readonly nodeIds: Float64Array;
  /** Of the Bézier shapes. */
  readonly degree: number;
  /** x, y, z offsets of the control points inside edges, faces and blocks; see `shape.ts`. */
  readonly bends: Float64Array;
  /** For each edge, read from its lower node to its higher. */
  readonly rules: readonly (EdgeRule | null)[];
  readonly sizing: Sizing;
  /** Set on a 2D blocking: its depth along z; see `slab.ts`. */
  readonly slab?: number;
  readonly periodic?: readonly Periodic[];
  readonly marks?: FeatureMarks;
  /** Set when the cells are smoothed as a last stage; see `meshing/improve/smoothMesh.ts`. */
  readonly smoothing?: { readonly orthogonal: boolean };
}

/** Two patches, by their numbers, of which the second is the first moved. */
export interface Periodic {
  readonly from: number;
  readonly to: number;
  /** The angle is in degrees. */
  readonly motion:
    | { readonly kind: "translation"; readonly by: Vec3 }
    | { readonly kind: "rotation"; readonly origin: Vec3; readonly axis: Vec3; readonly angle: number };
}

/** Where the user overrules which curves and points of the geometry are features. */
export interface FeatureMarks {
  readonly ignoredCurves: readonly number[];
  readonly requiredCurves: readonly number[];
  readonly ignoredPoints: readonly number[];
  /** Chains and patches smaller than this are left out too. */
  readonly smallest: number;
  /** How far the mesh may be from the part. Whatever is lost within that was lost with the user's leave. */
  readonly tolerance?: number;
}

export const PATCH_TYPES = [
  "patch",
  "wall",
  "inlet",
  "outlet",
  "symmetry",
  "farfield",
  "empty",
  "wedge",
  "symmetryPlane",
] as const;
export const MATERIAL_TYPES = ["fluid", "solid"] as const;

/** Patches and materials are exclusive: a face has at most one, and so has a block. Sets may overlap. */
export const GROUP_TYPES = [...PATCH_TYPES, ...MATERIAL_TYPES, "set"] as const;
export type GroupType = (typeof GROUP_TYPES)[number];

export const BAFFLES = ["wall", "crack", "zone"] as const;
export type Baffle = (typeof BAFFLES)[number];

export interface Group {
  readonly name: string;
  /** From 1, and kept through edits, for formats that number their groups. */
  readonly number: number;
  readonly type: GroupType;
  /** Of a material, for finite-element decks. */
  readonly element?: ElementType;
  readonly dim: Dim;
  /** Nodes, edges, faces or blocks, ascending. */
  readonly members: readonly number[];
  /** Points, curves, surfaces or volumes. Parts associated with these belong too, unless another group lists them. */
  readonly geometry: readonly number[];
  /** The entries of an OpenFOAM patch that `type` cannot say, such as "type mappedWall". A new type drops them. */
  readonly foam?: readonly string[];
  /** How its inner faces are written. A new type drops this and the next. */
  readonly baffle?: Baffle;
  /** The number of the patch on the other side of a non-conforming interface, which must name this one in turn. */
  readonly coupled?: number;
}

export const DEFAULT_DEGREE = 3;

export const EMPTY_BLOCKING: Blocking = {
  points: new Float64Array(0),
  hexes: new Int32Array(0),
  anchors: [],
  on: [new Int32Array(0), new Int32Array(0), new Int32Array(0), new Int32Array(0)],
  groups: [],
  nodeIds: new Float64Array(0),
  degree: DEFAULT_DEGREE,
  bends: new Float64Array(0),
  rules: [],
  sizing: {},
};

export function blockCount(mesh: TaggedMesh): number {
  return mesh.hexes.length / 8;
}

export function anchorOf(mesh: Pick<TaggedMesh, "on" | "anchors">, dim: Dim, index: number): Anchor | undefined {
  const anchor = mesh.on[dim][index];
  return anchor === FREE ? undefined : mesh.anchors[anchor];
}
