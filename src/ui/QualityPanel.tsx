import { useState } from "react";
import { sceneBounds } from "../editor/state.ts";
import { clipAcross, setClip, setGauge } from "../editor/viewActions.ts";
import { MEASURE_NAMES, MEASURES, unitOf } from "../kernel/quality/measures.ts";
import { AXES } from "../viewport/AxisGizmo.tsx";
import { VIRIDIS } from "../viewport/colours.ts";
import { useEditor, useFields } from "../viewport/editorContext.ts";
import type { Clip, QualitySummary } from "../worker/views.ts";
import { type Fact, Facts, Section } from "./Section.tsx";
import { counted, formatCount, formatNumber } from "./words.ts";

const SLIDER_STEPS = 200;

export function QualityPanel() {
  const state = useFields("meshView", "meshRefusal", "meshing", "gauge", "document");
  const { meshView, meshRefusal, meshing } = state;
  const measure = MEASURES[meshView?.quality.measure ?? state.gauge.measure];
  return (
    <aside className="side quality" aria-label="Mesh quality" aria-busy={meshing !== null}>
      <Section title={measure.title} note={unitOf(measure, state.document.unit ?? "m")}>
        <MeasureChoice />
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

function MeasureChoice() {
  const editor = useEditor();
  const { gauge } = useFields("gauge");
  return (
    <>
      <select
        aria-label="Measure"
        value={gauge.measure}
        onChange={({ target }) => setGauge(editor, { ...gauge, measure: MEASURE_NAMES[target.selectedIndex] })}
      >
        {MEASURE_NAMES.map((name) => (
          <option key={name} value={name}>
            {MEASURES[name].title}
          </option>
        ))}
      </select>
      {MEASURES[gauge.measure].range && (
        <label className="check">
          <input
            type="checkbox"
            checked={gauge.fitted}
            onChange={({ target }) => setGauge(editor, { ...gauge, fitted: target.checked })}
          />
          Fit colours to this mesh
        </label>
      )}
    </>
  );
}

function Quality({ quality }: { quality: QualitySummary }) {
  const { min, max, mean, measured, inverted } = quality;
  const { worse, range, meaning, needs } = MEASURES[quality.measure];
  const figure = (value: number) => (range && Math.abs(value) < 1000 ? value.toFixed(3) : shortNumber(value));
  const worst: Fact = worse === "low" ? ["Minimum", figure(min)] : ["Maximum", figure(max)];
  return (
    <>
      {measured > 0 && (
        <>
          <div className="figures">
            <Facts facts={[worst, ["Mean", figure(mean)]]} />
          </div>
          <Histogram quality={quality} />
        </>
      )}
      <p className={inverted > 0 ? "inverted some" : "inverted"}>
        <i className="swatch" /> {counted(inverted, "inverted cell")}
      </p>
      <p className="hint">{measured > 0 ? meaning : `This measure needs ${needs}.`}</p>
    </>
  );
}

/** Bars rise with the square root of their counts, so that a few bad cells show beside many good ones. */
function Histogram({ quality: { measure, measured, histogram, bounds } }: { quality: QualitySummary }) {
  const { worse, range } = MEASURES[measure];
  const ramp = `linear-gradient(to ${worse === "low" ? "right" : "left"}, ${VIRIDIS.join(", ")})`;
  const tallest = Math.max(...histogram, 1);
  const bars = histogram.length;
  const span = (from: number, to: number) => `${shortNumber(bounds[from])} to ${shortNumber(bounds[to])}`;
  const barsPerTick = bars / (range ? 4 : 2);
  return (
    <>
      <div
        className="histogram"
        role="img"
        aria-label={`Histogram of ${counted(measured, "cell")}, from ${span(0, bars)}`}
      >
        {histogram.map((count, bar) => (
          <div key={bar} title={`${span(bar, bar + 1)}: ${counted(count, "cell")}`}>
            {count > 0 && (
              <div
                style={{
                  height: `${100 * Math.sqrt(count / tallest)}%`,
                  background: `${ramp} ${(100 * bar) / (bars - 1)}% / ${100 * bars}%`,
                }}
              />
            )}
          </div>
        ))}
      </div>
      <div className="ramp" style={{ background: ramp }} />
      <div className="ticks hint">
        {bounds.map((bound, bar) => bar % barsPerTick === 0 && <span key={bar}>{shortNumber(bound)}</span>)}
      </div>
    </>
  );
}

function shortNumber(value: number): string {
  const size = Math.abs(value);
  return size === 0 || (size >= 1e-3 && size < 1e5) ? formatNumber(value, 3) : value.toExponential(2);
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
