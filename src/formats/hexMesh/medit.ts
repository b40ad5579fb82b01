import { findFace, isBoundaryFace, topologyOf } from "../../kernel/topology/topology.ts";
import { quoted } from "../bytes/text.ts";
import { TextReader } from "../bytes/textReader.ts";
import { motionsNotedIn } from "../elements/notes.ts";
import { ONLY_HEXES } from "./cells.ts";
import { type FileGroup, type FileMesh, listAt, materialGroups } from "./fileMesh.ts";
import { headOf } from "./marks.ts";

const OTHER_SOLIDS = /^(tetrahedra|prisms|pentahedra|pyramids|polyhedra|hexahedra[pq]\d)/;
/** Keywords of lines, features, normals and solutions, none of which changes the cells or their patches. */
const PASSED_OVER =
  /^(meshversionformatted|edge|corners|ridges|required|normal|tangent|solat|[di]solat|geometry|identifier|boundingbox|angleof|subdomain|vertexon|vertices(on|color)|cracked|equivalent|time|iterations|comments|triangles[pq]\d|quadrilaterals[pq]\d|parallel|referencestrings)/;
const CORNERS = new Map(Object.entries({ triangles: 3, quadrilaterals: 4, quads: 4, hexahedra: 8 }));

interface Elements {
  readonly nodes: number[];
  readonly references: number[];
}

/** Reads Medit's text format. The reference numbers of hexahedra become materials, and those of quadrilaterals patches. */
export function readMedit(bytes: Uint8Array, name: string): FileMesh {
  const reader = new TextReader(bytes, name);
  const [points, marks]: number[][] = [[], []];
  const [triangles, quads, cells] = [0, 0, 0].map((): Elements => ({ nodes: [], references: [] }));
  let skipping = false;
  while (reader.seekWord()) {
    const word = reader.word();
    const corners = CORNERS.get(word);
    if (word === "end") {
      if (reader.seekWord() && CORNERS.has(reader.word())) reader.fail('elements follow "End". Move that to the end.');
      break;
    }
    if (!/^[a-z]/.test(word)) {
      if (skipping) continue;
      reader.fail(`${quoted(word)} stands where a keyword should. The count above it may be too small.`);
    }
    skipping = false;
    if (word === "dimension") {
      if (reader.nextNumber() !== 3) reader.fail(`the mesh is not three-dimensional. ${ONLY_HEXES}`);
    } else if (word === "vertices") {
      if (points.length > 0) reader.fail("the vertices are listed twice. Keep one mesh to a file.");
      for (let left = reader.count("vertices", 3); left > 0; left--) {
        const [x, y, z, mark] = readRow(reader, 3);
        points.push(x, y, z);
        marks.push(mark);
      }
    } else if (corners)
      readElements(reader, word, corners, marks.length, corners === 8 ? cells : corners === 4 ? quads : triangles);
    else if (OTHER_SOLIDS.test(word)) {
      if (reader.nextNumber() > 0) reader.fail(`the mesh has ${word}. ${ONLY_HEXES}`);
    } else if (PASSED_OVER.test(word) || points.length === 0) {
      // Titles and the names of other files stand above the vertices.
      skipping = true;
    } else if (!reader.nextWordIs("0"))
      reader.fail(`${quoted(word)} is not a known keyword. Correct it, or remove its section.`);
    else reader.nextNumber();
  }
  const [hexes, head] = [Int32Array.from(cells.nodes), headOf(bytes)];
  const nodeSets = Array.from(namesIn(head, "vertices"), ([number, own]): FileGroup => {
    return { name: own, number, dim: 0, items: [...marks.keys()].filter((node) => marks[node] === number) };
  });
  return {
    points: Float64Array.from(points),
    hexes,
    groups: [
      ...patchesOf(quads, hexes, namesIn(head, "quadrilaterals")),
      ...materialGroups(cells.references, namesIn(head, "hexahedra")),
      ...nodeSets,
    ],
    faceNodes: [...triangles.nodes, ...quads.nodes],
    motions: motionsNotedIn(head),
  };
}

/** From the comments that we write. */
function namesIn(head: string, keyword: string): Map<number, string> {
  const found = head.matchAll(new RegExp(`#\\s+${keyword}\\s+(\\d+):\\s+(\\S+)`, "gi"));
  return new Map(Array.from(found, ([, number, name]) => [Number(number), name]));
}

/** Many programs list every face of every cell, so an inner one counts only if its number has a name. */
function patchesOf(
  { nodes, references }: Elements,
  hexes: Int32Array,
  names: ReadonlyMap<number, string>,
): FileGroup[] {
  const facesOf = new Map<number, number[]>();
  references.forEach((number, i) => {
    if (!(number >= 1)) return;
    const [topology, [a, b, c, d]] = [topologyOf({ hexes }), nodes.slice(4 * i, 4 * i + 4)];
    const face = findFace(topology, a, b, c, d);
    if (names.has(number) || face < 0 || isBoundaryFace(topology, face))
      listAt(facesOf, Math.floor(number)).push(a, b, c, d);
  });
  return [...facesOf]
    .sort(([a], [b]) => a - b)
    .map(([number, items]) => ({ name: names.get(number) ?? `surface${number}`, number, dim: 2, items }));
}

/** Some numbers, and then a reference number, which some programs leave out. */
function readRow(reader: TextReader, width: number): number[] {
  const row = [reader.nextNumber()];
  while (row.length < width) row.push(reader.number());
  row.push(reader.hasWord() ? reader.number() : 0);
  return row;
}

function readElements(reader: TextReader, what: string, corners: number, vertexCount: number, into: Elements): void {
  for (let left = reader.count(what, corners); left > 0; left--) {
    const row = readRow(reader, corners);
    into.references.push(row[corners]);
    for (const vertex of row.slice(0, corners)) {
      if (!(Number.isInteger(vertex) && vertex >= 1 && vertex <= vertexCount))
        reader.fail(
          `a ${corners === 8 ? "hexahedron" : "face"} uses vertex ${vertex}, but only vertices 1 to ${vertexCount} come before it.`,
        );
      into.nodes.push(vertex - 1);
    }
  }
}
