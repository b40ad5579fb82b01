/** Gmsh's MSH format, version 2.2, which many solvers still ask for. */
import { rawBytes } from "../bytes/chunks.ts";
import { type ElementMesh, elementMesh } from "../elements/elementMesh.ts";
import type { Batch } from "../elements/shapes.ts";
import { loseInterfaces, type MeshWriter, warnOfSets } from "../output.ts";
import { oneFile, type Section, textTable } from "../sections.ts";
import { type Entity, type Link, linksOf, plainEntities } from "./entities.ts";
import { gmshBatches } from "./gmshElements.ts";
import { comments, header, section } from "./header.ts";

/** The physical group, then the entity. */
const TAGS = 2;
/** A node is its number and three doubles: seven words of 32 bits. */
const NODE_WORDS = 7;

function nodeRows({ nodeCount, points }: ElementMesh, ascii: boolean): Section {
  if (ascii)
    return textTable(nodeCount, 3, points, (out, xyz, at, node) =>
      out
        .integer(node + 1)
        .text(" ")
        .reals(xyz, at, 3),
    );
  const bytes = (from: number, to: number) => {
    const xyz = points(from, to);
    const halves = new Int32Array(xyz.buffer, xyz.byteOffset, 2 * xyz.length);
    const words = new Int32Array(NODE_WORDS * (to - from));
    for (let node = from, at = 0, next = 0; node < to; node++) {
      words[at++] = node + 1;
      for (let i = 1; i < NODE_WORDS; i++) words[at++] = halves[next++];
    }
    return rawBytes(words);
  };
  return { count: nodeCount, rowBytes: 4 * NODE_WORDS, bytes };
}

function elementRows(
  batch: Batch & { type: number },
  { tag, groups }: Entity,
  first: number,
  ascii: boolean,
): Section[] {
  const { type, count, width, read } = batch;
  const physical = groups[0].tag;
  if (ascii) {
    const tags = ` ${type} ${TAGS} ${physical} ${tag} `;
    return [
      textTable(count, width, read, (out, nodes, at, row) =>
        out
          .integer(first + row)
          .text(tags)
          .integers(nodes, at, width, 1),
      ),
    ];
  }
  const bytes = (from: number, to: number) => {
    const nodes = read(from, to);
    const words = new Int32Array((1 + TAGS + width) * (to - from));
    for (let row = from, at = 0, next = 0; row < to; row++) {
      words[at++] = first + row;
      words[at++] = physical;
      words[at++] = tag;
      for (let i = 0; i < width; i++) words[at++] = nodes[next++] + 1;
    }
    return rawBytes(words);
  };
  return [rawBytes(Int32Array.of(type, count, TAGS)), { count, rowBytes: 4 * (1 + TAGS + width), bytes }];
}

/** Text even in a binary file. */
function linkLines({ image, original, affine, nodes }: Link): Section[] {
  return [
    `${image.list.dim} ${image.tag} ${original.tag}\nAffine ${affine.join(" ")}\n${nodes.length / 2}\n`,
    textTable(
      nodes.length / 2,
      2,
      (from, to) => nodes.subarray(2 * from, 2 * to),
      (out, pairs, at) => out.integers(pairs, at, 2, 1),
    ),
  ];
}

/** Nothing here can pass 32 bits: a mesh source has fewer than 2³¹ nodes, and far fewer elements. */
export const writeMsh2: MeshWriter = (source, options) => {
  const { ascii } = options;
  const mesh = elementMesh(source, options);
  loseInterfaces(source, options.lose);
  warnOfSets(mesh.cellSets, options.warn);
  const entities = plainEntities(mesh);
  const links = linksOf(mesh, entities);
  let total = 0;
  const elements = entities.flatMap((entity) =>
    gmshBatches(entity.list, mesh).flatMap((batch) => {
      const rows = elementRows(batch, entity, total + 1, ascii);
      total += batch.count;
      return rows;
    }),
  );
  return oneFile("mesh.msh", [
    ...header("2.2", entities, options),
    ...section("Nodes", ascii, [`${mesh.nodeCount}\n`, nodeRows(mesh, ascii)]),
    ...section("Elements", ascii, [`${total}\n`, ...elements]),
    ...(links.length > 0 ? section("Periodic", true, [`${links.length}\n`, ...links.flatMap(linkLines)]) : []),
    comments(options),
  ]);
};
