/** The model part of an input deck, in what Abaqus and CalculiX have in common. */

import { ranges } from "../kernel/meshing/ranges.ts";
import type { MeshSource } from "../kernel/meshing/source.ts";
import { coupledTo, type NamedGroup } from "../kernel/meshing/sourceItems.ts";
import { formatNumber } from "../kernel/numerics/scalar.ts";
import { refuse } from "../kernel/refusal.ts";
import { unzipped } from "./bytes/gzip.ts";
import { fitReal } from "./bytes/textBuffer.ts";
import { type ElementMesh, elementMesh, type Named } from "./elements/elementMesh.ts";
import type { CellList, FaceList } from "./elements/lists.ts";
import { describePair, namesOf, titleOf } from "./elements/notes.ts";
import { edgePlaces } from "./elements/places.ts";
import { shutBatch, sideNumbers, splitByShape } from "./elements/shapes.ts";
import { movedDeck } from "./hexMesh/inpMoved.ts";
import { isDeck } from "./hexMesh/marks.ts";
import { asciiWord } from "./legalNames.ts";
import { loseDropped, type MeshWriter, type Output, type WriteOptions, warnOfPairs } from "./output.ts";
import { oneFile, refuseTooLarge, type Section, textTable } from "./sections.ts";

const MOST_LABEL = 999_999_999;
const LINE_ENTRIES = 16;
/** CalculiX reads no further into a number, and so would lose its exponent. */
const REAL_WIDTH = 20;
/** Of 80 characters, CalculiX needs one, and a number may be added to tell two names apart. */
const NAME_LENGTH = 72;
/** The label of each of `SIDES`, by dimension. */
const FACE_LABELS = { 2: [4, 2, 1, 3], 3: [6, 4, 3, 5, 1, 2] };
/** The same of a triangle and of a prism. */
const SHUT_LABELS = { 2: [1, 2, 3], 3: [3, 4, 5, 1, 2] };
/** How far below zero rounding may put a radius, as a share of the largest. */
const AXIS_TOLERANCE = 1e-9;

/** Decks made for CalculiX expect these. */
const ALL_NODES = { name: "Nall", number: 0, type: "set" } as const;
const ALL_CELLS = { name: "Eall", number: 0, type: "set" } as const;

const mendName = (name: string) =>
  asciiWord(name, Infinity)
    .replaceAll(".", "_")
    .replace(/^[^a-z]/i, "g$&")
    .slice(0, NAME_LENGTH);

/** For a material that names no type: fully integrated, and of the same family as the others. */
function plainType({ dim, order, regions }: ElementMesh): string {
  const family = regions.find(({ element }) => element)?.element?.slice(0, 3) ?? (dim === 3 ? "C3D" : "CPS");
  return family + edgePlaces(dim, order).length;
}

function refuseNegativeRadius({ nodeCount, points }: ElementMesh): void {
  let [least, most] = [0, 0];
  for (const [from, to] of ranges(nodeCount)) {
    const read = points(from, to);
    for (let i = 0; i < read.length; i += 3) [least, most] = [Math.min(least, read[i]), Math.max(most, read[i])];
  }
  if (least >= -AXIS_TOLERANCE * most) return;
  refuse(
    "element-type",
    `Axisymmetric elements turn about y and take x as the radius, but the mesh reaches x = ${formatNumber(least)}. Move it to x ≥ 0.`,
  );
}

function nodeLines({ nodeCount, points, dim }: ElementMesh, radial: boolean): Section {
  return textTable(nodeCount, 3, points, (out, xyz, at, node) => {
    if (radial) xyz[at] = Math.max(0, xyz[at]);
    out.integer(node + 1);
    for (let c = 0; c < dim; c++) out.text(", ").text(fitReal(xyz[at + c], REAL_WIDTH));
  });
}

function elementLines({ dim, order }: ElementMesh, cells: CellList): Section {
  const places = edgePlaces(dim, order);
  const first = Math.min(places.length, LINE_ENTRIES - 1);
  const read = (from: number, to: number) => cells.nodes(from, to, places);
  return textTable(cells.count, places.length, read, (out, nodes, at, row) => {
    out.integer(cells.cellAt(row) + 1).text(", ");
    out.integers(nodes, at, first, 1, ", ");
    if (first < places.length) out.text(",\n").integers(nodes, at + first, places.length - first, 1, ", ");
  });
}

/** Prisms and triangles have one linear type in each family, and join the set of their material. */
function elements(mesh: ElementMesh, { element, members }: Named<CellList>, name: string): Section[] {
  const type = element ?? plainType(mesh);
  const { whole, shut } = splitByShape(mesh, members);
  const { count, width, read } = shutBatch(shut);
  const shutLines = textTable(count, width, read, (out, nodes, at, row) =>
    out
      .integer(shut.cellAt(row) + 1)
      .text(", ")
      .integers(nodes, at, width, 1, ", "),
  );
  return [
    ...(whole.count > 0 ? [`*ELEMENT, TYPE=${type}, ELSET=${name}\n`, elementLines(mesh, whole)] : []),
    ...(count > 0 ? [`*ELEMENT, TYPE=${type.slice(0, 3)}${width}, ELSET=${name}\n`, shutLines] : []),
  ];
}

