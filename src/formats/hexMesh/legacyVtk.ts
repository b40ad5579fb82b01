import { decodeNumbers, NUMBER_TYPES } from "../bytes/numbers.ts";
import { CUT_OFF, decodeText, quoted, refuseFile } from "../bytes/text.ts";
import { TextReader } from "../bytes/textReader.ts";
import { hexesOfGrid } from "./cells.ts";
import type { FileMesh } from "./fileMesh.ts";
import type { VtkField } from "./vtkFields.ts";

/** Within the longest string that a browser can make. */
const LONGEST_SEARCH = 2 ** 28;

const TYPE_NAMES = new Map(
  Object.entries({
    char: "int8",
    signed_char: "int8",
    unsigned_char: "uint8",
    short: "int16",
    unsigned_short: "uint16",
    int: "int32",
    unsigned_int: "uint32",
    vtkidtype: "int32",
    long: "int64",
    unsigned_long: "uint64",
    float: "float32",
    double: "float64",
  }),
);

class VtkReader extends TextReader {
  binary = false;

  /** Values of a type, which start on the next line. */
  array(count: number, typeName: string): Float64Array {
    const type = NUMBER_TYPES.get(TYPE_NAMES.get(typeName) ?? typeName.replace("vtktype", ""));
    if (!type) return this.fail(`${quoted(typeName)} is not a type of number that can be read.`);
    if (!this.binary) return new Float64Array(count).map(() => this.nextNumber());
    const bytes = this.bytesAfterLine(count * type.size);
    if (bytes.length < count * type.size) this.fail(`${count} values should follow. ${CUT_OFF}`);
    return decodeNumbers(bytes, type, false);
  }

  /** Reads a FIELD. Blanks and other odd characters in names are written as in web addresses. */
  field(): VtkField[] {
    const fields: VtkField[] = [];
    this.word();
    for (let left = this.count("arrays"); left > 0 && this.seekWord(); left--) {
      if (this.nextWordIs("metadata")) this.skipMetadata();
      this.seekWord();
      const start = this.at;
      this.word();
      const name = decodeText(this.bytes.subarray(start, this.at)).replace(/(%[\da-f]{2})+/gi, (codes) =>
        decodeText(Uint8Array.from(codes.slice(1).split("%"), (code) => Number.parseInt(code, 16))),
      );
      const size = this.count("components") * this.count("tuples");
      if (size > this.bytes.length) this.fail(`an array is larger than the file. ${CUT_OFF}`);
      const type = this.word();
      if (/^(string|utf8_string|variant|bit)$/.test(type)) this.skipArray(size, type);
      else {
        const values = this.array(size, type);
        fields.push({ name, values: () => values });
      }
    }
    return fields;
  }

  /** As text, strings and variants take a line each. In binary a string follows its length, and bits are packed. */
  private skipArray(count: number, type: string): void {
    if (type === "bit") {
      if (this.binary) this.bytesAfterLine(Math.ceil(count / 8));
      else this.array(count, "int");
      return;
    }
    this.bytesAfterLine(0);
    for (let left = count; left > 0; left--) {
      if (this.at >= this.bytes.length) this.fail(`${count} strings should follow. ${CUT_OFF}`);
      if (!this.binary || type === "variant") {
        this.bytesAfterLine(0);
        continue;
      }
      // The top two bits say how many bytes the length has.
      const head = this.bytes.subarray(this.at, this.at + [8, 4, 2, 1][this.bytes[this.at] >> 6]);
      this.at += head.length + head.reduce((length, byte, i) => 256 * length + (i === 0 ? byte & 63 : byte), 0);
    }
  }

  /** Looks through what follows the cells for an array of theirs called "material". */
  materials(cellCount: number): Float64Array | undefined {
    const rest = new TextDecoder("latin1").decode(this.bytes.subarray(this.at, this.at + LONGEST_SEARCH));
    const found =
      /^[ \t]*(?:SCALARS\s+material\s+(\w+)(?:\s+1)?\s+LOOKUP_TABLE\s+\w+|material\s+1\s+(\d+)\s+(\w+))/im.exec(rest);
    const section =
      found &&
      rest
        .slice(0, found.index)
        .match(/^[ \t]*(CELL|POINT)_DATA/gim)
        ?.at(-1);
    if (!found || section?.trim().toUpperCase() !== "CELL_DATA") return undefined;
    this.at += found.index + found[0].length;
    return this.array(cellCount, (found[1] ?? found[3]).toLowerCase());
  }

  private skipMetadata(): void {
    this.seekWord();
    do this.bytesAfterLine(0);
    while (this.hasWord());
  }

  /** The next word, passing over any METADATA, which ends with an empty line. */
  keyword(): string {
    while (this.nextWordIs("metadata")) this.skipMetadata();
    return this.seekWord() ? this.word() : "";
  }
}

/** Reads an unstructured grid, as text or binary, in the layout of version 5.1 or of those before. */
export function readLegacyVtk(bytes: Uint8Array, name: string): FileMesh {
  const reader = new VtkReader(bytes, name);
  readHeader(reader);
  let points: Float64Array | undefined;
  let cells: ReturnType<typeof readCells> | undefined;
  let types: Float64Array | undefined;
  const fields: VtkField[] = [];
  while (!points || !cells || !types) {
    const word = reader.keyword();
    if (word === "points") points = reader.array(3 * reader.count("points"), reader.word());
    else if (word === "cells") cells = readCells(reader, name);
    else if (word === "cell_types") types = reader.array(reader.count("cell types"), "int");
    else if (word === "field") fields.push(...reader.field());
    else if (word)
      reader.fail(`${quoted(word)} stands where POINTS, CELLS or CELL_TYPES should. A count above it may be wrong.`);
    else reader.fail(`the ${points ? (cells ? "cell types" : "cells") : "points"} are missing. ${CUT_OFF}`);
  }
  return hexesOfGrid({ points, ...cells, types, fields, materials: reader.materials(types.length) }, name);
}

/** The version line reads as a comment, and the title may be anything or nothing. */
function readHeader(reader: VtkReader): void {
  let previous = "";
  while (reader.seekWord()) {
    const word = reader.word();
    if (word === "dataset" && (previous === "ascii" || previous === "binary")) {
      const kind = reader.word();
      reader.binary = previous === "binary";
      if (kind === "unstructured_grid") return;
      reader.fail(`the data set is ${quoted(kind)}. Save the mesh as an unstructured grid of hexahedra.`);
    }
    previous = word;
    reader.skipLine();
  }
  reader.fail(`the lines ASCII or BINARY and DATASET are missing. ${CUT_OFF}`);
}

function readCells(reader: VtkReader, name: string) {
  const [count, size] = [reader.count("cells"), reader.count("entries")];
  if (reader.nextWordIs("offsets")) {
    reader.keyword();
    const offsets = reader.array(count, reader.word());
    if (reader.keyword() !== "connectivity") reader.fail(`CONNECTIVITY should follow the offsets. ${CUT_OFF}`);
    return {
      connectivity: reader.array(size, reader.word()),
      starts: offsets.subarray(0, -1),
      ends: offsets.subarray(1),
    };
  }
  const connectivity = reader.array(size, "int");
  const [starts, ends] = [new Float64Array(count), new Float64Array(count)];
  for (let cell = 0, at = 0; cell < count; at = ends[cell++]) {
    starts[cell] = at + 1;
    ends[cell] = at + 1 + connectivity[at];
    if (!(ends[cell] > at && ends[cell] <= size))
      refuseFile(name, `cell ${cell} runs past the ${size} entries that CELLS declares.`);
  }
  return { connectivity, starts, ends };
}
