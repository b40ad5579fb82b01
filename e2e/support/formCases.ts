/** For every command: a small project that it applies to, and what a user would put in its form. */
import type { ArgumentsOf, CommandLine, CommandName } from "../../src/commands/registry.ts";
import type { Vec3 } from "../../src/kernel/numerics/vec3.ts";
import { cascade, wing } from "../../test/support/blades.ts";
import { binaryStl, boxSoup } from "../../test/support/parts.ts";
import type { NamedFile } from "./editorPage.ts";

/** What is typed, chosen or ticked. A pick takes the places to click, a group from its list, or "all". */
export type Entry = string | number | true | Vec3 | readonly Vec3[] | { readonly group: string } | NamedFile;

export interface FormCase<Key extends PropertyKey = string> {
  readonly on: readonly CommandLine[];
  readonly fill?: Partial<Record<Key, Entry>>;
}

const stl = (min: Vec3, max: Vec3): NamedFile => ({
  name: "box.stl",
  buffer: Buffer.from(binaryStl(boxSoup(min, max))),
});
const faces = (name: string, min: Vec3, max: Vec3): CommandLine => ({
  do: "group",
  name,
  faces: { within: [min, max] },
});
const square = (z: number): Vec3[] => [
  [0, 0, z],
  [1, 0, z],
  [1, 1, z],
  [0, 1, z],
];

// The view is from +x, -y and +z, so places are clicked on the sides that face those ways.
const TOP: Vec3[] = [[0.5, 0.5, 1]];
const EDGE: Vec3[] = [[0.5, 0, 1]];
const CORNER: Vec3[] = [[1, 0, 1]];

const EMPTY: CommandLine[] = [];
const CUBE: CommandLine[] = [{ do: "addSolid", name: "cube" }];
const WITH_CURVE: CommandLine[] = [
  ...CUBE,
  {
    do: "addCurve",
    through: [
      [0.3, -0.3, 1.5],
      [0.3, 1.3, 1.5],
    ],
  },
];
const OPEN_BOX: CommandLine[] = [...CUBE, { do: "deleteFaces", surfaces: { group: "cube_zmax" } }];
const LIDDED: CommandLine[] = [...OPEN_BOX, { do: "addCurve", through: square(1), closed: true }, { do: "addSurface" }];
const HOLLOW: CommandLine[] = [
  ...CUBE,
  { do: "addSolid", origin: [0.2, 0.2, 0.2], size: [0.6, 0.6, 0.6], combine: "cut" },
];
const BOSS: CommandLine[] = [
  { do: "addSolid", origin: [-1, -1, -1], size: [3, 3, 1] },
  { do: "addSolid", combine: "fuse" },
];
const PIECES: CommandLine[] = [
  ...CUBE,
  { do: "cutSolid", origin: [0, 0, 0.5], normal: [0, 0, 1] },
  ...[0.25, 0.75].map((z): CommandLine => ({ do: "blockPiece", volume: { near: [0.5, 0.5, z] }, method: "box" })),
];
const DISC: CommandLine[] = [{ do: "start2D" }, { do: "addSolid", kind: "cylinder" }];
const SHEETS: CommandLine[] = [
  ...CUBE,
  { do: "frameField", tetrahedra: 500 },
  { do: "addDualSheet", at: [0.5, 0.5, 0.5], normal: [1, 0, 0] },
  { do: "addDualSheet", at: [0.5, 0.5, 0.5], normal: [0, 1, 0] },
  { do: "addDualSheet", at: [0.5, 0.5, 0.5], normal: [0, 0, 1] },
];
const FITTED: CommandLine[] = [...CUBE, { do: "fitBox" }, { do: "associate" }, { do: "size", size: 0.25 }];
/** One block in a cylinder, so its corners are flat. */
const ROD: CommandLine[] = [
  { do: "addSolid", kind: "cylinder" },
  { do: "fitBox" },
  { do: "associate" },
  { do: "size", size: 0.5 },
];
/** Two by two unit blocks, of which the nearest lies from the origin to (1, 1, 1). */
const GRID: CommandLine[] = [
  { do: "addBox", min: [-1, 0, 0], max: [1, 2, 1], blocks: [2, 2, 1] },
  { do: "size", size: 0.5 },
  faces("wall", [-2, -1, 0.9], [2, 3, 1.1]),
  faces("left", [-1.1, -1, -1], [-0.9, 3, 2]),
  faces("right", [0.9, -1, -1], [1.1, 3, 2]),
  faces("middle", [-0.1, -1, -1], [0.1, 3, 2]),
];
const APART: CommandLine[] = [
  { do: "addBox" },
  { do: "addBox", min: [1.2, 0, 0], max: [2.2, 1, 1] },
  { do: "size", size: 0.5 },
  faces("near", [0.9, -1, -1], [1.1, 2, 2]),
  faces("far", [1.1, -1, -1], [1.3, 2, 2]),
];
const WEDGE: CommandLine[] = [
  { do: "addBox" },
  {
    do: "moveNodes",
    nodes: {
      within: [
        [0.9, -1, -1],
        [2, 0.1, 2],
      ],
    },
    by: [-0.5, 0.5, 0],
  },
];
const UNDER_SECTION: CommandLine[] = [
  { do: "addBox" },
  { do: "addCurve", through: square(2), closed: true },
  { do: "addSurface" },
];
const MATERIALS: CommandLine[] = [
  { do: "addBox", blocks: [2, 1, 1] },
  { do: "group", name: "fluid", blocks: { near: [0.25, 0.5, 0.5] } },
  { do: "group", name: "steel", blocks: { near: [0.75, 0.5, 0.5] } },
];
const GRADED: CommandLine[] = [
  { do: "addBox", max: [2, 1, 1], blocks: [2, 1, 1] },
  { do: "size", size: 0.25 },
  { do: "grade", edge: { near: [0.5, 0, 1] }, expansion: 4 },
];
const CELLS: CommandLine[] = [{ do: "addBox" }, { do: "size", size: 0.5 }, { do: "refineCells", blocks: "all" }];

