import type { Form } from "../../editor/form/form.ts";
import { capitalised } from "../words.ts";

const CHOICES: Record<string, string> = {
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
  o: "O-shaped",
  farfield: "Far field",
  patch: "Other patch",
  empty: "Empty (2D side)",
  set: "Selection set",
  tanh: "Hyperbolic tangent",
  scaledJacobian: "Scaled Jacobian",
  jacobianRatio: "Jacobian ratio",
  nonOrthogonality: "Non-orthogonality",
};

/** Options that are no words, such as "C3D8", "uint16" and "zyx", are shown as their own field writes them. */
export function choiceLabel(option: string): string {
  if (Object.hasOwn(CHOICES, option)) return CHOICES[option];
  if (/\d|^[xyz]+$/.test(option)) return option;
  return capitalised(option.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`));
}

/** Refusals quote arguments as a script names them. Beside a form, they should be called what it calls them. */
export function inFormWords(message: string, form: Pick<Form, "fields"> | null): string {
  return message.replace(/"(\w+)"/g, (quoted, word) => {
    const field = form?.fields.find(({ key }) => key === word);
    return field ? `“${field.label}”` : quoted;
  });
}
