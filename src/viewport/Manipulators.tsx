import { useEffect } from "react";
import { CUT_FIELDS, cutOf } from "../editor/tools/split.ts";
import { layerText, offsetOf } from "../editor/tools/dragValue.ts";
import { arrowsOf, layerHandle } from "../editor/tools/handles.ts";
import { sendKey } from "../editor/tools/input.ts";
import { type Drag, dragOf } from "../editor/tools/gesture.ts";
import { AXIS_VECTORS, flattener, pixelLength } from "../editor/tools/screen.ts";
import type { Editor } from "../editor/state.ts";
import { add, addScaled, lerp, norm, normalise, sub, type Vec3, ZERO } from "../kernel/numerics/vec3.ts";
import { AXES } from "./AxisGizmo.tsx";
import { useEditor, useEditorState, useFields } from "./editorContext.ts";
import { SheetCountLabel } from "./SheetCountLabel.tsx";

/** Keys reach a gesture before they reach the shortcuts. */
function offerKey(editor: Editor, event: KeyboardEvent): void {
  const { target, key } = event;
  const held = "handle" in editor.getState().gesture;
  const typing = target instanceof Element && target.closest("input, select, textarea, [role=dialog], [role=menu]");
  const submitting = key === "Enter" && target instanceof Element && target.closest(".command-form");
  if (!held && ((typing && !submitting) || event.ctrlKey || event.metaKey || event.altKey)) return;
  if (!sendKey(editor, key)) return;
  event.preventDefault();
  event.stopPropagation();
}

/** The gizmo, handles and labels of direct manipulation, drawn over the scene. */
export function Manipulators() {
  const editor = useEditor();
  const drag = useEditorState(dragOf);
  const exploded = useEditorState(({ meshView }) => Boolean(meshView?.exploded));
  useEffect(() => {
    const listener = (event: KeyboardEvent) => offerKey(editor, event);
    window.addEventListener("keydown", listener, true);
    return () => window.removeEventListener("keydown", listener, true);
  }, [editor]);
  return (
    <>
      <svg className="hand" aria-hidden>
        {drag ? <Dragged drag={drag} /> : !exploded && <Handles />}
      </svg>
      {drag ? <DragReadout drag={drag} /> : <CutMark />}
      <SheetCountLabel />
    </>
  );
}

const lineBetween = ([[x1, y1], [x2, y2]]: readonly Vec3[]) => ({ x1, y1, x2, y2 });

function Handles() {
  const state = useFields("document", "selection", "form", "layers", "preview", "camera", "size");
  const layer = layerHandle(state);
  return (
    <>
      {arrowsOf(state).map(({ axis, ends: [from, to] }) => (
        <g key={axis} className="arrow" style={{ color: `var(--axis-${AXES[axis]})` }}>
          <line {...lineBetween([from, to])} />
          <path
            d="M5 0L-8 5V-5Z"
            transform={`translate(${to[0]} ${to[1]}) rotate(${(180 / Math.PI) * Math.atan2(to[1] - from[1], to[0] - from[0])})`}
          />
        </g>
      ))}
      {layer && <LayerHandle ends={[layer.wall, layer.position].map(flattener(state))} />}
    </>
  );
}

function LayerHandle({ ends }: { ends: readonly Vec3[] }) {
  return (
    <g className="layer-handle">
      <line {...lineBetween(ends)} />
      <circle cx={ends[1][0]} cy={ends[1][1]} r={7} />
    </g>
  );
}

function Dragged({ drag }: { drag: Drag }) {
  const state = useFields("document", "geometryView", "camera", "size");
  const onScreen = flattener(state);
  const { handle, lock } = drag;
  if (handle.kind === "layer") {
    const end = lerp(handle.wall, handle.position, Number(layerText(state, drag)) / handle.value || 0);
    return <LayerHandle ends={[handle.wall, end].map(onScreen)} />;
  }
  const [from, to] = [handle.position, add(handle.position, offsetOf(state, drag) ?? ZERO)].map(onScreen);
  if (lock === null) return <line className="trail" {...lineBetween([from, to])} />;
  const way = normalise(
    sub(onScreen(addScaled(handle.position, AXIS_VECTORS[lock], pixelLength(state, handle.position))), from),
  );
  const far = state.size.width + state.size.height;
  const ends = [-far, far].map((reach) => addScaled(from, way, reach));
  return <line className="trail" style={{ stroke: `var(--axis-${AXES[lock]})` }} {...lineBetween(ends)} />;
}

/** The room that a readout needs beside the pointer. */
const READOUT_PX = [250, 90];

function DragReadout({ drag }: { drag: Drag }) {
  const state = useFields("document", "geometryView", "camera", "size", "preview");
  const { handle, at, lock, typed } = drag;
  const outcome = state.preview?.outcome;
  const along = lock === null ? "" : ` along ${AXES[lock]}`;
  const name = handle.kind === "layer" ? (handle.key === "depth" ? "Depth" : "Thickness") : `Move${along}`;
  const moves = outcome?.ok && handle.kind === "nodes" ? outcome.value.moves : undefined;
  const moved =
    handle.kind === "nodes" && moves ? (moves.get(handle.held ?? handle.nodes[0]) ?? ZERO) : offsetOf(state, drag);
  // Components that only rounding has left are shown as 0.
  const offset = (moved ?? ZERO).map((x) => (Math.abs(x) < 1e-6 * norm(moved ?? ZERO) ? 0 : Number(x.toPrecision(4))));
  const onAxis = lock !== null && offset.every((x, axis) => axis === lock || x === 0);
  const value = handle.kind === "layer" ? layerText(state, drag) : typed || (onAxis ? offset[lock] : offset.join(", "));
  const [left, top] = [state.size.width, state.size.height].map((most, i) =>
    Math.max(0, Math.min(at[i], most - READOUT_PX[i])),
  );
  return (
    <div className="readout" role="group" aria-label="Drag" style={{ left, top }}>
      <p>
        {name} <b className={typed && "typed"}>{value}</b>
      </p>
      {outcome?.ok === false && <p className="bad">{outcome.refusal.message}</p>}
      {outcome?.ok && outcome.value.reach.length > 0 && (
        <p className={outcome.value.after.worst > 0 ? undefined : "bad"}>
          Worst cell here {outcome.value.before.worst.toFixed(2)} → <b>{outcome.value.after.worst.toFixed(2)}</b>
        </p>
      )}
      <p className="hint">{handle.kind === "layer" ? "Type a value" : "X, Y, Z lock · type a value"} · Esc</p>
    </div>
  );
}

function CutMark() {
  const state = useFields(...CUT_FIELDS);
  const mark = cutOf(state)?.mark;
  if (!mark) return null;
  const [left, top] = flattener(state)(mark.position);
  return (
    <>
      <i className="cut-mark" style={{ left, top }} />
      <div className="readout" role="group" aria-label="Cut" style={{ left, top }}>
        <b className={state.draft ? "typed" : undefined}>{mark.label}</b>
        <p className="hint">{state.draft ? "Enter cuts" : "Click to cut, or type"}</p>
      </div>
    </>
  );
}
