import type { Vec3 } from "../kernel/numerics/vec3.ts";
import { type Camera, orbit, type Pixel, pan, zoomAt } from "./camera.ts";
import { activeField, withPick } from "./form.ts";
import { dragged, type Handle, handleAt } from "./handles.ts";
import { OPTIONS } from "./options.ts";
import { candidatesAt } from "./picking.ts";
import { toggle } from "./selection.ts";
import type { EditorState } from "./state.ts";

interface Press {
  readonly downAt: Pixel;
  readonly primary: boolean;
  readonly drag: "orbit" | "pan";
}

/** A control point, held since the document had this revision. */
interface Grip {
  readonly downAt: Pixel;
  readonly handle: Handle;
  readonly revision: number;
}

export type Gesture =
  | { readonly state: "idle" }
  | ({ readonly state: "pressed" } & Press)
  | ({ readonly state: "navigating"; readonly from: Camera } & Press)
  | ({ readonly state: "gripped" } & Grip)
  | ({ readonly state: "shaping"; readonly to: Vec3 } & Grip);

/** What the user does to the viewport, free of the DOM. */
export type Input =
  | { readonly type: "down"; readonly at: Pixel; readonly primary: boolean; readonly shift: boolean }
  | { readonly type: "move"; readonly at: Pixel }
  | { readonly type: "up"; readonly adding: boolean }
  | { readonly type: "wheel"; readonly at: Pixel; readonly deltaPx: number }
  | { readonly type: "leave" | "cycle" | "escape" };

const IDLE: Gesture = { state: "idle" };

/** The changes that an input makes. Each move of a drag is worked out from where the drag began. */
export function respond(state: EditorState, input: Input): Partial<EditorState> {
  const { gesture, candidates } = state;
  switch (input.type) {
    case "down": {
      if (gesture.state !== "idle") return {};
      const drag = input.primary && !input.shift ? "orbit" : "pan";
      const handle = drag === "orbit" && handleAt(state, input.at);
      if (handle)
        return { gesture: { state: "gripped", downAt: input.at, handle, revision: state.revision }, candidates: [] };
      const pressed: Gesture = { state: "pressed", downAt: input.at, primary: input.primary, drag };
      return { gesture: pressed, ...hover(state, input.at) };
    }
    case "move":
      return move(state, input.at);
    case "up":
      return { ...(gesture.state === "pressed" && gesture.primary && click(state, input.adding)), gesture: IDLE };
    case "wheel":
      if (gesture.state !== "idle") return {};
      return { camera: zoomAt(state.camera, state.size, input.at, input.deltaPx), candidates: [] };
    case "leave":
      return { candidates: [] };
    case "cycle":
      return { candidates: [...candidates.slice(1), ...candidates.slice(0, 1)], cycled: true };
    case "escape":
      return backOut(state);
  }
}

function move(state: EditorState, at: Pixel): Partial<EditorState> {
  const { gesture } = state;
  if (gesture.state === "idle") return hover(state, at);
  const by: Pixel = [at[0] - gesture.downAt[0], at[1] - gesture.downAt[1]];
  const still = gesture.state === "pressed" || gesture.state === "gripped";
  if (still && Math.hypot(...by) < OPTIONS.dragThresholdPx) return {};
  if ("handle" in gesture) return { gesture: { ...gesture, state: "shaping", to: dragged(state, gesture.handle, by) } };
  const from = gesture.state === "navigating" ? gesture.from : state.camera;
  return {
    gesture: { ...gesture, state: "navigating", from },
    camera: gesture.drag === "orbit" ? orbit(from, by) : pan(from, state.size, by),
    candidates: [],
  };
}

/** While the same things stay under the pointer, one that was reached by cycling stays first. */
function hover(state: EditorState, at: Pixel): Partial<EditorState> {
  const found = handleAt(state, at) ? [] : candidatesAt(state, at);
  const before = state.candidates;
  const same =
    found.length === before.length && found.every((pick) => before.some(({ index }) => index === pick.index));
  return same && (state.cycled || found[0]?.index === before[0]?.index) ? {} : { candidates: found, cycled: false };
}

function click({ candidates, form, selection, document }: EditorState, adding: boolean): Partial<EditorState> {
  const pick = candidates.at(0);
  if (form && activeField(form)) {
    return pick ? { form: withPick(form, document.blocking, pick), candidates: [], refusal: null } : {};
  }
  if (!pick) return adding ? {} : { selection: [] };
  return { selection: adding ? toggle(document.blocking, selection, pick) : [pick] };
}

/** Undoes the innermost thing that is going on. */
function backOut({ gesture, form, refusal, warnings }: EditorState): Partial<EditorState> {
  if (gesture.state === "navigating") return { gesture: IDLE, camera: gesture.from };
  if (gesture.state !== "idle") return { gesture: IDLE };
  if (form || refusal || warnings.length > 0) return { form: null, refusal: null, warnings: [], candidates: [] };
  return { selection: [] };
}
