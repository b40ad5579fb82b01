/** Gmsh's MSH format, version 4.1. */
import { ranges } from "../../kernel/meshing/ranges.ts";
import { range } from "../../kernel/numerics/scalar.ts";
import { giveBack, spareInts } from "../../kernel/numerics/spare.ts";
import { joinChunks, rawBytes } from "../bytes/chunks.ts";
import { type ElementMesh, elementMesh } from "../elements/elementMesh.ts";
import { edgePlaces } from "../elements/places.ts";
import { loseInterfaces, type MeshWriter } from "../output.ts";
import { oneFile, type Section, textTable } from "../sections.ts";
import { type Entity, type Link, linksOf, sharedEntities } from "./entities.ts";
import { gmshBatches } from "./gmshElements.ts";
import { comments, header, section } from "./header.ts";

/** Numbers of one of the format's three types. */
type Field = Int32Array | Float64Array | BigInt64Array;

const ints = (...values: number[]): Field => Int32Array.from(values);
const sizes = (...values: number[]): Field => BigInt64Array.from(values, BigInt);

function record(ascii: boolean, ...fields: Field[]): Section {
  const words = () => fields.flatMap((field) => (field.length > 0 ? [field.join(" ")] : []));
  return ascii ? `${words().join(" ")}\n` : joinChunks(fields.map(rawBytes));
}

/** Rows of `width` node numbers, each after a tag that counts up from `firstTag` if there is one. */
function tagRows(
  ascii: boolean,
  count: number,
  width: number,
  read: (from: number, to: number) => Int32Array,
  firstTag?: number,
): Section {
  if (ascii) {
    return textTable(count, width, read, (out, nodes, at, row) => {
      if (firstTag !== undefined) out.integer(firstTag + row).text(" ");
      out.integers(nodes, at, width, 1);
    });
  }
  const columns = width + (firstTag === undefined ? 0 : 1);
  const bytes = (from: number, to: number) => {
    const nodes = read(from, to);
    // Each is the low half of 64 bits, which is far quicker than a BigInt.
    const halves = spareInts(2 * columns * (to - from)).fill(0);
    for (let row = from, at = 0, next = 0; row < to; row++) {
      if (firstTag !== undefined) {
        halves[at] = firstTag + row;
        at += 2;
      }
      for (let i = 0; i < width; i++, at += 2) halves[at] = nodes[next++] + 1;
    }
    if (firstTag !== undefined) giveBack(nodes);
    return rawBytes(halves);
  };
  return { count, rowBytes: 8 * columns, bytes };
}

/** The box round the mesh. Boundary nodes come first in a mesh of blocks, so few have to be read. */
function boxOf({ patches, points, dim, order }: ElementMesh): Float64Array {
  let last = 0;
  for (const { members } of patches)
    for (const node of members.nodes(0, members.count, edgePlaces(dim - 1, order))) last = Math.max(last, node);
  const box = Float64Array.of(Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity);
  for (const [from, to] of ranges(last + 1)) {
    const xyz = points(from, to);
    for (let i = 0, c = 0; i < xyz.length; i++, c = i % 3) {
      if (xyz[i] < box[c]) box[c] = xyz[i];
      if (xyz[i] > box[c + 3]) box[c + 3] = xyz[i];
    }
  }
  return box;
}

function entityRecords(mesh: ElementMesh, entities: readonly Entity[], ascii: boolean): Section[] {
  const box = boxOf(mesh);
  return [
    record(ascii, sizes(...range(4).map((dim) => entities.filter(({ list }) => list.dim === dim).length))),
    ...entities.map(({ tag, groups, list }) => {
      const physicals = [sizes(groups.length), ints(...groups.map((group) => group.tag))];
      if (list.dim > 0) return record(ascii, ints(tag), box, ...physicals, sizes(0));
      const [node] = list.nodes(0, 1, []);
      return record(ascii, ints(tag), mesh.points(node, node + 1), ...physicals);
    }),
  ];
}

/** One block holds all nodes, which keeps their order and lets them be streamed. */
function nodeRecords({ dim, nodeCount, points }: ElementMesh, ascii: boolean): Section[] {
  const numbers = (from: number, to: number) => {
    const nodes = new Int32Array(to - from);
    for (let i = 0; i < nodes.length; i++) nodes[i] = from + i;
    return nodes;
  };
  return [
    record(ascii, sizes(1, nodeCount, 1, nodeCount)),
    record(ascii, ints(dim, 1, 0), sizes(nodeCount)),
    tagRows(ascii, nodeCount, 1, numbers),
    ascii
      ? textTable(nodeCount, 3, points, (out, xyz, at) => out.reals(xyz, at, 3))
      : { count: nodeCount, rowBytes: 24, bytes: (from, to) => rawBytes(points(from, to)) },
  ];
}

function elementRecords(mesh: ElementMesh, entities: readonly Entity[], ascii: boolean): Section[] {
  let total = 0;
  const blocks = entities.flatMap(({ tag, list }) =>
    gmshBatches(list, mesh).map(({ type, count, width, read }) => {
      const rows = tagRows(ascii, count, width, read, total + 1);
      total += count;
      return [record(ascii, ints(list.dim, tag, type), sizes(count)), rows];
    }),
  );
  return [record(ascii, sizes(blocks.length, total, 1, total)), ...blocks.flat()];
}

function linkRecords(links: readonly Link[], ascii: boolean): Section[] {
  return [
    record(ascii, sizes(links.length)),
    ...links.flatMap(({ image, original, affine, nodes }) => [
      record(ascii, ints(image.list.dim, image.tag, original.tag)),
      record(ascii, sizes(affine.length), Float64Array.from(affine)),
      record(ascii, sizes(nodes.length / 2)),
      tagRows(ascii, nodes.length / 2, 2, (from, to) => nodes.subarray(2 * from, 2 * to)),
    ]),
  ];
}

export const writeMsh4: MeshWriter = (source, options) => {
  const { ascii } = options;
  const mesh = elementMesh(source, options);
  loseInterfaces(source, options.lose);
  const entities = sharedEntities(mesh);
  const links = linksOf(mesh, entities);
  return oneFile("mesh.msh", [
    ...header("4.1", entities, options),
    ...section("Entities", ascii, entityRecords(mesh, entities, ascii)),
    ...section("Nodes", ascii, nodeRecords(mesh, ascii)),
    ...section("Elements", ascii, elementRecords(mesh, entities, ascii)),
    ...(links.length > 0 ? section("Periodic", ascii, linkRecords(links, ascii)) : []),
    comments(options),
  ]);
};
