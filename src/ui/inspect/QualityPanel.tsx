import { Camera, Crosshair, FileText } from "lucide-react";
import { setFilters } from "../../editor/view/filters.ts";
import { setGauge } from "../../editor/view/viewActions.ts";
import { flyToWorstCell } from "../../editor/view/worstCell.ts";
import { MEASURE_NAMES, MEASURES, unitOf } from "../../kernel/quality/measures.ts";
import { useEditor, useEditorState, useFields } from "../../viewport/editorContext.ts";
import { INVERTED_BAR, type QualitySummary } from "../../worker/views.ts";
import { type Fact, Facts, Section } from "../controls/Section.tsx";
import { counted } from "../words.ts";
import { Check, Clipping, Inside } from "./Filters.tsx";
import { figureOf, spanOf } from "./figures.ts";
import { Histogram } from "./Histogram.tsx";
import { savePicture, saveReport } from "./saveViews.ts";

export function QualityPanel() {
  const editor = useEditor();
  const state = useFields("meshView", "meshRefusal", "meshing", "gauge", "document");
  const { meshView, meshRefusal, meshing, gauge } = state;
  const measure = MEASURES[meshView?.quality.measure ?? gauge.measure];
  return (
    <aside className="side quality" aria-label="Mesh quality" aria-busy={meshing !== null}>
      <Section title={measure.title} note={unitOf(measure, state.document.unit ?? "m")}>
        <select
          aria-label="Measure"
          title={MEASURES[gauge.measure].meaning}
          value={gauge.measure}
          onChange={({ target }) => setGauge(editor, { ...gauge, measure: MEASURE_NAMES[target.selectedIndex] })}
        >
          {MEASURE_NAMES.map((name) => (
            <option key={name} value={name}>
              {MEASURES[name].title}
            </option>
          ))}
        </select>
        {meshView && <Quality quality={meshView.quality} />}
        {MEASURES[gauge.measure].range && (
          <Check
            label="Fit colours to this mesh"
            checked={gauge.fitted}
            set={(fitted) => setGauge(editor, { ...gauge, fitted })}
          />
        )}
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
      <Inside />
      <div className="quality-files">
        <button type="button" disabled={!meshView} onClick={() => void savePicture(editor)}>
          <Camera /> Save PNG
        </button>
        <button
          type="button"
          disabled={!meshView}
          title="Save every measure as one HTML file"
          onClick={() => void saveReport(editor)}
        >
          <FileText /> Report
        </button>
      </div>
    </aside>
  );
}

function Quality({ quality }: { quality: QualitySummary }) {
  const editor = useEditor();
  const band = useEditorState(({ filters }) => filters.band);
  const { min, max, mean, measured, inverted, excused } = quality;
  const { worse, meaning, needs } = MEASURES[quality.measure];
  const figure = (value: number) => figureOf(quality.measure, value);
  const worst: Fact = worse === "low" ? ["Minimum", figure(min)] : ["Maximum", figure(max)];
  const onlyInverted = band?.[0] === INVERTED_BAR;
  return (
    <>
      {measured > 0 && (
        <>
          <div className="figures">
            <Facts facts={[worst, ["Mean", figure(mean)]]} />
          </div>
          <Histogram quality={quality} />
          <p className="hint">
            {band && band[0] >= 0
              ? `Only cells from ${spanOf(quality, ...band)}.`
              : "Drag across bars to isolate their cells."}
          </p>
        </>
      )}
      <div className="spread">
        <button
          type="button"
          className={inverted > 0 ? "inverted some" : "inverted"}
          title="Show only the inverted cells"
          aria-pressed={onlyInverted}
          disabled={inverted === 0 && !onlyInverted}
          onClick={() => setFilters(editor, { band: onlyInverted ? null : [INVERTED_BAR, INVERTED_BAR] })}
        >
          <i className="swatch" /> {counted(inverted, "inverted cell")}
        </button>
        <button
          type="button"
          className="link"
          title="Go to the worst cell (Q)"
          disabled={measured === excused}
          onClick={() => flyToWorstCell(editor)}
        >
          <Crosshair /> Worst
        </button>
      </div>
      <p className="hint">
        {measured > 0 ? meaning : `This measure needs ${needs}.`}
        {excused > 0 && ` The colours leave out ${counted(excused, "thin wall cell")}.`}
      </p>
    </>
  );
}
