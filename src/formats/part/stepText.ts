import { pushTo } from "../../kernel/numerics/lists.ts";
import { METRES_PER_UNIT, UNITS, type Unit } from "../../kernel/units.ts";
import { LARGEST_COORDINATE, lineAt, quoted, refuseFile, textOfFile, withPlainExponents } from "../bytes/text.ts";
import { chosenName } from "./chosenName.ts";

/** What the CAD kernel does not tell of a STEP file (ISO 10303-21). */
export interface StepText {
  readonly text: string;
  readonly unit: Unit | undefined;
  /** Faces and solids that someone has named, or whose parts have names, by their labels, such as "#17". */
  readonly names: ReadonlyMap<string, string>;
}

const NAMED = /^(?:ADVANCED_FACE|FACE_SURFACE|MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS)\s*\(\s*'([^']*(?:''[^']*)*)'/i;
const SOLID = /^(MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS|FACETED_BREP)\s*\(/i;
/** Its id, and its name. */
const PRODUCT = /^PRODUCT\s*\(\s*'([^']*(?:''[^']*)*)'\s*,\s*'([^']*(?:''[^']*)*)'/i;
const PREFIXES: Readonly<Record<string, number>> = {
  KILO: 1e3,
  DECI: 0.1,
  CENTI: 1e-2,
  MILLI: 1e-3,
  MICRO: 1e-6,
  NANO: 1e-9,
};

interface Entity {
  /** Where it starts in the text. */
  readonly index: number;
  readonly body: string;
}

/** Refuses what the kernel would pass over in silence: a file cut off, a missing entity, a number that is not finite. */
export function readStepText(bytes: Uint8Array, name: string): StepText {
  // The kernel misreads some lines that begin with a tab, and says nothing.
  const text = withPlainExponents(withoutTitle(textOfFile(bytes).replaceAll("\t", " ")));
  const fail = (cause: string, index: number) =>
    refuseFile(name, `${cause} Export the file again.`, lineAt(text, index));
  if (!/END-ISO-10303-21/i.test(text))
    fail('the file ends without "END-ISO-10303-21", so it has been cut off.', text.length);
  const entities = splitEntities(text);
  const names = productNames(entities);
  for (const [label, { body, index }] of entities) {
    const bare = body.replace(/'[^']*'/g, "");
    const wrong = /^CARTESIAN_POINT|^DIRECTION/i.test(bare) ? wrongCoordinate(bare) : undefined;
    if (wrong !== undefined) fail(`${quoted(wrong)} in ${label} is not a finite number.`, index);
    const missing = SHAPING.test(bare) ? bare.match(/#\d+/g)?.find((used) => !entities.has(used)) : undefined;
    if (missing) fail(`${label} refers to ${missing}, which is not in the file.`, index);
    const given = chosenName(unescaped(NAMED.exec(body)?.[1] ?? ""));
    if (given) names.set(label, given);
  }
  return { text, unit: declaredUnit(entities), names };
}

/** Its lines stay, empty, so that the others keep their numbers. */
function withoutTitle(text: string): string {
  const start = text.search(/^[ \t]*ISO-10303-21\s*;/im);
  const title = text.slice(0, Math.max(0, start));
  return title === "" || title.includes("/*") ? text : title.replace(/[^\r\n]/g, "") + text.slice(start);
}

/** Entities without which a face would be lost. Loose ends elsewhere, as in styles, do no harm. */
const SHAPING =
  /^(\w*(_FACE|_SHELL|_LOOP|_BOUND|_BREP|_EDGE|_SURFACE|_CURVE|_KNOTS|_3D)|VERTEX_POINT|LINE|CIRCLE|PLANE)\s*\(/i;

function splitEntities(text: string): Map<string, Entity> {
  const entities = new Map<string, Entity>();
  // Comments turn to blanks, which keeps every place in the text.
  const plain = text.replace(/'[^']*'|\/\*[\s\S]*?\*\//g, (match) =>
    match[0] === "'" ? match : " ".repeat(match.length),
  );
  let start = 0;
  for (const { 0: match, index } of plain.matchAll(/'[^']*'|;/g)) {
    if (match !== ";") continue;
    const head = /^(\s*)(#\d+)\s*=\s*/.exec(plain.slice(start, index));
    if (head)
      entities.set(head[2], { index: start + head[1].length, body: plain.slice(start + head[0].length, index) });
    start = index + 1;
  }
  return entities;
}

/** In an assembly of several parts, each solid has the name of its part. That of a lone part would only repeat the file's. */
function productNames(entities: ReadonlyMap<string, Entity>): Map<string, string> {
  const bodyOf = (label = "") => entities.get(label)?.body ?? "";
  const usedBy = (body: string): string[] => body.replace(/'[^']*'/g, "").match(/#\d+/g) ?? [];
  const listed = (kind: RegExp) =>
    [...entities.values()].filter(({ body }) => kind.test(body)).map(({ body }) => usedBy(body));
  // A part's solids may be in a second representation. Those that place one part in another are complex entities.
  const related = new Map<string, string[]>();
  for (const [a, b] of listed(/^SHAPE_REPRESENTATION_RELATIONSHIP\s*\(/i)) {
    pushTo(related, a, b);
    pushTo(related, b, a);
  }
  const names = new Map<string, string>();
  for (const [shape, representation] of listed(/^SHAPE_DEFINITION_REPRESENTATION\s*\(/i)) {
    const [definition] = usedBy(bodyOf(shape));
    const [formation] = usedBy(bodyOf(definition));
    const [, id, title] = PRODUCT.exec(bodyOf(usedBy(bodyOf(formation))[0])) ?? [];
    const name = chosenName(unescaped(title || id || ""));
    const items = [representation, ...(related.get(representation) ?? [])].flatMap((own) => usedBy(bodyOf(own)));
    for (const item of items) if (name && SOLID.test(bodyOf(item))) names.set(item, name);
  }
  return new Set(names.values()).size > 1 ? names : new Map();
}

function wrongCoordinate(bare: string): string | undefined {
  const words = /\(([^()]*)\)/.exec(bare)?.[1].replace(/\s/g, "").split(",");
  // Unbounded lines and planes are written with huge coordinates by some programs, and do no harm.
  return words?.find((word) => word === "" || !(Math.abs(Number(word)) < LARGEST_COORDINATE ** 4));
}

function unescaped(name: string): string {
  const characters = (hex: string) => hex.replace(/.{2,4}/g, (code) => String.fromCharCode(Number.parseInt(code, 16)));
  return name
    .replace(/[\r\n]/g, "")
    .replaceAll("''", "'")
    .replace(/\\X2\\([0-9A-F]+)\\X0\\|\\X\\([0-9A-F]{2})/g, (_, wide, narrow) => characters(wide ?? narrow));
}

/** The length unit of the first context that assigns one. One that we have no name for is read as millimetres. */
function declaredUnit(entities: ReadonlyMap<string, Entity>): Unit | undefined {
  for (const { body } of entities.values()) {
    const assigned = /GLOBAL_UNIT_ASSIGNED_CONTEXT\s*\(([^)]*)/i.exec(body)?.[1].match(/#\d+/g);
    const length = assigned?.find((label) => /LENGTH_UNIT/i.test(entities.get(label)?.body ?? ""));
    if (!length) continue;
    const metres = metresIn(entities, length, 0);
    return UNITS.find((unit) => Math.abs(metres / METRES_PER_UNIT[unit] - 1) < 1e-6) ?? "mm";
  }
  return undefined;
}

function metresIn(entities: ReadonlyMap<string, Entity>, label: string, depth: number): number {
  const bodyOf = (of = "") => entities.get(of)?.body.replace(/\s/g, "").toUpperCase() ?? "";
  const si = /SI_UNIT\((?:\*,)?(?:\.(\w+)\.|\$)/.exec(bodyOf(label));
  if (si) return si[1] ? PREFIXES[si[1]] : 1;
  const measure = /CONVERSION_BASED_UNIT\('[^']*',(#\d+)/.exec(bodyOf(label))?.[1];
  const factor = /\(([\d.E+-]+)\)?,(#\d+)/.exec(bodyOf(measure));
  return factor && depth < 8 ? Number(factor[1]) * metresIn(entities, factor[2], depth + 1) : Number.NaN;
}
