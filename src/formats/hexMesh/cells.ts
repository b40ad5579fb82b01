import { CUT_OFF, refuseFile } from "../bytes/text.ts";
import { type FileMesh, materialGroups } from "./fileMesh.ts";
import { groupsInFields, type VtkField } from "./vtkFields.ts";

export const ONLY_HEXES = "Only meshes of hexahedra can be read.";

/** The cells of either kind of VTK file. Cell i has the entries of `connectivity` from `starts[i]` up to `ends[i]`. */
export interface VtkGrid {
  readonly points: Float64Array;
  readonly connectivity: Float64Array;
  readonly starts: Float64Array;
  readonly ends: Float64Array;
  readonly types: Float64Array;
  readonly materials?: Float64Array;
  readonly fields: readonly VtkField[];
}

/** VTK's types of hexahedron that list more nodes after their corners. */
const CURVED_HEXES = [25, 29, 33, 72, 79];
/** For each of VTK's hexahedra and its voxel, the place of our corners among its nodes. */
const CORNER_ORDERS = new Map([
  [11, [0, 1, 3, 2, 4, 5, 7, 6]],
  ...[12, ...CURVED_HEXES].map((type): [number, number[]] => [type, [0, 1, 2, 3, 4, 5, 6, 7]]),
]);
/** Points, lines and faces, straight and then curved. */
const FLAT_TYPES = new Set([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 21, 22, 23, 28, 30, 34, 35, 36, 68, 69, 70, 75, 76, 77]);
/** How many of the first nodes of each type of face are surely corners. */
const FACE_CORNERS: Record<number, number> = { 5: 3, 6: 3, 7: 3, 8: 4, 9: 4, 22: 3, 23: 4, 28: 4, 34: 3, 69: 3, 70: 4 };
const SOLIDS: Record<number, string> = { 10: "a tetrahedron", 13: "a wedge", 14: "a pyramid", 42: "a polyhedron" };

export function hexesOfGrid(
  { points, connectivity, starts, ends, types, materials, fields }: VtkGrid,
  name: string,
): FileMesh {
  if (types.length !== ends.length)
    refuseFile(name, `it has ${ends.length} cells but ${types.length} cell types. ${CUT_OFF}`);
  const cells = [...types.keys()].filter((cell) => !FLAT_TYPES.has(types[cell]));
  const hexes = new Int32Array(8 * cells.length);
  cells.forEach((cell, hex) => {
    const order =
      CORNER_ORDERS.get(types[cell]) ??
      refuseFile(name, `cell ${cell} is ${SOLIDS[types[cell]] ?? `of VTK type ${types[cell]}`}. ${ONLY_HEXES}`);
    if (CURVED_HEXES.includes(types[cell]) ? ends[cell] - starts[cell] < 8 : ends[cell] - starts[cell] !== 8)
      refuseFile(name, `cell ${cell} is a hexahedron, but has ${ends[cell] - starts[cell]} nodes.`);
    order.forEach((place, corner) => {
      const node = connectivity[starts[cell] + place];
      if (!(Number.isInteger(node) && node >= 0 && 3 * node < points.length))
        refuseFile(name, `cell ${cell} uses point ${node}, but the points run from 0 to ${points.length / 3 - 1}.`);
      hexes[8 * hex + corner] = node;
    });
  });
  const numbers = materials ? cells.map((cell) => materials[cell]) : [];
  const curved = cells.some((cell) => ends[cell] - starts[cell] > 8);
  const { patches, materialNames, sets, motions } = groupsInFields(fields, cells, points, name);
  const faceNodes = [...types.keys()]
    .filter((cell) => types[cell] in FACE_CORNERS)
    .flatMap((cell) => [...connectivity.subarray(starts[cell], ends[cell]).subarray(0, FACE_CORNERS[types[cell]])]);
  return {
    points,
    hexes,
    curved,
    motions,
    faceNodes,
    groups: [...patches, ...materialGroups(numbers, materialNames), ...sets],
  };
}
