/** The one machine that takes the viewport's input. It runs the gesture, and gives clicks and keys to the tool. */
import { OPTIONS } from "../options.ts";
import { UNLIT } from "../slices/derived.ts";
import type { Editor, EditorState } from "../state.ts";
import type { Pixel } from "../view/camera.ts";
import { dragFor, type Modifiers } from "../view/navigation.ts";
import { dragKey, releaseDrag } from "./drag.ts";
import { clickPart } from "./dualSheets.ts";
import { type Gesture, type Handle, IDLE } from "./gesture.ts";
import { handleAt } from "./handles.ts";
import { navigate, type Wheel, wheel } from "./navigate.ts";
import { clickForm, clickSelect, hover, openMenu, takeBox } from "./select.ts";
import { countKey } from "./sheetCount.ts";
import { makeCut, splitKey } from "./split.ts";
import { toolOf } from "./tool.ts";

type Down = { readonly type: "down"; readonly at: Pixel; readonly primary: boolean; readonly middle?: boolean };

/** What the user does to the viewport, free of the DOM. */
export type Input =
  | (Down & Modifiers)
  | ({ readonly type: "move"; readonly at: Pixel } & Modifiers)
  | { readonly type: "up"; readonly adding: boolean }
  | ({ readonly type: "wheel" } & Wheel)
  | { readonly type: "leave" | "cycle" | "escape" };

type Changes = Partial<EditorState>;

const isFree = ({ state }: Gesture) => state === "idle" || state === "released";

export function sendInput(editor: Editor, input: Input): void {
  const state = editor.getState();
  const { gesture, candidates } = state;
  switch (input.type) {
    case "down":
      if (isFree(gesture)) editor.setState(press(state, input));
      return;
    case "move":
      return editor.setState(isFree(gesture) ? point(state, input.at, input) : move(state, input.at));
    case "up":
      return release(editor, input.adding);
    case "wheel":
      if (isFree(gesture)) editor.setState({ camera: wheel(state, input), candidates: [] });
      return;
    case "leave":
      return editor.setState({ candidates: [], held: null });
    case "cycle":
      return editor.setState({ candidates: [...candidates.slice(1), ...candidates.slice(0, 1)], cycled: true });
    case "escape":
      return editor.setState(backOut(state));
  }
}

/** Offers the tool a key, by its name in a keyboard event, before the shortcuts have it. Returns whether it was used. */
export function sendKey(editor: Editor, key: string): boolean {
  const tool = toolOf(editor.getState());
  switch (tool.name) {
    case "drag":
      return dragKey(editor, tool.drag, key);
    case "split":
      return splitKey(editor, tool.cut, key);
    case "sheetCount":
      return countKey(editor, key);
    default:
      return false;
  }
}

/** A node is also there to be clicked; any other handle hides what is behind it. */
const isOpaque = (handle?: Handle) => handle !== undefined && (handle.kind !== "nodes" || handle.arrow !== null);

function handleUnder(state: EditorState, at: Pixel, { shift, ctrl, alt }: Modifiers): Handle | undefined {
  return shift || ctrl || alt ? undefined : handleAt(state, at);
}

function point(state: EditorState, at: Pixel, keys: Modifiers): Changes {
  return { pointer: at, ...(isOpaque(handleUnder(state, at, keys)) ? { candidates: [] } : hover(state, at, keys)) };
}

function press(state: EditorState, input: Down & Modifiers): Changes {
  const { at, primary, middle } = input;
  const handle = primary ? handleUnder(state, at, input) : undefined;
  const gesture: Gesture = handle
    ? { state: "gripped", handle, downAt: at, at, lock: handle.kind === "nodes" ? handle.arrow : null, typed: "" }
    : {
        state: "pressed",
        downAt: at,
        primary,
        middle,
        drag: dragFor(state.preset, state.camera.lens === "flat", input),
      };
  return { ...point(state, at, input), gesture };
}

function move(state: EditorState, at: Pixel): Changes {
  const { gesture } = state;
  if (gesture.state === "idle") return {};
  const by: Pixel = [at[0] - gesture.downAt[0], at[1] - gesture.downAt[1]];
  const undecided = gesture.state === "pressed" || gesture.state === "gripped";
  if (undecided && Math.hypot(...by) < OPTIONS.dragThresholdPx) return {};
  if ("handle" in gesture) return { gesture: { ...gesture, state: "dragging", at }, pointer: at, candidates: [] };
  if (gesture.drag === "box") return { gesture: { ...gesture, state: "boxing", corner: at }, candidates: [] };
  const { camera, ...start } = navigate(state, gesture.drag, gesture.downAt, by);
  return { gesture: { ...gesture, state: "navigating", ...start }, camera, candidates: [] };
}

function release(editor: Editor, adding: boolean): void {
  const state = editor.getState();
  const { gesture } = state;
  if (isFree(gesture)) return;
  if (gesture.state === "dragging") return releaseDrag(editor, gesture);
  editor.setState({ gesture: IDLE });
  if (gesture.state === "boxing") editor.setState(takeBox(state, gesture.downAt, gesture.corner, adding));
  else if (gesture.state === "gripped" && !isOpaque(gesture.handle)) click(editor, gesture.downAt, adding);
  else if (gesture.state !== "pressed" || gesture.middle) return;
  // With Alt, the other modifiers choose the kind.
  else if (gesture.primary) click(editor, gesture.downAt, adding && !state.held);
  else editor.setState(openMenu(state, gesture.downAt));
}

function click(editor: Editor, at: Pixel, adding: boolean): void {
  const state = editor.getState();
  const tool = toolOf(state);
  switch (tool.name) {
    case "split":
      return void makeCut(editor, tool.cut);
    case "dualSheets":
      return void clickPart(editor, at);
    case "form":
      return editor.setState(clickForm(state, tool.form, at, adding));
    default:
      return editor.setState(clickSelect(state, adding));
  }
}

/** Undoes the innermost thing that is going on. */
function backOut(state: EditorState): Changes {
  const { gesture, form, refusal, cutting } = state;
  if (gesture.state === "navigating") return { gesture: IDLE, camera: gesture.from };
  if (!isFree(gesture)) return { gesture: IDLE };
  if (toolOf(state).name === "dualSheets" && (cutting.offers.length > 0 || cutting.moving !== null))
    return { cutting: { ...cutting, offers: [], lit: null, moving: null } };
  if (form || refusal) return { form: null, refusal: null, ...UNLIT, candidates: [] };
  return { selection: [], ...UNLIT };
}
