import type { Field } from "../../commands/fields.ts";
import type { CommandName } from "../../commands/registry.ts";
import type { Form } from "../../editor/form/form.ts";
import { capitalised } from "../words.ts";

const CHOICES: Partial<Record<string, string>> = {
  um: "Micrometres",
  mm: "Millimetres",
  cm: "Centimetres",
  m: "Metres",
  km: "Kilometres",
  in: "Inches",
  ft: "Feet",
  fuse: "Join",
  cut: "Subtract",
  common: "Intersect",
  share: "Share faces",
  c: "C-shaped",
  farfield: "Far field",
  patch: "Other patch",
  empty: "Empty (2D side)",
  set: "Selection set",
  tanh: "Hyperbolic tangent",
  scaledJacobian: "Scaled Jacobian",
  jacobianRatio: "Jacobian ratio",
  nonOrthogonality: "Non-orthogonality",
};

export function choiceLabel(option: string): string {
  const known = Object.hasOwn(CHOICES, option) && CHOICES[option];
  return known || capitalised(option.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`));
}

/** The arguments that long forms fold away. */
export const RARE_FIELDS: Partial<Record<CommandName, readonly string[]>> = {
  addSolid: ["secondRadius", "combine", "name"],
  addCurve: ["points", "normal"],
  sweepGeometry: ["curves", "name"],
  transformGeometry: ["factor", "normal", "origin", "copies"],
  lattice: ["axis"],
  periodic: ["axis", "origin"],
  group: ["edges", "nodes"],
  size: ["turn", "minimum", "multiple"],
  grade: ["expansion", "segments", "free", "only"],
  boundaryLayer: ["largest", "beyond"],
  growLayers: [
    "axisymmetric",
    "cells",
    "wakeFrom",
    "wakeTo",
    "body",
    "outer",
    "front",
    "frontQuads",
    "fit",
    "fitPoints",
  ],
  markFeatures: ["require", "reset"],
};

/** A vector of which only the direction counts has no unit. */
export const isDirection = ({ key }: Field): boolean =>
  ["axis", "normal", "towards", "direction", "flow"].includes(key);

/** Whether a text argument is the name of a group that exists. */
export function namesGroup(command: CommandName, { key }: Field): boolean {
  return key === "group" || (command === "ungroup" && key === "name");
}

/** Refusals quote arguments as a script names them. Beside a form, they should be called what it calls them. */
export function inFormWords(message: string, form: Pick<Form, "fields"> | null): string {
  return message.replace(/"(\w+)"/g, (quoted, word) => {
    const field = form?.fields.find(({ key }) => key === word);
    return field ? `“${field.label}”` : quoted;
  });
}
