import { range } from "../../kernel/numerics/scalar.ts";
import { quoted } from "../bytes/text.ts";
import type { FileGroup } from "./fileMesh.ts";
import { type Card, fieldsOf, numbersOf, type Row, refuseRow } from "./inpCards.ts";

type Face = readonly number[];

interface Surface {
  readonly name: string;
  readonly faces: readonly Face[];
  coupledTo?: string;
}

export interface Element {
  readonly type: string;
  /** Its corners. */
  readonly nodes: readonly number[];
  /** -1 unless it is a hexahedron. */
  readonly cell: number;
}

interface Named<T> {
  readonly name: string;
  readonly members: T[];
  /** Made by a program for its own use. */
  hidden?: boolean;
  /** Of a set of elements that a section gives a material. */
  section?: boolean;
  /** Of a set of elements that is named where they are defined. */
  declared?: boolean;
}

/** The labels and names of the whole model, or of one instance. Names are keyed in lower case. */
export interface Scope {
  readonly prefix: string;
  readonly nodes: Map<number, number>;
  readonly elements: Map<number, Element>;
  readonly nodeSets: Map<string, Named<number>>;
  readonly elementSets: Map<string, Named<Element>>;
  readonly surfaces: Map<string, Surface>;
}

export function newScope(prefix: string): Scope {
  return {
    prefix,
    nodes: new Map(),
    elements: new Map(),
    nodeSets: new Map(),
    elementSets: new Map(),
    surfaces: new Map(),
  };
}

/** The corners of S1 to S6. */
const SIDES = [
  [0, 1, 2, 3],
  [4, 7, 6, 5],
  [0, 4, 5, 1],
  [1, 5, 6, 2],
  [2, 6, 7, 3],
  [3, 7, 4, 0],
];
/** Gmsh names a set after every entity. */
const ENTITY_NAME = /^(Line|Surface|Volume)\d+$/;
/** The cards that make a set of elements part of the model. */
const PROPERTY = /section$|^(spring|dashpot|mass|rotaryinertia|heatcap|gap|joint|rigidbody|distributingcoupling)$/;
const ON_NODES = /^(boundary|cload|cflux|temperature|equation|mpc)$/;
const ON_FACES = /^(dload|dflux|film|radiate)$/;
/** Types of surface that have no faces of the mesh. */
const ANALYTIC = /^(segments|cylinder|revolution|user|cutting|eulerian)/;

type Tables<T> = (scope: Scope) => readonly [Map<number, T>, Map<string, Named<T>>];
const NODES: Tables<number> = (scope) => [scope.nodes, scope.nodeSets];
const ELEMENTS: Tables<Element> = (scope) => [scope.elements, scope.elementSets];

/** The sets and surfaces of an input file. */
export class InpSets {
  readonly top = newScope("");
  readonly instances = new Map<string, Scope>();
  /** The elements that are no hexahedra, and that have a section or the like. */
  readonly structural: Element[] = [];
  /** How many ties join something other than two surfaces that are in no other tie. */
  looseTies = 0;
  private readonly hexes: readonly number[];
  /** How many hexahedra have each face, of those up to `counted` in `hexes`. */
  private readonly uses = new Map<string, number>();
  private counted = 0;

  constructor(hexes: readonly number[]) {
    this.hexes = hexes;
  }

  addNodes(scope: Scope, name: string | undefined, nodes: readonly number[]): void {
    if (name) extend(scope, NODES, name, nodes);
  }

  addElements(scope: Scope, name: string | undefined, elements: readonly Element[]): void {
    if (name) extend(scope, ELEMENTS, name, elements).declared = true;
  }

  /** A line or a point. It may end on the ground, or on a node of an instance. */
  addSlender(scope: Scope, type: string, row: Row): Element {
    const [label, ...ends] = fieldsOf(row.text);
    const nodes = ends.flatMap((end) => (end === "0" ? [] : this.find(end, scope, NODES, row)));
    const element = { type, nodes, cell: -1 };
    scope.elements.set(numbersOf({ ...row, text: label })[0], element);
    return element;
  }

  /** Each kind of card may name those of the kinds before it. */
  read(cards: readonly Card[], scope: Scope): void {
    const each = (keyword: string) => cards.filter((card) => card.keyword === keyword);
    for (const card of each("elset")) {
      const members = this.listed(card, scope, ELEMENTS);
      extend(scope, ELEMENTS, nameOf(card, "elset"), members).hidden = card.options.has("internal");
    }
    for (const card of each("nset")) {
      const elset = card.options.get("elset");
      const nodes = elset
        ? this.find(elset, scope, ELEMENTS, card).flatMap((element) => element.nodes)
        : this.listed(card, scope, NODES);
      extend(scope, NODES, nameOf(card, "nset"), nodes).hidden = card.options.has("internal");
    }
    for (const card of each("surface")) this.surface(card, scope);
    for (const card of cards) if (PROPERTY.test(card.keyword)) this.property(card, scope);
    for (const { rows } of each("tie"))
      for (const { text } of rows) this.tie(fieldsOf(text).map((name) => this.surfaceCalled(name, scope)));
  }