function nodeSet(name: string, nodes: Int32Array): Section[] {
  const lines = textTable(
    Math.ceil(nodes.length / LINE_ENTRIES),
    LINE_ENTRIES,
    (from, to) => nodes.subarray(LINE_ENTRIES * from, LINE_ENTRIES * to),
    (out, part, at) => out.integers(part, at, Math.min(LINE_ENTRIES, part.length - at), 1, ", "),
  );
  return [`*NSET, NSET=${name}\n`, lines];
}

function elementSet(name: string, runs: CellList["runs"]): string {
  const lines = runs.map(({ firstCell, cellCount }) => `${firstCell + 1}, ${firstCell + cellCount}, 1\n`);
  return `*ELSET, ELSET=${name}, GENERATE\n${lines.join("")}`;
}

function surface(name: string, faces: FaceList, mesh: ElementMesh): Section[] {
  const labelOf = sideNumbers(mesh, faces, FACE_LABELS[mesh.dim], SHUT_LABELS[mesh.dim]);
  const lines = textTable(
    faces.count,
    2,
    () => faces.owners,
    (out, cells, _, face) =>
      out
        .integer(cells[face] + 1)
        .text(", S")
        .integer(labelOf(face)),
  );
  return [`*SURFACE, NAME=${name}, TYPE=ELEMENT\n`, lines];
}

/** The side with more faces comes first, and follows the other. */
function ties({ patches }: ElementMesh, nameOf: (group: NamedGroup) => string): string[] {
  return patches.flatMap((patch, i) => {
    const other = coupledTo(patches, i);
    if (other < i) return [];
    const sides = [patch, patches[other]].sort((a, b) => b.members.count - a.members.count).map(nameOf);
    return [`*TIE, NAME=${sides[0]}_tie\n${sides.join(", ")}\n`];
  });
}

/** The deck that the mesh came from, with its own labels, types and cards, if only the nodes have moved. */
function ownDeck(mesh: MeshSource, { scale, warn }: WriteOptions): Output | undefined {
  const deck = mesh.origin && unzipped(mesh.origin, "The deck that was opened");
  if (!deck || !isDeck(deck)) return undefined;
  const moved =
    scale === 1
      ? movedDeck(deck, mesh, (value) => fitReal(value, REAL_WIDTH))
      : "The deck's constants and loads are in another unit";
  if (typeof moved !== "string") return { files: [{ path: "mesh.inp", size: moved.length, chunks: [moved] }] };
  warn(`${moved}, so only its mesh and sets are written, with new labels.`);
  return undefined;
}

export const writeAbaqus: MeshWriter = (source, options) => {
  const own = ownDeck(source, options);
  if (own) return own;
  loseDropped(source, ["order", "type", "model"], options.lose);
  if ((options.curved ?? source).nodeCount > MOST_LABEL)
    refuseTooLarge(source.cellCount, "Abaqus, whose labels have nine digits");
  const mesh = elementMesh(source, options);
  warnOfPairs(source, options.warn);
  const { regions, cellSets, nodeSets } = mesh;
  const surfaces = [...mesh.patches, ...mesh.faceSets];
  const groups = [ALL_NODES, ALL_CELLS, ...regions, ...surfaces, ...cellSets, ...nodeSets];
  const nameOf = namesOf(groups, mendName, options.warn, (name) => name.toUpperCase());
  const radial = regions.some(({ element }) => element?.startsWith("CAX"));
  if (radial) refuseNegativeRadius(mesh);
  const comments = [titleOf(options), ...mesh.periodic.map((pair) => describePair(pair, nameOf))];
  return oneFile("mesh.inp", [
    ...comments.map((comment) => `** ${comment}\n`),
    `*NODE, NSET=${ALL_NODES.name}\n`,
    nodeLines(mesh, radial),
    ...regions.flatMap((region) => elements(mesh, region, nameOf(region))),
    elementSet(ALL_CELLS.name, [{ firstCell: 0, cellCount: mesh.cellCount }]),
    ...cellSets.map((set) => elementSet(nameOf(set), set.members.runs)),
    ...nodeSets.flatMap((set) => nodeSet(nameOf(set), set.members)),
    ...surfaces.flatMap((group) => nodeSet(nameOf(group), group.members.allNodes())),
    ...surfaces.flatMap((group) => surface(nameOf(group), group.members, mesh)),
    ...ties(mesh, nameOf),
  ]);
};
