import type { Soup } from "../../kernel/geometry/fromTriangles.ts";
import { NumberReader } from "../bytes/numberReader.ts";
import { INT32, NUMBER_TYPES, type NumberType } from "../bytes/numbers.ts";
import { CUT_OFF, LARGEST_COORDINATE, quoted } from "../bytes/text.ts";
import { SoupBuilder } from "./soupBuilder.ts";

interface Property {
  readonly name: string;
  readonly type: NumberType;
  /** Of a list. */
  readonly lengthType?: NumberType;
}

interface Element {
  readonly name: string;
  readonly count: number;
  readonly properties: Property[];
}

const OLD_NAMES = new Map(
  Object.entries({
    char: "int8",
    uchar: "uint8",
    short: "int16",
    ushort: "uint16",
    int: "int32",
    uint: "uint32",
    float: "float32",
    double: "float64",
  }),
);

/** Reads the vertices and polygons of a text or binary file. Colours, normals and other elements are passed over. */
export function readPly(bytes: Uint8Array, name: string): Soup {
  const reader = new NumberReader(bytes, name);
  const soup = new SoupBuilder();
  for (const { name: kind, count, properties } of readHeader(reader)) {
    const [x, y, z] = ["x", "y", "z"].map((axis) => properties.findIndex((property) => property.name === axis));
    const corners = properties.findIndex((property) => /^vertex_ind(ex|ices)$/.test(property.name));
    if (kind === "vertex" && Math.min(x, y, z) < 0) reader.fail("its vertices lack x, y or z.");
    if (count > 0 && corners >= 0 && kind !== "face" && kind !== "edge")
      reader.fail(`its element ${quoted(kind)} is not read. Export the faces as polygons.`);
    if (kind === "face" && corners < 0) reader.fail("its faces lack vertex_indices.");
    for (let i = 0; i < count && properties.length > 0; i++) {
      const row = properties.map(({ type, lengthType }) =>
        Array.from({ length: lengthType ? reader.nextCount(lengthType, "values") : 1 }, () => reader.next(type)),
      );
      if (kind === "face") soup.addCheckedPolygon(row[corners], reader);
      if (kind !== "vertex") continue;
      const point = [row[x][0], row[y][0], row[z][0]];
      if (!point.every((value) => Math.abs(value) <= LARGEST_COORDINATE)) reader.fail(`vertex ${i} is not finite.`);
      soup.addVertex(point[0], point[1], point[2]);
    }
  }
  if (reader.seekWord()) reader.fail("more follows its last element. A count in the header may be too small.");
  return soup.finish();
}

function readHeader(reader: NumberReader): Element[] {
  const elements: Element[] = [];
  const typeOf = (word: string) =>
    NUMBER_TYPES.get(OLD_NAMES.get(word) ?? word) ?? reader.fail(`${quoted(word)} is not a type of number.`);
  let format = "ascii";
  while (reader.seekWord()) {
    const word = reader.word();
    if (word === "format") format = reader.word();
    else if (word === "element") {
      const name = reader.word();
      elements.push({ name, count: reader.nextCount(INT32, `of ${quoted(name)}`), properties: [] });
    } else if (word === "property") {
      const first = reader.word();
      const lengthType = first === "list" ? typeOf(reader.word()) : undefined;
      elements
        .at(-1)
        ?.properties.push({ lengthType, type: typeOf(lengthType ? reader.word() : first), name: reader.word() });
    } else if (word === "end_header") {
      if (!/^(ascii|binary_(little|big)_endian)$/.test(format))
        reader.fail(`${quoted(format)} is not a format of PLY.`);
      reader.little = format !== "binary_big_endian";
      if (format !== "ascii") reader.startBinary();
      return elements;
    } else if (!["ply", "comment", "obj_info"].includes(word) && elements.length > 0)
      reader.fail(`${quoted(word)} is not a word of a PLY header.`);
    reader.skipLine();
  }
  return reader.fail(`its header does not end. ${CUT_OFF}`);
}