  /** The nodes that other elements hang on, and those that these cards load or hold one by one or face by face. */
  pinnedBy(cards: readonly Card[]): number[] {
    const cited = cards.flatMap(({ keyword, rows }) =>
      rows.flatMap(({ text }) => {
        if (!ON_NODES.test(keyword) && !ON_FACES.test(keyword)) return [];
        const [first = "", second = "", ...more] = fieldsOf(text);
        if (ON_FACES.test(keyword)) {
          const side = SIDES[Number(/^[PSFR]([1-6])/i.exec(second)?.[1]) - 1] ?? [];
          return (this.lookUp(first, this.top, ELEMENTS) ?? []).flatMap(({ nodes }) =>
            side.flatMap((at) => nodes[at] ?? []),
          );
        }
        const fields =
          keyword === "mpc"
            ? [second, ...more]
            : keyword === "equation"
              ? [first, ...more.filter((_, i) => i % 3 === 1)]
              : [first];
        return fields.flatMap((field) =>
          /(^|\.)\d+$/.test(field) && second ? (this.lookUp(field, this.top, NODES) ?? []) : [],
        );
      }),
    );
    return [...cited, ...this.structural.flatMap(({ nodes }) => nodes)];
  }

  /**
   * The sets that have sections are the materials. Where none has, those that do not overlap are: first those that the
   * hexahedra are defined in, if there are several, and then the smallest.
   */
  groups(): FileGroup[] {
    const scopes = [...this.instances.values(), this.top];
    const named = scopes
      .flatMap((scope) => [...scope.elementSets.values()])
      .filter(({ hidden, section }) => section || !hidden);
    const sets = named.filter(({ name, section }) => section || !ENTITY_NAME.test(name));
    const sectioned = sets.some(({ section }) => section);
    const cells = sets.map(({ name, members, section }): FileGroup => {
      const items = members.map(({ cell }) => cell);
      return { name, dim: 3, items, type: section ? "solid" : sectioned ? "set" : undefined };
    });
    const quads = sets.map(
      ({ name, members }): FileGroup => ({
        name,
        dim: 2,
        items: members.flatMap(({ nodes }) => (nodes.length === 4 ? nodes : [])),
      }),
    );
    const declared = cells.filter(({ items }, i) => sets[i].declared && items[0] >= 0);
    const bySize = cells.toSorted((a, b) => a.items.length - b.items.length);
    const nodeSets = scopes.flatMap((scope) => [...scope.nodeSets.values()]).filter(({ hidden }) => !hidden);
    const surfaces = scopes
      .flatMap((scope) => [...scope.surfaces.values()])
      .map(({ faces, ...surface }): FileGroup => ({ ...surface, dim: 2, items: faces.flat() }));
    return [
      ...surfaces.toSorted((a, b) => Number(!a.coupledTo) - Number(!b.coupledTo)),
      ...quads,
      ...(sectioned ? cells : new Set([...(declared.length > 1 ? declared : []), ...bySize])),
      ...nodeSets.map(({ name, members }): FileGroup => ({ name, dim: 0, items: members })),
    ];
  }

  private property(card: Card, scope: Scope): void {
    const name = card.options.get("elset");
    if (!name) return;
    const elements = this.find(name, scope, ELEMENTS, card);
    for (const element of elements) if (element.cell < 0) this.structural.push(element);
    if (card.keyword.endsWith("section") && elements.some(({ cell }) => cell >= 0))
      extend(scope, ELEMENTS, name, elements).section = true;
  }

  private tie([first, second]: readonly (Surface | undefined)[]): void {
    if (!first || !second || first.coupledTo || second.coupledTo) this.looseTies++;
    else [first.coupledTo, second.coupledTo] = [second.name, first.name];
  }

  private listed<T>(card: Card, own: Scope, tables: Tables<T>): T[] {
    const { options, rows } = card;
    const instance = options.get("instance");
    const scope = instance
      ? (this.instances.get(instance.toLowerCase()) ?? refuseRow(card, `there is no instance ${quoted(instance)}.`))
      : own;
    if (!options.has("generate"))
      return rows.flatMap((row) => fieldsOf(row.text).flatMap((field) => this.find(field, scope, tables, row)));
    const [byLabel] = tables(scope);
    return rows.flatMap((row) => {
      const [first, last, step = 1, ...more] = numbersOf(row);
      if (!(last >= first && step >= 1) || more.length > 0)
        refuseRow(row, "a range needs a first label, a last and a step from 1.");
      const count = Math.floor((last - first) / step) + 1;
      const labels =
        count < byLabel.size
          ? range(count).map((i) => first + i * step)
          : [...byLabel.keys()].filter((label) => label >= first && label <= last && (label - first) % step === 0);
      return labels.flatMap((label) => byLabel.get(label) ?? []);
    });
  }

