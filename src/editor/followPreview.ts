import type { Command } from "../commands/command.ts";
import { COMMANDS } from "../commands/registry.ts";
import type { Bounds } from "../kernel/numerics/bounds.ts";
import { Refused } from "../kernel/refusal.ts";
import type { Progress } from "../worker/backend.ts";
import type { Pace } from "../worker/display/previewView.ts";
import type { Request } from "../worker/jobs.ts";
import { requestOf } from "./form/formRequest.ts";
import { withSketch } from "./slices/derived.ts";
import { type Editor, type EditorState, isBlank, sceneBounds } from "./state.ts";
import { refusalOf } from "./tasks.ts";
import { CUT_FIELDS, cutOf } from "./tools/split.ts";
import { layerForm, moveRequest } from "./tools/dragValue.ts";
import { dragOf, IDLE } from "./tools/gesture.ts";
import { type Camera, fit } from "./view/camera.ts";
import { keepInView } from "./view/keepInView.ts";
import { shownBlocks } from "./view/visibility.ts";

/** A form's preview that is out of date is waited for this long, since ending its worker loses the worker's caches. */
const PATIENCE_MS = 3000;

interface Wish {
  readonly request: Request;
  readonly revision: number;
  readonly pace: Pace;
}

/** What letting go, clicking or Apply would run now. */
function pendingRequest(state: EditorState): Request | undefined {
  const drag = dragOf(state);
  if (drag && drag.handle.kind !== "layer") return moveRequest(state, drag);
  const form = drag ? layerForm(state, drag) : (cutOf(state)?.form ?? state.form);
  if (!form) return undefined;
  const { slow, live, query }: Command = COMMANDS[form.name];
  try {
    // A preview compares blocks, so long work on a mesh without them would show nothing.
    return (slow && (!live || state.document.mesh)) || query ? undefined : requestOf(form, state.document);
  } catch (error) {
    if (error instanceof Refused) return undefined;
    throw error;
  }
}

function wishOf(state: EditorState): Wish | undefined {
  const request = pendingRequest(state);
  const pace = dragOf(state) ? "dragging" : cutOf(state) ? "following" : "resting";
  return request && { request, revision: state.revision, pace };
}

/** A reply that the pointer has already moved on from is still worth showing; one for a form that has changed is not. */
function stillShows(asked: Wish, wish: Wish | undefined): boolean {
  return asked === wish || (asked.pace !== "resting" && wish?.pace === asked.pace && asked.revision === wish.revision);
}

function viewOf(state: EditorState, bounds: Bounds): Camera {
  return isBlank(state) ? fit(state.camera, bounds) : keepInView(state.camera, state.size, sceneBounds(state), bounds);
}

/** Keeps `preview` in step with the form or drag. One request runs at a time, and only the latest waits. */
export function followPreview(editor: Editor): void {
  let wish: Wish | undefined;
  let running: { readonly controller: AbortController; readonly since: number } | undefined;

  async function refresh(asked: Wish): Promise<void> {
    const controller = new AbortController();
    running = { controller, since: Date.now() };
    const { request, revision, pace } = asked;
    if (pace === "resting" && (await isOvertaken(asked))) {
      running = undefined;
      return wish && refresh(wish);
    }
    const onProgress = ({ sketch }: Progress) => {
      if (sketch && asked === wish)
        editor.setState((state) => ({ preview: null, sketches: withSketch(state, sketch) }));
    };
    const watch = { signal: controller.signal, onProgress };
    const start = editor.getState();
    const hidden = pace === "dragging" ? shownBlocks(start).hidden : [];
    const outcome = await editor
      .backend("preview", watch, "previewView", start.document, revision, request, pace, hidden)
      .catch((error: unknown) => ({ ok: false as const, refusal: refusalOf(error, "The preview") }));
    running = undefined;
    if (wish && wish !== asked) void refresh(wish);
    if (controller.signal.aborted || !stillShows(asked, wish)) return;
    editor.setState((state) => ({
      preview: { request, outcome },
      ...(pace === "resting" &&
        outcome.ok &&
        outcome.value.after.blocks > 0 && { camera: viewOf(state, outcome.value.bounds) }),
    }));
  }

  /** A form that is applied as soon as it is filled in, as by a click that cuts, must not race its own preview. */
  async function isOvertaken(asked: Wish): Promise<boolean> {
    await Promise.resolve();
    await editor.queue;
    return wish !== asked;
  }

  function update(): void {
    const next = wishOf(editor.getState());
    if (JSON.stringify(next) === JSON.stringify(wish)) return;
    const sameCommand = next?.request.name === wish?.request.name;
    wish = next;
    if (running && wish?.pace !== "dragging" && Date.now() - running.since > PATIENCE_MS) running.controller.abort();
    if (wish && !running) void refresh(wish);
    if (!sameCommand) editor.setState({ preview: null, sketches: [] });
  }

  editor.subscribe((state, before) => {
    if (state.revision !== before.revision) {
      // A count that is being spun outlives the command that its earlier turns made.
      const spinning = state.document.steps.at(-1)?.do === "intervals" && state.selection === before.selection;
      const gesture = "handle" in state.gesture ? IDLE : state.gesture;
      editor.setState({ gesture, draft: spinning ? state.draft : null, preview: null, sketches: [] });
    } else if (state.draft && state.form !== before.form) editor.setState({ draft: null });
    if (dragOf(state) !== dragOf(before) || CUT_FIELDS.some((key) => state[key] !== before[key])) update();
  });
}