export const FORM_CASES: { readonly [Name in CommandName]: FormCase<keyof ArgumentsOf<Name>> } = {
  open: { on: EMPTY, fill: { file: stl([0, 0, 0], [1, 1, 1]), unit: "mm" } },
  openVolume: { on: EMPTY, fill: { file: { name: "voxels.raw", buffer: Buffer.alloc(8, 1) }, counts: [2, 2, 2] } },
  addMaterial: { on: EMPTY, fill: { file: stl([0, 0, 0], [1, 1, 1]), name: "steel" } },
  start2D: { on: EMPTY, fill: { depth: 0.2 } },
  addPoint: { on: EMPTY, fill: { at: [1, 2, 3] } },
  addCurve: { on: EMPTY, fill: { kind: "circle", through: [[0, 0, 0]], radius: 2 } },
  addSurface: { on: EMPTY, fill: { kind: "plane", size: 2 } },
  addProfile: { on: EMPTY, fill: { naca: "2412" } },
  box: { on: EMPTY, fill: { part: "half" } },
  cylinder: { on: EMPTY, fill: { innerRadius: 0.2 } },
  elbow: { on: EMPTY, fill: { legs: 0 } },
  cone: { on: EMPTY, fill: { endRadius: 0.5 } },
  sphere: { on: EMPTY, fill: { part: "quarter" } },
  tee: { on: EMPTY, fill: { part: "quarter" } },
  plate: { on: EMPTY, fill: { part: "quarter" } },
  addBox: { on: EMPTY, fill: { max: [2, 1, 1] } },
  addBlock: { on: EMPTY, fill: { points: [...square(0), ...square(1)] } },

  replacePart: { on: FITTED, fill: { file: stl([0, 0, 0], [1.2, 1, 1]) } },
  addSolid: { on: CUBE, fill: { kind: "cylinder", radius: 0.5, combine: "cut" } },
  sweepGeometry: { on: CUBE, fill: { surfaces: TOP, by: [0, 0, 1] } },
  fluidAround: { on: CUBE, fill: { distance: 1 } },
  transformGeometry: { on: CUBE, fill: { angle: 30, axis: [1, 0, 0] } },
  deleteGeometry: { on: WITH_CURVE, fill: { curves: [[0.3, 0, 1.5]] } },
  splitGeometry: { on: WITH_CURVE, fill: { surfaces: TOP, by: [[0.3, 0, 1.5]], direction: [0, 0, 1] } },
  measure: { on: CUBE, fill: { surfaces: TOP } },
  deleteFaces: { on: CUBE, fill: { surfaces: TOP } },
  cutSolid: { on: CUBE, fill: { normal: [0, 0, 1], origin: [0, 0, 0.5] } },
  markFeatures: { on: CUBE, fill: { ignore: EDGE } },
  fitBox: { on: CUBE, fill: { oriented: true } },
  autoBlock: { on: CUBE, fill: { method: "box" } },
  blockPiece: { on: CUBE, fill: { volume: TOP, method: "box" } },
  octree: { on: CUBE, fill: { size: 0.5 } },
  overlay: { on: CUBE, fill: { size: 0.25, stair: true } },
  frameField: { on: CUBE, fill: { tetrahedra: 500 } },
  capOpenings: { on: OPEN_BOX, fill: { name: "lid" } },
  sew: { on: LIDDED },
  extractFluid: { on: HOLLOW },
  combine: { on: PIECES, fill: { kind: "fuse" } },
  gluePieces: { on: PIECES },
  suggestCut: { on: BOSS, fill: { surfaces: [...TOP, [1, 0.5, 0.5], [0.5, 0, 0.5]] } },
  profileGrid: { on: DISC, fill: { kind: "o", distance: 5 } },
  growLayers: { on: DISC, fill: { layers: 2, distance: 3, size: 0.5 } },
  bladePassage: { on: cascade() },
  wingGrid: { on: wing("blunt") },

  relaxField: { on: SHEETS, fill: { surfaces: TOP } },
  addDualSheet: { on: SHEETS, fill: { at: [0.25, 0.5, 0.5], normal: [1, 0, 0] } },
  addWallSheet: { on: SHEETS, fill: { surfaces: TOP } },
  moveDualSheet: { on: SHEETS, fill: { at: [0.4, 0.5, 0.5], sheet: 1 } },
  removeDualSheet: { on: SHEETS, fill: { sheet: 3 } },
  makeBlocks: { on: SHEETS },

  associate: { on: FITTED, fill: { faces: TOP, surfaces: TOP } },
  dissociate: { on: FITTED, fill: { faces: TOP } },
  checkAssociation: { on: FITTED },
  review: { on: FITTED },
  imprint: { on: FITTED, fill: { file: stl([0.3, 0.3, 0.3], [0.7, 0.7, 0.7]) } },
  padWalls: { on: ROD },
  pad: { on: ROD },
  suggestSheets: { on: ROD },
  completeSheet: { on: ROD },
  curveBlocks: { on: ROD, fill: { degree: 4 } },
  checkBlocks: { on: ROD },

  extrude: { on: GRID, fill: { faces: TOP, distance: 1 } },
  revolve: { on: GRID, fill: { faces: TOP, origin: [0, -1, 1], angle: 90 } },
  sweep: {
    on: GRID,
    fill: {
      faces: TOP,
      points: [
        [0.5, 0.5, 1],
        [0.5, 0.5, 2],
      ],
    },
  },
  moveBlocks: { on: GRID, fill: { by: [1, 0, 0] } },
  rotateBlocks: { on: GRID, fill: { angle: 30 } },
  scaleBlocks: { on: GRID, fill: { factor: 1.2 } },
  mirrorBlocks: { on: GRID, fill: { normal: [0, 1, 0] } },
  pattern: { on: GRID, fill: { count: 2, by: [0, 2, 0] } },
  lattice: { on: GRID, fill: { by: [2, 0, 0], columns: 2 } },
  detach: { on: GRID, fill: { blocks: TOP } },
  alignNodes: { on: GRID, fill: { nodes: CORNER, origin: [0, 0, 1.2], normal: [0, 0, 1] } },
  moveNodes: { on: GRID, fill: { nodes: CORNER, by: [0, 0, 0.2] } },
  shapeEdges: { on: GRID, fill: { edges: EDGE, through: [0.5, 0, 1.1] } },
  moveControlPoint: { on: GRID, fill: { ofEdge: EDGE, to: [0.3, 0, 1.1] } },
  split: { on: GRID, fill: { from: CORNER, edge: EDGE, at: 0.3 } },
  ogrid: { on: GRID, fill: { open: { group: "wall" } } },
  cgrid: { on: GRID, fill: { face: TOP, open: EDGE } },
  lgrid: { on: GRID, fill: { face: TOP, corner: CORNER } },
  wallLayer: { on: GRID, fill: { faces: { group: "wall" }, depth: 0.1 } },
  insertSheet: { on: GRID, fill: { faces: { group: "middle" } } },
  collapseSheet: { on: GRID, fill: { edge: EDGE } },
  slideSheet: { on: GRID, fill: { edge: EDGE } },
  insertChord: { on: GRID, fill: { faces: { group: "middle" } } },
  collapseChord: { on: GRID, fill: { face: TOP } },
  deleteBlocks: { on: GRID, fill: { blocks: TOP } },
  group: { on: GRID, fill: { name: "steel", blocks: "all", element: "C3D8R" } },
  ungroup: { on: GRID, fill: { name: "middle" } },
  periodic: { on: GRID, fill: { faces: { group: "left" }, twins: { group: "right" } } },
  addInterface: { on: GRID, fill: { faces: { group: "middle" } } },
  addBaffle: { on: GRID, fill: { faces: { group: "middle" }, kind: "zone" } },
  size: { on: GRID, fill: { size: 0.4, multiple: 2 } },
  intervals: { on: GRID, fill: { edge: EDGE, cells: 5 } },
  grade: { on: GRID, fill: { edge: EDGE, cells: 5, first: 0.1 } },
  boundaryLayer: { on: GRID, fill: { yPlus: 100, speed: 1, length: 1, viscosity: 1e-5 } },
  scaleCounts: { on: GRID, fill: { factor: 2 } },
  quality: { on: GRID, fill: { measure: "scaledJacobian" } },
  singularities: { on: GRID },
  optimise: { on: GRID, fill: { orthogonal: true } },
  smooth: { on: GRID },
  simplify: { on: [...FITTED, { do: "split", edge: { near: [0.5, 0, 1] } }] },
  refineCells: { on: GRID, fill: { blocks: "all" } },

  bridge: { on: APART, fill: { from: { group: "near" }, to: { group: "far" } } },
  glue: { on: APART, fill: { from: { group: "near" }, to: { group: "far" } } },
  mergeNodes: { on: APART, fill: { within: 0.3 } },
  ygrid: { on: WEDGE, fill: { face: [[0.25, 0.7, 1]], corner: [[0.5, 0.5, 1]] } },
  loft: { on: UNDER_SECTION, fill: { faces: TOP, surfaces: "all" } },
  nameInterfaces: { on: MATERIALS },
  matchSizes: { on: GRADED },
  copySpacing: { on: GRADED, fill: { edge: [[2, 0.5, 1]], source: EDGE } },
  improve: { on: CELLS },
  recoverBlocks: { on: CELLS },
};
