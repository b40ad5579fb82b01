import type { Periodic } from "../../kernel/blocking/blocking.ts";
import { motionBetween } from "../../kernel/meshing/stored/storedPairs.ts";
import { range } from "../../kernel/numerics/scalar.ts";
import { dot, pointAt, type Vec3 } from "../../kernel/numerics/vec3.ts";
import { NumberReader } from "../bytes/numberReader.ts";
import { FLOAT64, INT32, type NumberType, UINT32, UINT64 } from "../bytes/numbers.ts";
import { CUT_OFF, quoted } from "../bytes/text.ts";
import { type FileMesh, listAt } from "./fileMesh.ts";
import { GmshElements } from "./gmshElements.ts";

/** Reads versions 4.1 and 2, as text or binary, and 4.0 and 1 as text. Physical groups of curves and points become sets of nodes. */
export function readGmsh(bytes: Uint8Array, name: string): FileMesh {
  return new GmshReader(bytes, name).read();
}

/** Of a 4 by 4 matrix, row by row, if it is a shift or a turn. */
function motionOfMatrix(affine: readonly number[]): Periodic["motion"] | undefined {
  if (affine.length !== 16) return undefined;
  const corners: Vec3[] = [
    [0, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  const moved = (corner: Vec3) =>
    range(3).map((row) => dot(pointAt(affine.slice(4 * row), 0), corner) + affine[4 * row + 3]);
  return motionBetween(
    corners,
    corners.map((corner) => pointAt(moved(corner), 0)),
  );
}

class GmshReader extends NumberReader {
  private isBinary = false;
  private version = 1;
  private size: NumberType = UINT64;
  private readonly mesh = new GmshElements((cause) => this.fail(cause));
  /** The physical tags of each entity, by its dimension and tag. */
  private readonly physicals = new Map<string, number[]>();
  private readonly links: { readonly original: number; readonly motion?: Periodic["motion"] }[] = [];
  private hasElements = false;

  read(): FileMesh {
    const sections = new Map([
      ["meshformat", () => this.format()],
      ["physicalnames", () => this.names()],
      ["entities", () => this.entities(false)],
      ["partitionedentities", () => this.entities(true)],
      ["nodes", () => (this.version < 4 ? this.oldNodes() : this.nodes())],
      ["nod", () => this.oldNodes()],
      ["parametricnodes", () => this.oldNodes(true)],
      ["elements", () => (this.version < 4 ? this.oldElements() : this.elements())],
      ["elm", () => this.oldElements()],
      ["periodic", () => this.periodic()],
    ]);
    while (this.seekWord()) {
      const word = this.word();
      if (!word.startsWith("$")) this.fail(`${quoted(word)} stands where a section should start.`);
      const [section, end] = [sections.get(word.slice(1)), `$end${word.slice(1)}`];
      section?.();
      this.endBinary();
      if (!section) while (this.seekWord() && !this.nextWordIs(end)) this.skipLine();
      if (!this.seekWord()) this.fail(`the section ${quoted(word)} does not end. ${CUT_OFF}`);
      if (this.word() !== end) this.fail(`the section ${quoted(word)} goes on past its count, which may be wrong.`);
    }
    const motions = this.links.map(({ original, motion }) => {
      const tags = this.physicals.get(`2 ${original}`) ?? [];
      return { from: tags.map((tag) => this.mesh.nameOf(2, Math.abs(tag))), motion };
    });
    return { ...this.mesh.finish(), motions };
  }

  private numbers(): void {
    if (this.isBinary) this.startBinary();
  }

  private format(): void {
    const [version, binary, size] = [this.next(FLOAT64), this.number(), this.number()];
    if (version !== 4.1 && Math.floor(version) !== 2 && (version !== 4 || binary))
      this.fail(`it is ${binary ? "binary, " : ""}of version ${version}. Save it as 4.1 or 2.2.`);
    [this.version, this.isBinary, this.size] = [version, binary === 1, size === 4 ? UINT32 : UINT64];
    this.numbers();
    if (this.isBinary) this.little = this.next(INT32) === 1;
  }

  private names(): void {
    for (let left = this.nextCount(INT32, "names"); left > 0; left--)
      this.mesh.name(this.next(INT32), this.number(), this.rest().replace(/^"(.*)"$/s, "$1"));
  }

  private tags(): number[] {
    return range(this.nextCount(this.size, "tags")).map(() => this.next(INT32));
  }

  private skip(count: number, type: NumberType): void {
    for (let i = 0; i < count; i++) this.next(type);
  }

  private entities(partitioned: boolean): void {
    if (this.hasElements) this.fail("its entities follow its elements, whose groups they give. Put them first.");
    this.numbers();
    if (partitioned) {
      this.next(this.size);
      this.skip(2 * this.nextCount(this.size, "ghost entities"), INT32);
    }
    const counts = range(4).map(() => this.nextCount(this.size, "entities"));
    counts.forEach((count, dim) => {
      for (let i = 0; i < count; i++) {
        const tag = this.next(INT32);
        const [parentDim] = partitioned ? [this.next(INT32), this.next(INT32), this.tags()] : [dim];
        this.skip(dim === 0 && this.version > 4 ? 3 : 6, FLOAT64);
        const physicals = this.tags();
        if (parentDim === dim) this.physicals.set(`${dim} ${tag}`, physicals);
        if (dim > 0) this.tags();
      }
    });
  }

  private point(tag: number): void {
    this.mesh.addNode(tag, this.next(FLOAT64), this.next(FLOAT64), this.next(FLOAT64));
  }

  /** The count of blocks, after which come a total and the least and greatest tag. */
  private blocks(what: string): number {
    this.numbers();
    const count = this.nextCount(this.size, "blocks");
    this.nextCount(this.size, what);
    if (this.version > 4) this.skip(2, this.size);
    return count;
  }

  /** The dimension and tag of a block's entity, which version 4.0 gives the other way round. */
  private entity(): number[] {
    const pair = [this.next(INT32), this.next(INT32)];
    return this.version > 4 ? pair : pair.reverse();
  }

  private nodes(): void {
    for (let left = this.blocks("nodes"); left > 0; left--) {
      const [[dim], parametric, count] = [this.entity(), this.next(INT32), this.nextCount(this.size, "nodes", 4)];
      const tags = this.version > 4 ? range(count).map(() => this.next(this.size)) : [];
      for (let i = 0; i < count; i++) {
        this.point(tags[i] ?? this.next(this.size));
        this.skip(parametric ? dim : 0, FLOAT64);
      }
    }
  }

  private elements(): void {
    const node = () => this.next(this.size);
    this.hasElements = true;
    for (let left = this.blocks("elements"); left > 0; left--) {
      const physicals = this.physicals.get(this.entity().join(" ")) ?? [];
      const type = this.next(INT32);
      for (let count = this.nextCount(this.size, "elements"); count > 0; count--)
        this.mesh.addElement(node(), type, physicals, node);
    }
  }

  private oldNodes(parametric = false): void {
    const count = this.nextCount(INT32, "nodes", 4);
    this.numbers();
    for (let i = 0; i < count; i++) {
      this.point(this.next(INT32));
      const [dim] = parametric ? [this.next(INT32), this.next(INT32)] : [0];
      this.skip(dim % 3, FLOAT64);
    }
  }

  /** In binary, a run of elements shares one header. */
  private oldElements(): void {
    const node = () => this.next(INT32);
    let left = this.nextCount(INT32, "elements");
    let [type, run, tagCount] = [0, 0, 0];
    this.mesh.expectRepeats();
    this.numbers();
    for (; left > 0; left--, run--) {
      while (this.isBinary && run === 0)
        [type, run, tagCount] = [node(), this.nextCount(INT32, "elements"), this.nextCount(INT32, "tags")];
      const tag = node();
      // Version 1 has two tags, and then the number of nodes.
      if (!this.isBinary) [type, tagCount] = [node(), this.version < 2 ? 3 : this.nextCount(INT32, "tags")];
      const [physical = 0, entity] = range(tagCount).map(node);
      if (this.mesh.addElement(tag, type, [physical], node) !== 2) continue;
      const physicals = listAt(this.physicals, `2 ${entity}`);
      if (!physicals.includes(physical)) physicals.push(physical);
    }
  }

  /** Only links between surfaces count: the others follow from those. Before version 4.1 they are text in any file. */
  private periodic(): void {
    const isNew = this.version > 4;
    if (isNew) this.numbers();
    for (let left = this.nextCount(this.size, "links"); left > 0; left--) {
      const [dim, , original] = range(3).map(() => this.next(INT32));
      const hasWord = !isNew && this.nextWordIs("affine") && this.seekWord() && this.word();
      const affine = range(isNew ? this.nextCount(this.size, "values") : hasWord ? 16 : 0).map(() =>
        this.next(FLOAT64),
      );
      const pairs = range(this.nextCount(this.size, "nodes", 2)).map(() => [
        this.next(this.size),
        this.next(this.size),
      ]);
      if (dim !== 2) continue;
      const [images, own] = [0, 1].map((end) =>
        affine.length > 0 ? [] : pairs.map((pair) => this.mesh.pointOf(pair[end])),
      );
      this.links.push({ original, motion: own.length > 2 ? motionBetween(own, images) : motionOfMatrix(affine) });
    }
  }
}
