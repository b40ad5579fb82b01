import { ELEMENT_TYPES } from "../../kernel/blocking/groups/elementTypes.ts";
import { type Motion, movePoint, rotation, translation } from "../../kernel/numerics/motion.ts";
import { radians } from "../../kernel/numerics/scalar.ts";
import { norm, pointAt, sub } from "../../kernel/numerics/vec3.ts";
import type { Dropped } from "../../kernel/meshing/source.ts";
import { CUT_OFF, quoted } from "../bytes/text.ts";
import { motionsNotedIn } from "../elements/notes.ts";
import { ONLY_HEXES } from "./cells.ts";
import type { FileMesh } from "./fileMesh.ts";
import { type Card, cardsOf, numbersOf, type Row, refuseRow, rowsOf } from "./inpCards.ts";
import { sortCards } from "./inpKeywords.ts";
import { type Element, InpSets, newScope, type Scope } from "./inpSets.ts";

/** These two give the number of nodes. */
const SOLID_TYPE = /^(?:[A-Z]*C3D|F3D|Q3D|COH3D|GK3D|SC|CSS)(\d+)/;
const FACE_TYPE = /^(?:CPS|CPEG?|D?CG?AX|DC2D|D?S|STRI|M3D|R3D|SFM3D)([34689])/;
/** Lines and points. */
const SLENDER_TYPE =
  /^(?:T[23]D|B[23]\d|PIPE|ELBOW|FRAME|RB?[23]D2|DC1D|CONN|SPRING|DASHPOT|GAP|DGAP|JOINT|MASS|ROTARYI|HEATCAP|DCOUP|D$)/;
/** Hexahedra that stand for a thin layer, and mean something else as plain solids. */
const LAYER_TYPE = /^(?:COH|GK|SC|CSS)/;

/** A line that gives a node, and what placed its part. */
export interface NodeRow {
  readonly row: Row;
  readonly node: number;
  readonly motion?: Motion;
}

export interface Deck extends FileMesh {
  readonly nodeRows: readonly NodeRow[];
  /** All the nodes of each element that has more than its corners. */
  readonly quadratic: readonly (readonly number[])[];
}

export const readInp = (bytes: Uint8Array, name: string): Deck => readDeck(rowsOf(bytes, name));

/** Reads Abaqus and CalculiX input, flat or as parts and their instances. As for the solvers, the cards' order is free. */
export function readDeck(lines: readonly Row[]): Deck {
  const { model, history } = sortCards(cardsOf(lines));
  const [parts, instances, top] = [new Map<string, Card[]>(), [] as Card[][], [] as Card[]];
  for (let i = 0; i < model.length; i++) {
    const [start, card] = [i, model[i]];
    if (card.keyword !== "part" && card.keyword !== "instance") {
      top.push(card);
      continue;
    }
    while (model[++i]?.keyword !== `end${card.keyword}`)
      if (i >= model.length) refuseRow(card, `this ${card.keyword} does not end. ${CUT_OFF}`);
    if (card.keyword === "part") parts.set(card.options.get("name")?.toLowerCase() ?? "", model.slice(start + 1, i));
    else instances.push(model.slice(start, i));
  }
  const reader = new DeckReader();
  for (const [card, ...inside] of instances) {
    const [name = "", part = ""] = [card.options.get("name"), card.options.get("part")];
    const own = parts.get(part.toLowerCase()) ?? refuseRow(card, `there is no part ${quoted(part)}.`);
    const scope = newScope(instances.length > 1 ? `${name}.` : "");
    reader.sets.instances.set(name.toLowerCase(), scope);
    reader.read([...own, ...inside], scope, placingOf(card));
  }
  const unplaced = instances.length === 0 && model.find(({ keyword }) => keyword === "part");
  if (unplaced) refuseRow(unplaced, "no *INSTANCE places this part. Add one, or remove *PART and *END PART.");
  reader.read(top, reader.sets.top);
  const comments = lines.filter(({ text }) => text.startsWith("**")).map(({ text }) => text);
  return { ...reader.finish([...top, ...history]), motions: motionsNotedIn(comments.join("\n")) };
}

/** An instance's data lines are a shift, and then a turn about the line through two points. */
function placingOf({ rows }: Card): Motion | undefined {
  const [shift, turn] = rows.map((row, i) => {
    const numbers = numbersOf(row);
    if (i > 1 || numbers.length > [3, 7][i])
      refuseRow(row, "an instance takes a line of 3 numbers for its shift, and then one of 7 for its turn.");
    return [...numbers, 0, 0, 0, 0, 0, 0, 0];
  });
  if (!turn?.[6]) return shift && translation(pointAt(shift, 0));
  const axis = sub(pointAt(turn, 1), pointAt(turn, 0));
  if (norm(axis) === 0) refuseRow(rows[1], "the two points of this axis are the same.");
  const turning = rotation(pointAt(turn, 0), axis, radians(turn[6]));
  return { ...turning, shift: movePoint(turning, pointAt(shift, 0)) };
}

function labelled(row: Row): [label: number, rest: number[]] {
  const [label, ...rest] = numbersOf(row);
  if (!Number.isInteger(label) || rest.length === 0)
    refuseRow(row, "a whole number should start this line, and more should follow it. Part numbers with commas.");
  return [label, rest];
}

