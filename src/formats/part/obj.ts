import type { Soup } from "../../kernel/geometry/fromTriangles.ts";
import { quoted } from "../bytes/text.ts";
import { TextReader } from "../bytes/textReader.ts";
import { SoupBuilder } from "./soupBuilder.ts";

const FREE_FORM = new Set(["surf", "curv", "curv2", "bsp", "bzp", "cdc", "cdp"]);
/** Statements that say nothing of the shape. */
const PASSED_OVER =
  /^(v[tnpcw]|[lps]|mg|usemtl|mtllib|usemap|maplib|bevel|[cd]_interp|lod|(shadow|trace)_obj|[cs]tech|cstype|deg|bmat|step|res)$/;

/** Reads polygons and their groups. Textures, normals, materials, lines and points say nothing of the shape. */
export function readObj(bytes: Uint8Array, name: string): Soup {
  const reader = new TextReader(bytes, name);
  const soup = new SoupBuilder();
  let object = "";
  while (reader.seekWord()) {
    const word = reader.word();
    if (word === "v") {
      soup.readVertex(reader);
      // A weight or a colour may follow.
      while (reader.hasWord()) reader.number();
    } else if (word === "f" || word === "fo") soup.addPolygon(readCorners(reader, soup.vertexCount));
    else if (word === "g") soup.startGroup(reader.rest() || object);
    else if (word === "o") {
      object = reader.rest();
      soup.startGroup(object);
    } else if (FREE_FORM.has(word))
      reader.fail("free-form curves and surfaces are not read. Export polygons, or STEP.");
    else if (!PASSED_OVER.test(word) && !(soup.vertexCount === 0 && isTitle(word, reader)))
      reader.fail(`${quoted(word)} does not start a statement of an OBJ file.`);
    reader.skipLine();
  }
  return soup.finish();
}

/** Words above the first vertex, unless they call another file or look like a vertex that is misspelt. */
const isTitle = (word: string, reader: TextReader) =>
  /^[a-z][a-z_]*$/.test(word) && word !== "call" && !/^[-+.\d]\S*\s+[-+.\d]/.test(reader.rest());

function readCorners(reader: TextReader, vertexCount: number): number[] {
  const corners: number[] = [];
  while (reader.hasWord()) {
    const word = reader.word();
    if (!/^[+-]?\d+(\/|$)/.test(word)) reader.fail(`${quoted(word)} is not the number of a vertex.`);
    const number = Number.parseInt(word, 10);
    const vertex = number < 0 ? vertexCount + number : number - 1;
    if (vertex < 0 || vertex >= vertexCount) {
      reader.fail(`a face uses vertex ${number}, but only vertices 1 to ${vertexCount} come before it.`);
    }
    corners.push(vertex);
  }
  if (corners.length < 3)
    reader.fail(`a face has ${corners.length} vertices, and needs three. The file may have been cut off.`);
  return corners;
}
