/** What a blockMeshDict says, checked and with names resolved to numbers. Lengths are as written. */
import type { Law } from "../../kernel/blocking/grading/sizing.ts";
import { range } from "../../kernel/numerics/scalar.ts";
import type { Vec3 } from "../../kernel/numerics/vec3.ts";
import { HEX_FACES } from "../../kernel/topology/hexahedron.ts";
import { quoted } from "../bytes/text.ts";
import type { Dictionary } from "../openfoam/scopes.ts";
import { noteAt, type Place, refuseAt } from "../openfoam/tokens.ts";
import { type Cursor, listed, optional, required } from "./cursor.ts";
import { type EdgeShape, readEdgeShape } from "./edgeShapes.ts";
import { readGrading } from "./grading.ts";
import { checkEntries, checkKeywords } from "./keywords.ts";

export interface Vertex extends Place {
  readonly position: Vec3;
  /** The names of the surfaces that it is projected on to. */
  readonly onto: readonly string[];
}

export interface Block extends Place {
  readonly vertices: readonly number[];
  readonly counts: readonly number[];
  /** In the order of `HEX_EDGES`. */
  readonly laws: readonly Law[];
  readonly zone?: string;
}

export interface Edge extends Place {
  readonly ends: readonly [number, number];
  readonly shape: EdgeShape;
}

export interface Face extends Place {
  readonly vertices: readonly number[];
}

export interface Patch extends Place {
  readonly name: string;
  readonly type: string;
  readonly faces: readonly Face[];
  readonly settings?: Dictionary;
  /** The other half of a cyclic pair. */
  readonly neighbour?: string;
}

export interface MergedPair extends Place {
  readonly names: readonly string[];
}

export interface Description {
  readonly vertices: readonly Vertex[];
  readonly blocks: readonly Block[];
  readonly edges: readonly Edge[];
  readonly projected: readonly (Face & { readonly onto: string })[];
  readonly patches: readonly Patch[];
  readonly defaultPatch: Patch;
  readonly merged: readonly MergedPair[];
}

const MOST_CELLS_ALONG = 1e7;

/** Vertices or blocks, which are referred to by number or by name. */
class Labels<T> {
  readonly all: T[] = [];
  private readonly names = new Map<string, number>();
  private readonly noun: string;

  constructor(noun: string) {
    this.noun = noun;
  }

  define(cursor: Cursor, read: (cursor: Cursor) => T): void {
    if (cursor.accept("name")) this.names.set(cursor.word("a name"), this.all.length);
    this.all.push(read(cursor));
  }

  index(cursor: Cursor): number {
    const { place, next } = cursor;
    if (next?.kind === "word") {
      const name = cursor.word("a name");
      return this.names.get(name) ?? refuseAt(place, `no ${this.noun} is named ${quoted(name)}.`);
    }
    const index = cursor.number(`the number of a ${this.noun}`, Number.isInteger);
    if (index in this.all) return index;
    return refuseAt(place, `there is no ${this.noun} ${index}: they run from 0 to ${this.all.length - 1}.`);
  }
}

