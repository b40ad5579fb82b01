/** Bulk data in fixed fields: 16 characters wide for nodes, and 8 for the rest. */

import { fitReal, type TextBuffer } from "./bytes/textBuffer.ts";
import { type ElementMesh, elementMesh, type Named } from "./elements/elementMesh.ts";
import type { CellList, ElementList } from "./elements/lists.ts";
import { describePair, namesOf, titleOf } from "./elements/notes.ts";
import { BOTTOM_UP, edgePlaces } from "./elements/places.ts";
import { distinctCorners } from "./elements/shapes.ts";
import { asciiWord } from "./legalNames.ts";
import { loseInterfaces, type MeshWriter, warnOfPairs } from "./output.ts";
import { oneFile, refuseTooLarge, type Section, textTable } from "./sections.ts";

const MOST_ID = 99_999_999;
const FIELD = 8;
const LARGE_FIELD = 16;
const LINE_FIELDS = 8;
const NAME_LENGTH = 56;
/** Ends a line and starts its continuation. */
const CONTINUE = "+\n+       ";
/** The shells that mark a patch are membranes too thin to add stiffness or mass. */
const SKIN_THICKNESS = "1.E-12";

function card(...fields: (string | number)[]): string {
  const [name, ...rest] = fields.map(String);
  return `${name.padEnd(FIELD)}${rest.map((field) => field.padStart(FIELD)).join("")}\n`;
}

function gridCards({ nodeCount, points }: ElementMesh): Section {
  const real = (out: TextBuffer, value: number) => out.text(fitReal(value, LARGE_FIELD).padStart(LARGE_FIELD));
  const blank = " ".repeat(LARGE_FIELD);
  return textTable(nodeCount, 3, points, (out, xyz, at, node) => {
    out
      .text("GRID*   ")
      .integer(node + 1, LARGE_FIELD)
      .text(blank);
    real(out, xyz[at]);
    real(out, xyz[at + 1]).text("*\n*       ");
    real(out, xyz[at + 2]);
  });
}

/** Nastran refuses an element that names a node twice, so collapsed ones are prisms and triangles. */
function elementCards(
  list: ElementList,
  { order, collapsed }: ElementMesh,
  property: number,
  idOf: (row: number) => number,
): Section {
  const places = edgePlaces(list.dim, order, BOTTOM_UP);
  const [whole, shut] = list.dim === 3 ? ["CHEXA", "CPENTA"] : [`CQUAD${places.length}`, "CTRIA3"];
  const read = (from: number, to: number) => list.nodes(from, to, places);
  return textTable(list.count, places.length, read, (out, all, at, row) => {
    const given = all.subarray(at, at + places.length);
    const nodes = collapsed ? distinctCorners(given) : given;
    out.text((nodes.length < places.length ? shut : whole).padEnd(FIELD));
    out.integer(idOf(row), FIELD).integer(property, FIELD);
    for (let i = 0; i < nodes.length; i++) {
      if ((i + 2) % LINE_FIELDS === 0) out.text(CONTINUE);
      out.integer(nodes[i] + 1, FIELD);
    }
  });
}

/** A SET3 card. It is listed in full, since Nastrans differ on where THRU may stand. */
function setCard(id: number, kind: "GRID" | "ELEM", count: number, memberAt: (index: number) => number): Section {
  const lines = Math.ceil((count + 2) / LINE_FIELDS);
  return textTable(
    lines,
    LINE_FIELDS,
    () => undefined,
    (out, _, __, line) => {
      out.text(line === 0 ? card("SET3", id, kind).trimEnd() : "+".padEnd(FIELD));
      const end = Math.min(count, LINE_FIELDS * (line + 1) - 2);
      for (let i = Math.max(0, LINE_FIELDS * line - 2); i < end; i++) out.integer(memberAt(i) + 1, FIELD);
      if (line < lines - 1) out.text("+");
    },
  );
}

export const writeNastran: MeshWriter = (source, options) => {
  const refuseOver = (ids: number) => {
    if (ids > MOST_ID) refuseTooLarge(source.cellCount, "Nastran, whose numbers have eight digits");
  };
  refuseOver((options.curved ?? source).nodeCount);
  const mesh = elementMesh(source, options);
  loseInterfaces(source, options.lose);
  warnOfPairs(source, options.warn);
  const { regions, nodeSets, cellSets } = mesh;
  const surfaces = [...mesh.patches.filter(({ number }) => number > 0), ...mesh.faceSets];
  const skins = mesh.dim === 3 ? surfaces : [];
  const firstIds = [mesh.cellCount + 1];
  for (const [i, { members }] of skins.entries()) firstIds.push(firstIds[i] + members.count);
  refuseOver(firstIds[skins.length] - 1);

  const groups = [...regions, ...surfaces, ...nodeSets, ...cellSets];
  const nameOf = namesOf(groups, (name) => asciiWord(name, NAME_LENGTH), options.warn);
  const label = (name: string, id: number, group: Named<unknown>) => `$ ${name} ${id}: ${nameOf(group)}\n`;
  // A mesh that was read may number its patches and its materials alike, and properties share one series.
  const clash = skins.some((skin) => regions.some(({ tag }) => tag === skin.tag));
  const skinOffset = clash ? Math.max(...regions.map(({ tag }) => tag)) : 0;
  const thickness = fitReal((source.slab ?? 1) * options.scale, FIELD);
  const property = (region: Named<CellList>) =>
    mesh.dim === 3
      ? label("PSOLID", region.tag, region) + card("PSOLID", region.tag, region.tag)
      : label("PSHELL", region.tag, region) + card("PSHELL", region.tag, region.tag, thickness);
  const nodeSet = (group: Named<unknown>, nodes: Int32Array) => [
    label("SET3", group.tag, group),
    setCard(group.tag, "GRID", nodes.length, (i) => nodes[i]),
  ];
  const comments = [titleOf(options), ...mesh.periodic.map((pair) => describePair(pair, nameOf))];
  return oneFile("mesh.bdf", [
    ...comments.map((comment) => `$ ${comment}\n`),
    "BEGIN BULK\n",
    gridCards(mesh),
    ...regions.flatMap((region) => [
      property(region),
      elementCards(region.members, mesh, region.tag, (row) => region.members.cellAt(row) + 1),
    ]),
    ...skins.flatMap((skin, i) => {
      const id = skin.tag + skinOffset;
      return [
        label("PSHELL", id, skin) + card("PSHELL", id, regions[0].tag, SKIN_THICKNESS),
        elementCards(skin.members, mesh, id, (row) => firstIds[i] + row),
      ];
    }),
    ...surfaces.flatMap((group) => nodeSet(group, group.members.allNodes())),
    ...nodeSets.flatMap((set) => nodeSet(set, set.members)),
    ...cellSets.flatMap((set) => [
      label("SET3", set.tag, set),
      setCard(set.tag, "ELEM", set.members.count, (i) => set.members.cellAt(i)),
    ]),
    "ENDDATA\n",
  ]);
};
