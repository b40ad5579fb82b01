import { floorIndex } from "../kernel/numerics/scalar.ts";
import { elementMesh } from "./elements/elementMesh.ts";
import { CellList } from "./elements/lists.ts";
import { describePair, namesOf, titleOf } from "./elements/notes.ts";
import { type Batch, batchesOf, shutBatch, splitByShape, wholeBatch } from "./elements/shapes.ts";
import { asciiWord } from "./legalNames.ts";
import { leaveOutSets, loseInterfaces, type MeshWriter, warnOfPairs } from "./output.ts";
import { oneFile, type Section, textTable } from "./sections.ts";

const KEYWORDS = ["Vertices", "Edges", "Quadrilaterals", "Hexahedra"];
/** By their number of corners. */
const SHAPES = { 2: "Edges", 3: "Triangles", 4: "Quadrilaterals", 6: "Prisms", 8: "Hexahedra" };
const NAME_LENGTH = 120;

interface Part extends Batch {
  readonly referenceOf: (row: number) => number;
}

/** Each keyword may stand only once, so the parts of one shape come together. */
function elementSections(parts: readonly Part[]): Section[] {
  return Object.entries(SHAPES).flatMap(([corners, keyword]) => {
    const own = parts.filter(({ width, count }) => width === Number(corners) && count > 0);
    const lines = own.map(({ count, width, read, referenceOf }) =>
      textTable(count, width, read, (out, nodes, at, row) =>
        out.integers(nodes, at, width, 1).text(" ").integer(referenceOf(row)),
      ),
    );
    return own.length > 0 ? [`${keyword}\n${own.reduce((sum, { count }) => sum + count, 0)}\n`, ...lines] : [];
  });
}

/** Every node and element has one reference number: its group's, or 0. Comments say which name each stands for. */
export const writeMedit: MeshWriter = (source, options) => {
  const mesh = elementMesh(source, options);
  loseInterfaces(source, options.lose);
  warnOfPairs(source, options.warn);
  const { dim, cellCount, nodeCount, nodeSets } = mesh;
  // A set that shares faces with a patch would have to repeat them.
  const inner = mesh.faceSets.filter(({ type }) => type !== "set");
  const faces = [...mesh.patches, ...inner];
  const left = [...mesh.faceSets.filter((set) => !inner.includes(set)), ...mesh.cellSets];
  leaveOutSets(left, options);
  const listed = [
    ...mesh.regions.map((group) => ({ group, keyword: KEYWORDS[dim] })),
    ...faces.map((group) => ({ group, keyword: KEYWORDS[dim - 1] })),
    ...nodeSets.map((group) => ({ group, keyword: KEYWORDS[0] })),
  ].filter(({ group }) => group.number > 0);
  const nameOf = namesOf(
    listed.map(({ group }) => group),
    (name) => asciiWord(name, NAME_LENGTH),
    options.warn,
  );
  const comments = [
    titleOf(options),
    ...listed.map(({ group, keyword }) => `${keyword.toLowerCase()} ${group.number}: ${nameOf(group)}`),
    ...mesh.periodic.map((pair) => describePair(pair, nameOf)),
  ];
  const references = new Map(nodeSets.flatMap(({ members, number }) => Array.from(members, (node) => [node, number])));
  if (references.size < nodeSets.reduce((sum, { members }) => sum + members.length, 0))
    options.warn("Medit gives each node one number, so a node in several sets is written in the last of them.");
  const starts = source.blocks.map(({ firstCell }) => firstCell);
  const materialOf = (cells: CellList) => (row: number) =>
    Math.max(0, source.blocks[floorIndex(starts, cells.cellAt(row))].material);
  const { whole, shut } = splitByShape(mesh, new CellList(mesh, [{ firstCell: 0, cellCount }]));
  const parts = [
    ...faces.flatMap(({ members, number }) =>
      (mesh.collapsed ? batchesOf(members) : [wholeBatch(members)]).map((batch) => ({
        ...batch,
        referenceOf: () => number,
      })),
    ),
    { ...wholeBatch(whole), referenceOf: materialOf(whole) },
    { ...shutBatch(shut), referenceOf: materialOf(shut) },
  ];
  return oneFile("mesh.mesh", [
    `MeshVersionFormatted 2\nDimension\n${dim}\n`,
    ...comments.map((comment) => `# ${comment}\n`),
    `${KEYWORDS[0]}\n${nodeCount}\n`,
    textTable(nodeCount, 3, mesh.points, (out, xyz, at, node) =>
      out
        .reals(xyz, at, dim)
        .text(" ")
        .integer(references.get(node) ?? 0),
    ),
    ...elementSections(parts),
    "End\n",
  ]);
};
