import { useState } from "react";
import { sceneBounds } from "../editor/state.ts";
import { clipAcross, setClip } from "../editor/viewActions.ts";
import { AXES } from "../viewport/AxisGizmo.tsx";
import { VIRIDIS } from "../viewport/colours.ts";
import { useEditor, useFields } from "../viewport/editorContext.ts";
import type { Clip, QualitySummary } from "../worker/views.ts";
import { Facts, Section } from "./Section.tsx";
import { counted, formatCount } from "./words.ts";

const RAMP = `linear-gradient(to right, ${VIRIDIS.join(", ")})`;
const TICKS = ["0", "0.25", "0.5", "0.75", "1"];
const SLIDER_STEPS = 200;

export function QualityPanel() {
  const { meshView, meshRefusal, meshing } = useFields("meshView", "meshRefusal", "meshing");
  return (
    <aside className="side quality" aria-label="Mesh quality" aria-busy={meshing !== null}>
      <Section title="Scaled Jacobian">
        {meshView && <Quality quality={meshView.quality} />}
        {meshRefusal && (
          <p className="notice refusal" role="alert">
            {meshRefusal.message}
          </p>
        )}
        {!meshView && !meshRefusal && (
          <p className="hint">{meshing ? "Meshing…" : "There are no blocks to mesh yet."}</p>
        )}
        {meshView && meshView.warnings.length > 0 && <p className="notice warning">{meshView.warnings.join("\n")}</p>}
      </Section>
      <Clipping />
    </aside>
  );
}

function Quality({ quality: { min, mean, cells, inverted, histogram } }: { quality: QualitySummary }) {
  const tallest = Math.max(...histogram, 1);
  const bins = histogram.length;
  return (
    <>
      <div className="figures">
        <Facts
          facts={[
            ["Minimum", min.toFixed(3)],
            ["Mean", mean.toFixed(3)],
          ]}
        />
      </div>
      <div className="histogram" role="img" aria-label={`Histogram of ${counted(cells, "cell")}, from 0 to 1`}>
        {histogram.map((count, bin) => (
          <div
            key={bin}
            title={`${(bin / bins).toFixed(2)} to ${((bin + 1) / bins).toFixed(2)}: ${counted(count, "cell")}`}
          >
            {count > 0 && (
              <div
                style={{
                  height: `${(100 * count) / tallest}%`,
                  background: `${RAMP} ${(100 * bin) / (bins - 1)}% / ${100 * bins}%`,
                }}
              />
            )}
          </div>
        ))}
      </div>
      <div className="ramp" style={{ background: RAMP }} />
      <div className="ticks hint">
        {TICKS.map((tick) => (
          <span key={tick}>{tick}</span>
        ))}
      </div>
      <p className={inverted > 0 ? "inverted some" : "inverted"}>
        <i className="swatch" /> {counted(inverted, "inverted cell")}
      </p>
      <p className="hint">1 is a cell with square corners; at 0 or less a cell is inverted.</p>
    </>
  );
}

function Clipping() {
  const editor = useEditor();
  const { clip, meshView } = useFields("clip", "meshView");
  return (
    <Section title="Clipping plane">
      <div className="segments" role="group" aria-label="Clipping axis">
        <button type="button" aria-pressed={!clip} onClick={() => setClip(editor, null)}>
          Off
        </button>
        {([0, 1, 2] as const).map((axis) => (
          <button key={axis} type="button" aria-pressed={clip?.axis === axis} onClick={() => clipAcross(editor, axis)}>
            {AXES[axis].toUpperCase()}
          </button>
        ))}
      </div>
      {clip && <ClipPosition key={clip.axis} clip={clip} />}
      {meshView && (
        <p className="hint">
          {formatCount(meshView.shownCells)} of {counted(meshView.quality.cells, "cell")} shown
        </p>
      )}
    </Section>
  );
}

function ClipPosition({ clip }: { clip: Clip }) {
  const editor = useEditor();
  const state = useFields("document", "geometryView", "blockingView");
  const [typed, setTyped] = useState<string | null>(null);
  const bounds = sceneBounds(state);
  const [min, max] = [bounds.min[clip.axis], bounds.max[clip.axis]];
  const step = (max - min) / SLIDER_STEPS || 1;
  const decimals = Math.max(0, Math.min(20, 1 - Math.floor(Math.log10(step))));

  function moveTo(text: string): void {
    if (text.trim() !== "" && Number.isFinite(Number(text))) setClip(editor, { ...clip, position: Number(text) });
  }

  return (
    <>
      <label className="field">
        <span>
          Position <span className="hint">({state.document.unit ?? "m"})</span>
        </span>
        <input
          type="text"
          value={typed ?? Number(clip.position.toFixed(decimals))}
          onBlur={() => setTyped(null)}
          onChange={({ target }) => {
            setTyped(target.value);
            moveTo(target.value);
          }}
        />
      </label>
      <input
        type="range"
        aria-label="Slide the clipping plane"
        min={min}
        max={max}
        step={step}
        value={clip.position}
        onChange={({ target }) => moveTo(target.value)}
      />
      <label className="check">
        <input
          type="checkbox"
          checked={clip.flipped}
          onChange={({ target }) => setClip(editor, { ...clip, flipped: target.checked })}
        />
        Keep the upper side
      </label>
    </>
  );
}
