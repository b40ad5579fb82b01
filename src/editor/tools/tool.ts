import type { Form } from "../form/form.ts";
import type { EditorState } from "../state.ts";
import { isPlacing } from "./dualSheets.ts";
import type { Drag } from "./gesture.ts";
import { sheetCount } from "./sheetCount.ts";
import { type Cut, cutOf } from "./split.ts";

/** What clicks and keys in the viewport mean now. Navigation is the same under every tool but a drag. */
export type Tool =
  | { readonly name: "drag"; readonly drag: Drag }
  | { readonly name: "split"; readonly cut: Cut }
  | { readonly name: "form"; readonly form: Form }
  | { readonly name: "dualSheets" }
  | { readonly name: "sheetCount" }
  | { readonly name: "select" };

/** The tool follows from the state, so no action has to remember to put one down. */
export function toolOf(state: EditorState): Tool {
  const { gesture, form } = state;
  if (gesture.state === "gripped" || gesture.state === "dragging") return { name: "drag", drag: gesture };
  const cut = cutOf(state);
  if (cut) return { name: "split", cut };
  if (form) return { name: "form", form };
  if (isPlacing(state)) return { name: "dualSheets" };
  return { name: sheetCount(state) ? "sheetCount" : "select" };
}
