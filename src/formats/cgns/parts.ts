/** The nodes that structured and unstructured zones share. */
import type { GroupType, Periodic } from "../../kernel/blocking/blocking.ts";
import { radians } from "../../kernel/numerics/scalar.ts";
import { rotation, turnVector } from "../../kernel/numerics/motion.ts";
import { scale as times, type Vec3, ZERO } from "../../kernel/numerics/vec3.ts";
import type { Unit } from "../../kernel/units.ts";
import { node, type TreeNode } from "./tree.ts";

/** The legal names of a mesh's groups. */
export interface Names {
  readonly patches: readonly string[];
  /** By the material's number. */
  readonly materials: ReadonlyMap<number, string>;
  readonly sets: readonly string[];
}

export const integers = (...values: number[]): Int32Array => Int32Array.from(values);

/** Powers of mass, length, time, temperature and angle. */
const exponents = (length: number, angle: number) =>
  node("DimensionalExponents", "DimensionalExponents_t", Float32Array.of(0, length, 0, 0, angle));

const LENGTH_UNITS: Partial<Record<Unit, string>> = {
  m: "Meter",
  cm: "Centimeter",
  mm: "Millimeter",
  in: "Inch",
  ft: "Foot",
};

export function unitNodes(unit: Unit): TreeNode[] {
  const words = ["Kilogram", LENGTH_UNITS[unit] ?? "UserDefined", "Second", "Kelvin", "Radian"];
  return [
    node("DataClass", "DataClass_t", "Dimensional"),
    node("DimensionalUnits", "DimensionalUnits_t", words.map((word) => word.padEnd(32)).join(""), [], [32, 5]),
    ...(unit in LENGTH_UNITS ? [] : [node("LengthUnit", "Descriptor_t", unit)]),
  ];
}

export function coordinates(along: (axis: number) => Float64Array, shape: readonly number[]): TreeNode {
  const arrays = ["X", "Y", "Z"].map((letter, axis) =>
    node(`Coordinate${letter}`, "DataArray_t", () => along(axis), [exponents(1, 0)], shape),
  );
  return node("GridCoordinates", "GridCoordinates_t", undefined, arrays);
}

const CONDITIONS: Partial<Record<GroupType, string>> = {
  wall: "BCWall",
  inlet: "BCInflow",
  outlet: "BCOutflow",
  symmetry: "BCSymmetryPlane",
  symmetryPlane: "BCSymmetryPlane",
  empty: "BCSymmetryPlane",
  wedge: "BCAxisymmetricWedge",
  farfield: "BCFarfield",
};

export const conditionOf = (type: GroupType): string => CONDITIONS[type] ?? "BCGeneral";

export const familyName = (name: string): TreeNode => node("FamilyName", "FamilyName_t", name);

/** The first and the last of some indices. */
export const indexRange = (name: string, first: readonly number[], last: readonly number[]): TreeNode =>
  node(name, "IndexRange_t", integers(...first, ...last), [], [first.length, 2]);

export const location = (where: string): TreeNode => node("GridLocation", "GridLocation_t", where);

/** CGNS gives a rotation as turns about x, then y, then z. */
function turnsOf(axis: Vec3, angle: number): Vec3 {
  const along = [0, 1, 2].filter((c) => axis[c] !== 0);
  // About one of those axes the turn is given as it is, even past a quarter.
  if (along.length === 1) return times(axis, angle / Math.abs(axis[along[0]]));
  const turn = rotation(ZERO, axis, angle);
  const [x, y, z] = [turnVector(turn, [1, 0, 0]), turnVector(turn, [0, 1, 0]), turnVector(turn, [0, 0, 1])];
  return [Math.atan2(y[2], z[2]), Math.atan2(-x[2], Math.hypot(x[0], x[1])), Math.atan2(x[1], x[0])];
}

/** The motion that takes a side of a periodic pair on to the other: `sense` is -1 from the pair's second side. */
export function periodicProperty(motion: Periodic["motion"], sense: number, scale: number): TreeNode {
  const [centre, turns, shift] =
    motion.kind === "translation"
      ? [ZERO, ZERO, times(motion.by, sense * scale)]
      : [times(motion.origin, scale), turnsOf(motion.axis, sense * radians(motion.angle)), ZERO];
  const array = (name: string, values: Vec3, powers: TreeNode) =>
    node(name, "DataArray_t", Float32Array.from(values), [powers]);
  return node("GridConnectivityProperty", "GridConnectivityProperty_t", undefined, [
    node("Periodic", "Periodic_t", undefined, [
      array("RotationCenter", centre, exponents(1, 0)),
      array("RotationAngle", turns, exponents(0, 1)),
      array("Translation", shift, exponents(1, 0)),
    ]),
  ]);
}

/** A node that holds others, or nothing if there are none. */
export const holder = (name: string, children: readonly TreeNode[]): TreeNode[] =>
  children.length > 0 ? [node(name, `${name}_t`, undefined, children)] : [];