class DeckReader {
  private readonly points: number[] = [];
  private readonly hexes: number[] = [];
  readonly sets = new InpSets(this.hexes);
  private readonly nodeRows: NodeRow[] = [];
  private readonly quadratic: number[][] = [];
  private readonly faceNodes: number[] = [];
  private readonly types: string[] = [];

  read(cards: readonly Card[], scope: Scope, motion?: Motion): void {
    for (const card of cards) if (card.keyword === "node") this.nodes(card, scope, motion);
    for (const card of cards) if (card.keyword === "element") this.elements(card, scope);
    this.sets.read(cards, scope);
  }

  /** `cards` are those that may load or constrain the model. */
  finish(cards: readonly Card[]): Deck {
    const { sets, types, nodeRows, quadratic, faceNodes } = this;
    const groups = sets.groups().map((group) => {
      const own = new Set(group.dim === 3 ? Array.from(group.items, (cell) => types[cell]) : []);
      const element = ELEMENT_TYPES.find((type) => own.size === 1 && own.has(type) && /^C3D8./.test(type));
      return element ? { ...group, element } : group;
    });
    const kept = new Set<string>(groups.flatMap(({ element }) => element ?? []));
    const others = [...new Set(types)].filter((type) => !/^C3D(8|2\d\w*)$/.test(type) && !kept.has(type));
    const dropped: Dropped[] = [
      ...others.map(
        (type): Dropped => ({ what: `the element type ${type}`, of: LAYER_TYPE.test(type) ? "model" : "type" }),
      ),
      ...[...new Set(sets.structural.map(({ type }) => type))].map(
        (type): Dropped => ({ what: `its ${type} elements`, of: "model" }),
      ),
      ...(sets.looseTies > 0 ? [{ what: "a *TIE", of: "model" } as const] : []),
    ];
    return {
      points: Float64Array.from(this.points),
      hexes: Int32Array.from(this.hexes),
      groups,
      curved: types.some((type) => Number(SOLID_TYPE.exec(type)?.[1]) > 8),
      pinned: sets.pinnedBy(cards),
      dropped,
      faceNodes,
      nodeRows,
      quadratic,
    };
  }

  private nodes({ rows, options }: Card, scope: Scope, motion?: Motion): void {
    const nodes = rows.map((row) => {
      const [label, [x, y = 0, z = 0, ...normal]] = labelled(row);
      const length = Math.hypot(...normal);
      if (normal.length > 3 || (length > 0 && Math.abs(length - 1) > 0.01))
        refuseRow(row, `node ${label} has more than three coordinates. Write decimals with a point.`);
      const point = motion ? movePoint(motion, [x, y, z]) : ([x, y, z] as const);
      const node = scope.nodes.get(label) ?? this.points.push(...point) / 3 - 1;
      if (norm(sub(pointAt(this.points, node), point)) > 0) refuseRow(row, `node ${label} is listed in two places.`);
      scope.nodes.set(label, node);
      this.nodeRows.push({ row, node, motion });
      return node;
    });
    this.sets.addNodes(scope, options.get("nset"), nodes);
  }

  private elements(card: Card, scope: Scope): void {
    const { rows, options } = card;
    const type = (options.get("type") ?? refuseRow(card, "*ELEMENT needs a TYPE.")).toUpperCase();
    const [solid, face] = [SOLID_TYPE, FACE_TYPE].map((pattern) => Number(pattern.exec(type)?.[1] ?? 0));
    if (rows.length > 0 && !(solid ? [8, 20, 27].includes(solid) : face || SLENDER_TYPE.test(type)))
      refuseRow(card, `its elements are of type ${type}. ${ONLY_HEXES}`);
    const size = solid || face;
    const corners = solid ? 8 : face === 3 || face === 6 ? 3 : 4;
    const elements: Element[] = [];
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      if (size === 0) {
        elements.push(this.sets.addSlender(scope, type, row));
        continue;
      }
      const [label, labels] = labelled(row);
      while (labels.length < size && i + 1 < rows.length) labels.push(...numbersOf(rows[++i]));
      if (labels.length !== size)
        refuseRow(row, `element ${label} has ${labels.length} nodes, which ${type} does not. ${CUT_OFF}`);
      if (scope.elements.has(label)) refuseRow(row, `element ${label} is listed twice.`);
      // After the corners, 0 stands for a node that is left out.
      const nodes = labels.map(
        (node, at) =>
          scope.nodes.get(node) ??
          (node === 0 && at >= corners
            ? -1
            : refuseRow(row, `element ${label} uses node ${node}, which is not listed.`)),
      );
      if (size > corners) this.quadratic.push(nodes);
      if (face) this.faceNodes.push(...nodes.slice(0, corners));
      const cell = solid ? this.hexes.push(...nodes.slice(0, 8)) / 8 - 1 : -1;
      if (solid) this.types.push(type);
      const element = { type, cell, nodes: nodes.slice(0, corners) };
      scope.elements.set(label, element);
      elements.push(element);
    }
    this.sets.addElements(scope, options.get("elset"), elements);
  }
}