  /** A label or the name of a set, either of which may follow that of an instance and a point. */
  private lookUp<T>(field: string, scope: Scope, tables: Tables<T>): T[] | undefined {
    if (field === "") return [];
    const [byLabel, byName] = tables(scope);
    const item = byLabel.get(Number(field));
    const found = item === undefined ? byName.get(field.toLowerCase())?.members : [item];
    if (found) return found;
    const [inner, rest] = this.within(field);
    return inner && this.lookUp(rest, inner, tables);
  }

  private within(field: string): [Scope | undefined, string] {
    const [, instance = "", rest = ""] = /^(.*)\.(.*)$/.exec(field.toLowerCase()) ?? [];
    return [rest ? this.instances.get(instance) : undefined, rest];
  }

  private find<T>(field: string, scope: Scope, tables: Tables<T>, row: Row): T[] {
    return (
      this.lookUp(field, scope, tables) ??
      refuseRow(row, `${quoted(field)} is not a label or set that is listed before it.`)
    );
  }

  private surfaceCalled(name: string, scope: Scope): Surface | undefined {
    const [inner, rest] = this.within(name);
    return scope.surfaces.get(name.toLowerCase()) ?? inner?.surfaces.get(rest);
  }

  private surface(card: Card, scope: Scope): void {
    const { options, rows } = card;
    const [name, type] = [nameOf(card, "name"), options.get("type")?.toLowerCase() ?? "element"];
    if (ANALYTIC.test(type)) return;
    if (type !== "node" && type !== "element") refuseRow(card, `${quoted(type)} is not a type of surface.`);
    const first = fieldsOf(rows[0]?.text ?? "")[0] ?? "";
    const isOfNodes = options.has("combine") ? !this.surfaceCalled(first, scope) : type === "node";
    if (isOfNodes) {
      if (!/^(union)?$/i.test(options.get("combine") ?? "")) refuseRow(card, "this must combine surfaces of elements.");
      const named = (row: Row) => fieldsOf(row.text).slice(0, options.has("combine") ? undefined : 1);
      extend(
        scope,
        NODES,
        name,
        rows.flatMap((row) => named(row).flatMap((own) => this.find(own, scope, NODES, row))),
      );
      return;
    }
    const faces = options.has("combine") ? this.combined(card, scope) : rows.flatMap((row) => this.facesOf(row, scope));
    const old = scope.surfaces.get(name.toLowerCase());
    scope.surfaces.set(name.toLowerCase(), { name: scope.prefix + name, faces: [...(old?.faces ?? []), ...faces] });
  }

  /** Where no side is named, those that no other hexahedron shares. Where no element is, those of all. */
  private facesOf(row: Row, scope: Scope): Face[] {
    const [which = "", side = ""] = fieldsOf(row.text);
    const all = () => [this.top, ...this.instances.values()].flatMap(({ elements }) => [...elements.values()]);
    return (which ? this.find(which, scope, ELEMENTS, row) : all()).flatMap(({ nodes, cell }) => {
      if (cell < 0) return nodes.length === 4 ? [nodes] : [];
      const faces = SIDES.map((corners) => corners.map((corner) => nodes[corner]));
      if (side === "") return faces.filter((face) => this.usesOf(face) === 1);
      return [faces[Number(/^S(\d)$/i.exec(side)?.[1]) - 1] ?? refuseRow(row, "a face of a hexahedron is S1 to S6.")];
    });
  }

  private usesOf(face: Face): number {
    const { hexes, uses } = this;
    for (; this.counted < hexes.length; this.counted += 8)
      for (const corners of SIDES) {
        const key = keyOf(corners.map((corner) => hexes[this.counted + corner]));
        uses.set(key, (uses.get(key) ?? 0) + 1);
      }
    return uses.get(keyOf(face)) ?? 0;
  }

  private combined(card: Card, scope: Scope): readonly Face[] {
    const how = card.options.get("combine")?.toLowerCase();
    const [first, ...rest] = card.rows.flatMap((row) =>
      fieldsOf(row.text).map(
        (name) =>
          (
            this.surfaceCalled(name, scope) ??
            refuseRow(row, `${quoted(name)} is not a surface that is listed before it.`)
          ).faces,
      ),
    );
    if (how === "union") return [first, ...rest].flat();
    if ((how !== "intersection" && how !== "difference") || rest.length !== 1)
      refuseRow(card, "surfaces combine as a UNION, or two of them as an INTERSECTION or a DIFFERENCE.");
    const second = new Set(rest[0].map(keyOf));
    return first.filter((face) => second.has(keyOf(face)) === (how === "intersection"));
  }
}

const keyOf = (face: Face) => face.toSorted((a, b) => a - b).join();

const nameOf = (card: Card, option: string): string =>
  card.options.get(option) || refuseRow(card, `${card.text} needs a name, as ${option.toUpperCase()}=.`);

function extend<T>(scope: Scope, tables: Tables<T>, name: string, members: readonly T[]): Named<T> {
  const [, sets] = tables(scope);
  const set = sets.get(name.toLowerCase()) ?? { name: scope.prefix + name, members: [] };
  sets.set(name.toLowerCase(), set);
  // Sets that list each other could otherwise double with each line.
  const known = new Set(set.members);
  for (const member of members) if (known.size < known.add(member).size) set.members.push(member);
  return set;
}
