import { pointAt, type Vec3 } from "../../kernel/numerics/vec3.ts";
import { ONLY_HEXES } from "./cells.ts";
import { type FileGroup, type FileMesh, listAt } from "./fileMesh.ts";

interface Shape {
  readonly dim: number;
  readonly corners: number;
  /** The number of nodes of each of Gmsh's types that has this shape. */
  readonly types: Readonly<Record<number, number>>;
}

const SHAPES: readonly Shape[] = [
  { dim: 0, corners: 1, types: { 15: 1 } },
  { dim: 1, corners: 2, types: { 1: 2, 8: 3, 26: 4, 27: 5, 28: 6 } },
  { dim: 2, corners: 3, types: { 2: 3, 9: 6, 20: 9, 21: 10, 22: 12, 23: 15, 24: 15, 25: 21 } },
  { dim: 2, corners: 4, types: { 3: 4, 10: 9, 16: 8, 36: 16, 37: 25, 38: 36, 39: 12, 40: 16, 41: 20 } },
  { dim: 3, corners: 8, types: { 5: 8, 12: 27, 17: 20, 92: 64, 93: 125, 94: 216, 99: 32, 100: 44, 101: 56 } },
];
const TYPES = new Map(
  SHAPES.flatMap(({ types, ...shape }) =>
    Object.entries(types).map(([type, size]) => [Number(type), { ...shape, size }]),
  ),
);
const SOLIDS = [
  ["a tetrahedron", [4, 11, 29, 30, 31]],
  ["a prism", [6, 13, 18, 90, 91]],
  ["a pyramid", [7, 14, 19]],
] as const;
const NAMELESS = ["points", "curves", "surface", "material"];

/** Gathers the nodes, hexahedra and physical groups of a Gmsh file of either version. */
export class GmshElements {
  private readonly fail: (cause: string) => never;
  private readonly points: number[] = [];
  private readonly hexes: number[] = [];
  private readonly nodeOf = new Map<number, number>();
  /** By four times the physical tag, plus the dimension. */
  private readonly names = new Map<number, string>();
  private readonly items = new Map<number, number[]>();
  private cellOf: Map<string, number> | undefined;
  private readonly faceNodes: number[] = [];
  private curved = false;

  constructor(fail: (cause: string) => never) {
    this.fail = fail;
  }

  name(dim: number, tag: number, name: string): void {
    this.names.set(4 * tag + dim, name);
  }

  addNode(tag: number, x: number, y: number, z: number): void {
    if (this.nodeOf.has(tag)) this.fail(`node ${tag} is listed twice.`);
    this.nodeOf.set(tag, this.points.length / 3);
    this.points.push(x, y, z);
  }

  pointOf(tag: number): Vec3 {
    return pointAt(this.points, this.nodeOf.get(tag) ?? this.fail(`node ${tag} is not listed before this.`));
  }

  nameOf(dim: number, tag: number): string {
    return this.names.get(4 * tag + dim) || `${NAMELESS[dim]}${tag}`;
  }

  /** Version 2 lists an element once for each physical group that it is in. */
  expectRepeats(): void {
    this.cellOf = new Map();
  }

  /** Returns its dimension. */
  addElement(tag: number, type: number, physicals: readonly number[], nextNode: () => number): number {
    const { dim, corners, size } = TYPES.get(type) ?? this.refuseType(tag, type);
    const nodes: number[] = [];
    for (let i = 0; i < size; i++) {
      const node = nextNode();
      const index =
        this.nodeOf.get(node) ?? this.fail(`element ${tag} uses node ${node}, which is not listed before it.`);
      if (i < corners) nodes.push(index);
    }
    if (dim === 2) this.faceNodes.push(...nodes);
    if (corners === 3) return dim;
    this.curved ||= dim === 3 && size > corners;
    const items = dim === 3 ? [this.cellWith(nodes)] : nodes;
    for (const physical of physicals)
      if (physical !== 0) listAt(this.items, 4 * Math.abs(physical) + dim).push(...items);
    return dim;
  }

  finish(): FileMesh {
    const groups = [...this.items]
      .sort(([a], [b]) => a - b)
      .map(([key, items]): FileGroup => {
        const [dim, number] = [key % 4, Math.floor(key / 4)];
        return {
          name: this.nameOf(dim, number),
          number,
          dim: dim === 2 || dim === 3 ? dim : 0,
          items,
        };
      });
    return {
      points: Float64Array.from(this.points),
      hexes: Int32Array.from(this.hexes),
      groups,
      curved: this.curved,
      faceNodes: this.faceNodes,
    };
  }

  private cellWith(nodes: readonly number[]): number {
    const cell = this.cellOf?.get(nodes.join()) ?? this.hexes.push(...nodes) / 8 - 1;
    this.cellOf?.set(nodes.join(), cell);
    return cell;
  }

  private refuseType(tag: number, type: number): never {
    const what = SOLIDS.find(([, types]) => types.some((known) => known === type))?.[0] ?? `of Gmsh's type ${type}`;
    return this.fail(`element ${tag} is ${what}. ${ONLY_HEXES}`);
  }
}
