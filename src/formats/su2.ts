import { elementMesh } from "./elements/elementMesh.ts";
import { CellList, type ElementList } from "./elements/lists.ts";
import { describePair, namesOf, titleOf } from "./elements/notes.ts";
import { batchesOf, inVtkOrder, wholeBatch } from "./elements/shapes.ts";
import { asciiWord } from "./legalNames.ts";
import { leaveOutSets, loseInterfaces, loseMaterials, type MeshWriter, warnOfPairs, warnOfUnnamed } from "./output.ts";
import { oneFile, type Section, textTable } from "./sections.ts";
import { LINEAR_TYPES } from "./vtk/vtkCells.ts";

const NAME_LENGTH = 120;

/** SU2 gives one marker name a meaning of its own, and reads "NONE" in a list of markers as an empty list. */
const mendName = (name: string) => asciiWord(name, NAME_LENGTH).replace(/^(SEND_RECEIVE|NONE)$/, "$&_");

/** Elements have VTK's numbers and order. */
function elementLines(list: ElementList, collapsed?: boolean): Section[] {
  return (collapsed ? batchesOf(list, inVtkOrder) : [wholeBatch(list)]).map(({ count, width, read }) =>
    textTable(count, width, read, (out, nodes, at) =>
      out.integer(LINEAR_TYPES[width]).text(" ").integers(nodes, at, width, 0),
    ),
  );
}

/** Boundary conditions belong to SU2's configuration file, so types and periodic pairs are only noted, at the end. */
export const writeSu2: MeshWriter = (source, options) => {
  const mesh = elementMesh(source, options);
  const { dim, cellCount, nodeCount, patches } = mesh;
  const nameOf = namesOf(patches, mendName, options.warn);
  loseMaterials(source, options.lose);
  loseInterfaces(source, options.lose);
  warnOfPairs(source, options.warn);
  leaveOutSets(source.sets, options);
  warnOfUnnamed(source, options.warn);
  const comments = [
    titleOf(options),
    ...patches.map((patch) => `${nameOf(patch)}: ${patch.type}`),
    ...mesh.periodic.map((pair) => describePair(pair, nameOf)),
  ];
  return oneFile("mesh.su2", [
    `NDIME= ${dim}\nNELEM= ${cellCount}\n`,
    ...elementLines(new CellList(mesh, [{ firstCell: 0, cellCount }]), mesh.collapsed),
    `NPOIN= ${nodeCount}\n`,
    textTable(nodeCount, 3, mesh.points, (out, xyz, at) => out.reals(xyz, at, dim)),
    `NMARK= ${patches.length}\n`,
    ...patches.flatMap((patch) => [
      `MARKER_TAG= ${nameOf(patch)}\nMARKER_ELEMS= ${patch.members.count}\n`,
      ...elementLines(patch.members, mesh.collapsed),
    ]),
    ...comments.map((comment) => `% ${comment}\n`),
  ]);
};