/** `used` are the names that macros refer to. */
export function describe(root: Dictionary, used: ReadonlySet<string>, warn: (message: string) => void): Description {
  const list = <T>(keyword: string, read: (cursor: Cursor) => T) => listed(root, keyword, read);
  checkKeywords(root, used);
  const vertices = new Labels<Vertex>("vertex");
  const blocks = new Labels<Block>("block");
  for (const keyword of ["vertices", "blocks"])
    if (!root.entries.has(keyword)) refuseAt(root, `the entry "${keyword}" is missing, so this is no blockMeshDict.`);
  list("vertices", (cursor) => vertices.define(cursor, readVertex));
  list("blocks", (cursor) => blocks.define(cursor, () => readBlock(cursor, vertices, warn)));
  if (blocks.all.length === 0) refuseAt(required(root, "blocks").place, "there are no blocks.");

  const readFace = (cursor: Cursor): Face => {
    const { place } = cursor;
    const face = cursor.list("a face, as four vertices or as a block and a side,", [2, 4]);
    if (face.length === 4) return { ...place, vertices: face.each(() => vertices.index(face)) };
    const block = blocks.all[blocks.index(face)];
    const side = face.number("a side from 0 to 5", (value) => value in HEX_FACES);
    return { ...place, vertices: HEX_FACES[side].map((corner) => block.vertices[corner]) };
  };
  const edges = list("edges", (cursor): Edge => {
    const [place, kind] = [cursor.place, cursor.word("a kind of edge, such as arc,")];
    const ends = [vertices.index(cursor), vertices.index(cursor)] as const;
    return { ...place, ends, shape: readEdgeShape(kind, cursor, place) };
  });
  const projected = list("faces", (cursor) => {
    if (!cursor.accept("project")) cursor.expected('"project"');
    return { ...readFace(cursor), onto: cursor.word("the name of a surface") };
  });
  const old = list("patches", (cursor) => readOldPatch(cursor, readFace)).flat();
  const patches = [...old, ...list("boundary", (cursor) => readPatch(cursor, readFace))];
  if (old.length > 0 && patches.length > old.length)
    refuseAt(patches[old.length], 'blockMesh passes over "boundary" where there is "patches". Put all patches in one.');
  const merged = list("mergePatchPairs", (cursor) => ({
    ...cursor.place,
    names: cursor.list("a pair of patches", [2]).each((pair) => pair.word("the name of a patch")),
  }));
  const defaultPatch = readDefault(root, used);
  return { vertices: vertices.all, blocks: blocks.all, edges, projected, patches, defaultPatch, merged };
}

function readVertex(cursor: Cursor): Vertex {
  const { place } = cursor;
  const projected = !cursor.accept("point") && cursor.accept("project");
  const position = cursor.vector();
  const onto = projected ? cursor.list("a list of surfaces").each((list) => list.word("the name of a surface")) : [];
  return { ...place, position, onto };
}

function readBlock(cursor: Cursor, labels: Labels<Vertex>, warn: (message: string) => void): Block {
  const { place } = cursor;
  if (!cursor.accept("hex")) cursor.expected('"hex"');
  const corners = cursor.list("a list of eight vertices");
  const vertices = range(8).map(() => (corners.next ? labels.index(corners) : corners.expected("an eighth vertex")));
  if (corners.next)
    warn(noteAt(place, "this block has more than eight vertices; as in blockMesh, the first eight count."));
  const zone = cursor.next?.kind === "word" ? cursor.word("a zone") : undefined;
  const isCount = (value: number) => Number.isInteger(value) && value >= 1 && value <= MOST_CELLS_ALONG;
  const counts = cursor
    .list("a list of three cell counts", [3])
    .each((list) => list.number("a whole count of cells, from 1 to 10 million,", isCount));
  return { ...place, vertices, zone, counts, laws: readGrading(cursor, counts) };
}

function readPatch(cursor: Cursor, readFace: (cursor: Cursor) => Face): Patch {
  const [place, name] = [cursor.place, cursor.word("the name of a patch")];
  const settings = cursor.dictionary("the patch's type and faces, in braces,");
  const type = required(settings, "type").only((value) => value.word("a type of patch"));
  const neighbour = optional(settings, "neighbourPatch")?.only((value) => value.word("the name of a patch"));
  required(settings, "faces");
  return { ...place, name, type, settings, neighbour, faces: listed(settings, "faces", readFace) };
}

/** An old cyclic patch lists one side and then the other. */
function readOldPatch(cursor: Cursor, readFace: (cursor: Cursor) => Face): Patch[] {
  const [place, type, name] = [cursor.place, cursor.word("a type of patch"), cursor.word("the name of a patch")];
  const faces = cursor.list("a list of faces").each(readFace);
  if (type !== "cyclic") return [{ ...place, name, type, faces }];
  return [faces.slice(0, faces.length / 2), faces.slice(faces.length / 2)].map((half, i) => ({
    ...place,
    name: `${name}_half${i}`,
    type,
    faces: half,
    neighbour: `${name}_half${1 - i}`,
  }));
}

function readDefault(root: Dictionary, used: ReadonlySet<string>): Patch {
  const settings = optional(root, "defaultPatch")?.dictionary("a name and a type, in braces,");
  const { file, line } = settings ?? root;
  const word = (keyword: string) =>
    settings && optional(settings, keyword)?.only((value) => value.word(`the patch's ${keyword}`));
  if (settings) checkEntries(settings, ["name", "type", "inGroups"], used);
  return { file, line, name: word("name") ?? "defaultFaces", type: word("type") ?? "empty", faces: [], settings };
}
