import { range } from "../../kernel/numerics/scalar.ts";
import { METRES_PER_UNIT, UNITS, type Unit } from "../../kernel/units.ts";
import { CUT_OFF, quoted } from "../bytes/text.ts";
import { TextReader } from "../bytes/textReader.ts";
import { ONLY_HEXES } from "./cells.ts";
import type { FileGroup, FileMesh } from "./fileMesh.ts";

/** By its descriptor, a brick's number of nodes and the places of its corners among them. */
const BRICKS = new Map([
  [115, { size: 8, corners: range(8) }],
  [116, { size: 20, corners: [0, 2, 4, 6, 12, 14, 16, 18] }],
]);
/** Descriptors up to these are of beams, and of faces. */
const [LAST_BEAM, LAST_FACE] = [32, 96];
const GROUP_SETS = [2435, 2452, 2467, 2477];
/** Older forms of nodes, elements and groups. */
const OLD_SETS = [15, 71, 752, 780, 781, 2417, 2429, 2430, 2432];
const [NODE_ENTITY, ELEMENT_ENTITY] = [7, 8];

/** Reads an I-DEAS universal file, as Salome and Gmsh write it: units, nodes, elements and groups. */
export function readUnv(bytes: Uint8Array, name: string): FileMesh {
  return new UnvReader(bytes, name).read();
}

class UnvReader extends TextReader {
  private readonly points: number[] = [];
  private readonly hexes: number[] = [];
  private readonly faceNodes: number[] = [];
  private readonly groups: FileGroup[] = [];
  private readonly nodeOf = new Map<number, number>();
  private readonly elements = new Map<number, { readonly dim: 0 | 2 | 3; readonly items: readonly number[] }>();
  private curved = false;
  private unit: Unit | undefined;
  private axes: number | undefined;

  read(): FileMesh {
    while (this.seekWord()) {
      const word = this.word();
      if (word !== "-1") this.fail(`${quoted(word)} stands where a data set should start, with "-1".`);
      const kind = this.nextNumber();
      if (OLD_SETS.includes(kind))
        this.fail(`data set ${kind} is of an old form. Save the mesh with sets 2411, 2412 and 2467.`);
      if (kind === 164) this.units();
      while (!this.endsSet()) {
        if (kind === 2411) this.node();
        else if (kind === 2412) this.element();
        else if (GROUP_SETS.includes(kind)) this.group();
        else this.skipLine();
      }
    }
    const { groups, curved, unit, faceNodes } = this;
    return {
      points: Float64Array.from(this.points),
      hexes: Int32Array.from(this.hexes),
      groups,
      curved,
      unit,
      faceNodes,
    };
  }

  /** Takes the line "-1", if that is next. */
  private endsSet(): boolean {
    if (!this.seekWord()) this.fail(`a data set does not end. ${CUT_OFF}`);
    const { at } = this;
    if (this.word() === "-1" && !this.hasWord()) return true;
    this.at = at;
    return false;
  }

  private numbers(count: number): number[] {
    return range(count).map(() => this.nextNumber());
  }

  /** Salome writes metres whatever the model's unit is, so those say nothing. */
  private units(): void {
    this.seekWord();
    this.skipLine();
    const perMetre = this.nextNumber();
    const unit = UNITS.find((own) => Math.abs(METRES_PER_UNIT[own] * perMetre - 1) < 1e-5);
    if (!unit) this.fail(`${perMetre} to the metre is not a known unit of length.`);
    if (unit !== "m") this.unit = unit;
  }

  private node(): void {
    const [label, axes] = this.numbers(4);
    if (this.nodeOf.has(label)) this.fail(`node ${label} is listed twice.`);
    this.axes ??= axes;
    if (axes !== this.axes) this.fail(`node ${label} has other axes than the first. Export all nodes in one system.`);
    this.nodeOf.set(label, this.points.push(...this.numbers(3)) / 3 - 1);
  }

  private nodeCalled(label: number): number {
    return this.nodeOf.get(label) ?? this.fail(`node ${label} is not listed before this.`);
  }

  private element(): void {
    const [label, descriptor] = this.numbers(5);
    const [size, brick] = [this.count("nodes"), BRICKS.get(descriptor)];
    if (descriptor > LAST_FACE && size !== brick?.size)
      this.fail(`element ${label} is of type ${descriptor}, with ${size} nodes. ${ONLY_HEXES}`);
    if (this.elements.has(label)) this.fail(`element ${label} is listed twice.`);
    if (descriptor <= LAST_BEAM) this.numbers(3);
    const nodes = this.numbers(size).map((node) => this.nodeCalled(node));
    if (brick) {
      this.curved ||= size > 8;
      this.elements.set(label, { dim: 3, items: [this.hexes.push(...brick.corners.map((at) => nodes[at])) / 8 - 1] });
    } else if (descriptor <= LAST_BEAM) this.elements.set(label, { dim: 0, items: nodes });
    else {
      // A face's nodes run round it, with those of its edges between the corners.
      const sides = size % 4 === 0 ? 4 : 3;
      const corners = nodes.filter((_, at) => at % (size / sides) === 0);
      this.faceNodes.push(...corners);
      this.elements.set(label, { dim: 2, items: sides === 4 ? corners : [] });
    }
  }

  /** A group of faces or cells may list their nodes too, which then say nothing more. */
  private group(): void {
    const [number] = this.numbers(7);
    const count = this.count("members", 4);
    this.seekWord();
    const name = this.rest();
    const members = range(count).flatMap(() => {
      const [entity, label] = this.numbers(4);
      if (entity === NODE_ENTITY) return { dim: 0, items: [this.nodeCalled(label)] };
      if (entity !== ELEMENT_ENTITY) return [];
      return this.elements.get(label) ?? this.fail(`element ${label} is not listed before this.`);
    });
    for (const dim of members.some((member) => member.dim > 0) ? ([2, 3] as const) : ([0] as const))
      this.groups.push({
        name,
        number,
        dim,
        items: members.flatMap((member) => (member.dim === dim ? member.items : [])),
      });
  }
}
