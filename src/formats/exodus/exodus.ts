/** Exodus II (Schoof and Yarberry, 1994), with the dimensions and variables that its library gives a NetCDF file. */
import { textBytes } from "../bytes/chunks.ts";
import { firstBytes } from "../bytes/textBuffer.ts";
import { type ElementMesh, elementMesh, type Named } from "../elements/elementMesh.ts";
import { type CellList, numbersInTurn } from "../elements/lists.ts";
import { namesOf, titleOf } from "../elements/notes.ts";
import { BOTTOM_UP, edgePlaces, type Place } from "../elements/places.ts";
import { shutBatch, sideNumbers, splitByShape } from "../elements/shapes.ts";
import { loseInterfaces, type MeshWriter, warnOfPairs } from "../output.ts";
import { oneFile, refuseTooLarge } from "../sections.ts";
import { bytesOf, type Dimension, MOST_VARIABLE_BYTES, netcdf, type Variable } from "./netcdf.ts";

const VERSION = Float32Array.of(6.02);
const NAME_FIELD: Dimension = ["len_name", 256];
/** Readers cut names to 32 bytes unless told otherwise. This leaves room for a number that tells two apart. */
const USUAL_NAME_BYTES = 32;
const NAME_BYTES = 248;
/** Exodus's number for each of `SIDES`, of a hexahedron and of a quadrilateral alike. */
const SIDE_NUMBERS = [4, 2, 1, 3, 5, 6];
/** The same of a prism and of a triangle. */
const SHUT_NUMBERS = [1, 2, 3, 4, 5];
/** The nodes that follow those on edges, by dimension. */
// biome-ignore format: a table
const MIDDLES = {
  2: [[1, 1]],
  3: [[1, 1, 1], [1, 1, 0], [1, 1, 2], [0, 1, 1], [2, 1, 1], [1, 0, 1], [1, 2, 1]],
};

/** Ends the name of the node set that goes with a side set. */
const SUFFIX = "_nodes";

const mendName = (name: string, spare = 0) =>
  firstBytes(name.replace(/[\p{Cc}\p{Cs}]/gu, "_"), NAME_BYTES - spare).trim() || "_";

/** As the IOSS library, which ParaView reads with, compares names. It refuses two alike, even of different kinds. */
const foldName = (name: string) => name.toLowerCase().replaceAll(" ", "_");

function integers(name: string, dimension: Dimension, at: (index: number) => number): Variable {
  const read = (from: number, to: number) => new Int32Array(to - from).map((_, i) => at(from + i));
  return { name, type: "int", shape: [dimension], read };
}

function texts(name: string, dimension: Dimension, values: readonly string[]): Variable {
  const read = (from: number, to: number) => {
    const fields = new Uint8Array(NAME_FIELD[1] * (to - from));
    for (let i = from; i < to; i++) fields.set(textBytes(values[i]), NAME_FIELD[1] * (i - from));
    return fields;
  };
  return { name, type: "char", shape: [dimension, NAME_FIELD], read };
}

function coordinates({ dim, nodeCount, points }: ElementMesh): Variable[] {
  const axes = ["x", "y", "z"].slice(0, dim);
  const along = (axis: string, c: number): Variable => ({
    name: `coord${axis}`,
    type: "double",
    shape: [["num_nodes", nodeCount]],
    read(from, to) {
      const xyz = points(from, to);
      for (let i = 0; i < to - from; i++) xyz[i] = xyz[3 * i + c];
      return xyz.subarray(0, to - from);
    },
  });
  return [texts("coor_names", ["num_dim", dim], axes), ...axes.map(along)];
}

/** A block holds one type of element. */
interface Block extends Named<CellList> {
  readonly shape: string;
  readonly width: number;
  readonly read: (from: number, to: number) => Int32Array;
}

/** The prisms of a material that has hexahedra too make a second block, with a name and a number of its own. */
function blocksOf(mesh: ElementMesh): Block[] {
  const { dim, order, serendipity, regions } = mesh;
  const places: Place[] = [...edgePlaces(dim, order, BOTTOM_UP), ...(order > 1 && !serendipity ? MIDDLES[dim] : [])];
  const [wholeShape, shutShape, suffix] = dim === 3 ? ["HEX", "WEDGE", "_wedges"] : ["QUAD", "TRI", "_triangles"];
  let highest = regions.reduce((most, { tag }) => Math.max(most, tag), 0);
  return regions.flatMap((region) => {
    const { whole, shut } = splitByShape(mesh, region.members);
    const read = (from: number, to: number) => whole.nodes(from, to, places);
    const first = { ...region, members: whole, shape: wholeShape, width: places.length, read };
    if (shut.count === 0) return [first];
    const second = { ...region, ...shutBatch(shut), members: shut, shape: shutShape };
    if (whole.count === 0) return [second];
    return [first, { ...second, name: mendName(region.name, suffix.length) + suffix, tag: ++highest }];
  });
}

