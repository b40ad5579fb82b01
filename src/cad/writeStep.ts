import { scaling } from "../kernel/numerics/motion.ts";
import { distance, ZERO } from "../kernel/numerics/vec3.ts";
import { type Unit, unitFactor } from "../kernel/units.ts";
import { compoundOf, isKind, partsOf, type Shape } from "./entities.ts";
import { explore, scoped } from "./handles.ts";
import type { Kernel } from "./kernel.ts";
import { boxOf } from "./measures.ts";
import type { CadModel } from "./model.ts";
import { transformation } from "./transform.ts";

type Names = readonly (string | undefined)[];

function literal(words = ""): string {
  const hex = (letter: string) => letter.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  return `'${words.replace(/['\\]/g, "$&$&").replace(/[^ -~]+/g, (run) => `\\X2\\${run.split("").map(hex).join("")}\\X0\\`)}'`;
}

/** A shape in millimetres as STEP, with no date or machine in it. The names go to faces and solids in their order. */
export function writeStep(
  oc: Kernel,
  shape: Shape,
  title: string,
  faceNames: Names = [],
  solidNames: Names = [],
): string {
  const path = "/written.step";
  scoped((keep) => {
    const writer = keep(new oc.STEPControl_Writer());
    writer.Transfer(shape, "STEPControl_AsIs", true, keep(new oc.Message_ProgressRange()));
    writer.Write(path);
  });
  const text = new TextDecoder().decode(oc.FS.readFile(path) as Uint8Array);
  oc.FS.unlink(path);
  let [face, solid] = [0, 0];
  return text
    .replace(/FILE_NAME\([^;]*;/, () => `FILE_NAME(${literal(title)},'',(''),(''),'Open CASCADE','Hexwright','');`)
    .replace(/'Open CASCADE STEP translator[^']*'/g, () => literal(title))
    .replace(/ADVANCED_FACE\(''/g, () => `ADVANCED_FACE(${literal(faceNames[face++])}`)
    .replace(/(MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS)\(''/g, (_, type) => `${type}(${literal(solidNames[solid++])}`);
}

const PREFIXES: Partial<Record<Unit, string>> = { um: ".MICRO.", mm: ".MILLI.", cm: ".CENTI.", m: "$", km: ".KILO." };
const MILLIMETRE = /\(\s*LENGTH_UNIT\(\)\s*NAMED_UNIT\(\*\)\s*SI_UNIT\(\.MILLI\.,\.METRE\.\)\s*\)/g;

/** Declares another unit for the same numbers. */
function declaring(text: string, unit: Unit): string {
  const metric = (prefix: string) => `( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(${prefix},.METRE.) )`;
  const prefix = PREFIXES[unit];
  if (prefix) return text.replace(MILLIMETRE, () => metric(prefix));
  const next = [...text.matchAll(/^#(\d+)/gm)].reduce((last, match) => Math.max(last, Number(match[1])), 0) + 1;
  const name = unit === "in" ? "INCH" : "FOOT";
  const definitions = [
    `#${next} = LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(${unitFactor(unit, "mm").toFixed(1)}),#${next + 1});`,
    `#${next + 1} = ${metric(".MILLI.")};`,
    `#${next + 2} = DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);`,
  ];
  return text
    .replace(MILLIMETRE, `( CONVERSION_BASED_UNIT('${name}',#${next}) LENGTH_UNIT() NAMED_UNIT(#${next + 2}) )`)
    .replace(/ENDSEC;\s*END-ISO/, (end) => `${definitions.join("\n")}\n${end}`);
}

/** STEP lists a solid's outer shell before its cavities. */
function facesAsWritten(model: CadModel, piece: Shape): Shape[] {
  if (!isKind(piece, "SOLID")) return partsOf(model, [piece], "FACE");
  const shells = explore(model.oc, model.keep, piece, "SHELL").map((shell) => {
    const { min, max } = boxOf(model, [shell]);
    return { shell, size: distance(min, max) };
  });
  const outer = shells.reduce((largest, other) => (other.size > largest.size ? other : largest));
  return partsOf(model, [outer.shell, piece], "FACE");
}

/** `names` are by dimension and index. Each piece is written on its own, since STEP solids share no faces. */
export function modelAsStep(model: CadModel, unit: Unit, factor: number, names: readonly Names[]): string {
  const nameOf = (dim: number) => (shape: Shape) => names[dim][model.descentOf(shape).was[0]];
  const copies = model.pieces.map((piece) => model.keep(transformation(model, piece, scaling(ZERO, factor)).Shape()));
  const faceNames = model.pieces.flatMap((piece) => facesAsWritten(model, piece)).map(nameOf(2));
  const shape = copies.length === 1 ? copies[0] : compoundOf(model, copies);
  return declaring(writeStep(model.oc, shape, "part", faceNames, model.solids.map(nameOf(3))), unit);
}
