import { sceneBounds } from "../../editor/state.ts";
import { selectedEdge, setFilters, showAllCells } from "../../editor/view/filters.ts";
import { SINGULARITIES, singularEdges } from "../../editor/view/singularEdges.ts";
import { clipAcross, setClip } from "../../editor/view/viewActions.ts";
import { clamp } from "../../kernel/numerics/scalar.ts";
import { AXES } from "../../viewport/AxisGizmo.tsx";
import { useEditor, useEditorState, useFields } from "../../viewport/editorContext.ts";
import type { Clip } from "../../worker/views.ts";
import { Section } from "../controls/Section.tsx";
import { Swatch } from "../controls/Swatch.tsx";
import { reveal } from "../reveal.ts";
import { counted, formatCount } from "../words.ts";
import { Slider } from "./Slider.tsx";

const CLIP_STEPS = 200;
/** The slider's reach until the first peel has found the mesh's depth. */
const FIRST_PEEL_REACH = 10;
const MOST_EXPLODED_PERCENT = 100;

export function Clipping() {
  const editor = useEditor();
  const { clip, meshView, filters } = useFields("clip", "meshView", "filters");
  const filtered =
    clip !== null || filters.band !== null || filters.peel > 0 || filters.layer !== null || filters.explode > 0;
  return (
    <Section title="Clipping plane">
      <ClipControls />
      {meshView && (
        <p className="hint spread">
          {formatCount(meshView.shownCells)} of {counted(meshView.quality.cells, "cell")} shown
          {filtered && (
            <button type="button" className="link" title="Turn off every filter" onClick={() => showAllCells(editor)}>
              Reset
            </button>
          )}
        </p>
      )}
    </Section>
  );
}

export function ClipControls() {
  const editor = useEditor();
  const { clip } = useFields("clip");
  return (
    <>
      <div className="clip-axis">
        <span>Clip</span>
        <div className="segments" role="group" aria-label="Clipping axis">
          <button type="button" aria-pressed={!clip} onClick={() => setClip(editor, null)}>
            Off
          </button>
          {([0, 1, 2] as const).map((axis) => (
            <button
              key={axis}
              type="button"
              aria-pressed={clip?.axis === axis}
              onClick={() => clipAcross(editor, axis)}
            >
              {AXES[axis].toUpperCase()}
            </button>
          ))}
        </div>
      </div>
      {clip && <ClipPosition key={clip.axis} clip={clip} />}
    </>
  );
}

function ClipPosition({ clip }: { clip: Clip }) {
  const editor = useEditor();
  const state = useFields("document", "geometryView", "blockingView", "storedView", "sampleView");
  const bounds = sceneBounds(state);
  const [min, max] = [bounds.min[clip.axis], bounds.max[clip.axis]];
  return (
    <>
      <Slider
        label="Position"
        unit={state.document.unit ?? "m"}
        min={min}
        max={max}
        step={(max - min) / CLIP_STEPS || 1}
        value={clip.position}
        onChange={(position) => setClip(editor, { ...clip, position })}
      />
      <Check
        label="Keep the upper side"
        checked={clip.flipped}
        set={(flipped) => setClip(editor, { ...clip, flipped })}
      />
    </>
  );
}

export function Inside() {
  const editor = useEditor();
  const { filters, document, storedView } = useFields("filters", "document", "storedView");
  const starts = storedView?.singular.starts;
  const deepest = useEditorState(({ meshView }) => meshView?.deepest ?? FIRST_PEEL_REACH);
  return (
    <Section title="Look inside">
      <Slider
        label="Peel"
        unit="layers"
        min={0}
        max={Math.max(1, deepest)}
        step={1}
        value={filters.peel}
        onChange={(peel) => setFilters(editor, { peel: Math.max(0, Math.round(peel)) })}
      />
      <Slider
        label="Explode"
        unit="%"
        min={0}
        max={MOST_EXPLODED_PERCENT}
        step={1}
        value={100 * filters.explode}
        onChange={(percent) => setFilters(editor, { explode: clamp(percent, 0, MOST_EXPLODED_PERCENT) / 100 })}
      />
      {!storedView && <SheetLayer />}
      <Check
        label="Singular edges"
        checked={filters.singularEdges}
        set={(on) => setFilters(editor, { singularEdges: on })}
      />
      {filters.singularEdges && (
        <ul ref={reveal} className="rows" aria-label="Colours of singular edges">
          {singularEdges(document.blocking).map((edges, i) => (
            <li key={i}>
              <Swatch colour={SINGULARITIES[i].colour} />
              {SINGULARITIES[i].label}{" "}
              <span className="hint">{counted(starts ? (starts[i + 1] - starts[i]) / 2 : edges.length, "edge")}</span>
            </li>
          ))}
        </ul>
      )}
    </Section>
  );
}

function SheetLayer() {
  const editor = useEditor();
  const layer = useEditorState(({ filters }) => filters.layer);
  const layers = useEditorState((state) => state.blockingView?.cells?.perEdge[selectedEdge(state) ?? -1]);
  return (
    <>
      <Check
        label="One layer of a sheet"
        checked={layer !== null}
        set={(on) => setFilters(editor, { layer: on ? 0 : null })}
      />
      {layer !== null && !layers && <p className="hint">Select an edge or a sheet.</p>}
      {layer !== null && layers && (
        <Slider
          label="Layer"
          unit={`of ${layers}`}
          min={1}
          max={layers}
          step={1}
          value={Math.min(layers, layer + 1)}
          onChange={(number) => setFilters(editor, { layer: clamp(Math.round(number), 1, layers) - 1 })}
        />
      )}
    </>
  );
}

export function Check({ label, checked, set }: { label: string; checked: boolean; set: (checked: boolean) => void }) {
  return (
    <label className="check">
      <input type="checkbox" checked={checked} onChange={({ target }) => set(target.checked)} />
      {label}
    </label>
  );
}