function connectivity(blocks: readonly Block[]): Variable[] {
  return blocks.map(({ members, shape, width, read }, i) => ({
    name: `connect${i + 1}`,
    type: "int",
    shape: [
      [`num_el_in_blk${i + 1}`, members.count],
      [`num_nod_per_el${i + 1}`, width],
    ],
    attributes: { elem_type: `${shape}${width}` },
    read(from, to) {
      const nodes = read(from, to);
      const numbers = new Int32Array(nodes.length);
      for (let at = 0; at < nodes.length; at++) numbers[at] = nodes[at] + 1;
      return numbers;
    },
  }));
}

export const writeExodus: MeshWriter = (source, options) => {
  const mesh = elementMesh(source, options);
  loseInterfaces(source, options.lose);
  warnOfPairs(source, options.warn);
  const { cellSets } = mesh;
  const blocks = blocksOf(mesh);
  const bulk = [...coordinates(mesh), ...connectivity(blocks)];
  if (bulk.some((variable) => bytesOf(variable) > MOST_VARIABLE_BYTES))
    refuseTooLarge(mesh.cellCount, "Exodus II, which holds 4 GiB of elements in one block");

  const sideSets = [...mesh.patches, ...mesh.faceSets];
  const nodeSets = [
    ...mesh.nodeSets,
    ...sideSets.map((set) => ({
      ...set,
      name: `${mendName(set.name, SUFFIX.length)}${SUFFIX}`,
      members: set.members.allNodes(),
    })),
  ];
  const groups = [...blocks, ...sideSets, ...cellSets, ...nodeSets];
  const nameOf = namesOf(groups, mendName, options.warn, foldName);
  const index = (prefix: string, name: string, listed: readonly Named<unknown>[]): Variable[] => {
    const dimension = [name, listed.length] as const;
    const ids = { ...integers(`${prefix}_prop1`, dimension, (i) => listed[i].tag), attributes: { name: "ID" } };
    const status = integers(`${prefix}_status`, dimension, () => 1);
    return listed.length > 0 ? [status, ids, texts(`${prefix}_names`, dimension, listed.map(nameOf))] : [];
  };
  const numberOf = numbersInTurn(blocks.map(({ members }) => members));
  const variables: Variable[] = [
    ...index("eb", "num_el_blk", blocks),
    ...index("ss", "num_side_sets", sideSets),
    ...index("ns", "num_node_sets", nodeSets),
    ...index("els", "num_elem_sets", cellSets),
    ...bulk,
    ...sideSets.flatMap(({ members: faces }, i) => {
      const dimension = [`num_side_ss${i + 1}`, faces.count] as const;
      return [
        integers(`elem_ss${i + 1}`, dimension, (face) => numberOf(faces.owners[face])),
        integers(`side_ss${i + 1}`, dimension, sideNumbers(mesh, faces, SIDE_NUMBERS, SHUT_NUMBERS)),
      ];
    }),
    ...nodeSets.map(({ members: nodes }, i) =>
      integers(`node_ns${i + 1}`, [`num_nod_ns${i + 1}`, nodes.length], (at) => nodes[at] + 1),
    ),
    ...cellSets.map(({ members }, i) =>
      integers(`elem_els${i + 1}`, [`num_ele_els${i + 1}`, members.count], (at) => numberOf(members.cellAt(at))),
    ),
    { name: "time_whole", type: "double", shape: [["time_step", 0]], read: () => new Float64Array(0) },
  ];
  const longest = Math.max(USUAL_NAME_BYTES, ...groups.map((group) => textBytes(nameOf(group)).length));
  const attributes = {
    api_version: VERSION,
    version: VERSION,
    floating_point_word_size: Int32Array.of(8),
    file_size: Int32Array.of(1),
    maximum_name_length: Int32Array.of(longest),
    int64_status: Int32Array.of(0),
    title: titleOf(options),
  };
  const others: Dimension[] = [
    ["len_string", 33],
    ["len_line", 81],
    ["four", 4],
    ["num_elem", mesh.cellCount],
  ];
  return oneFile("mesh.exo", netcdf(attributes, others, variables));
};
