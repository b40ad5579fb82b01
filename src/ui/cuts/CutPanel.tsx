import { Move, Trash2 } from "lucide-react";
import { cutPlanOf } from "../../commands/cutPlan.ts";
import { isPlacing, runCut, setCutting } from "../../editor/tools/dualSheets.ts";
import { flattener, pixelLength } from "../../editor/tools/screen.ts";
import type { Editor } from "../../editor/state.ts";
import { addScaled, formatPoint, norm, sub } from "../../kernel/numerics/vec3.ts";
import { entities } from "../../kernel/refusal.ts";
import { FIELD_LINES, REGION_MARKS } from "../../viewport/colours.ts";
import { useEditor, useFields } from "../../viewport/editorContext.ts";
import type { CutOffer, CutsView, SheetView } from "../../worker/views.ts";
import { IconButton } from "../controls/IconButton.tsx";
import { Section } from "../controls/Section.tsx";
import { Swatch } from "../controls/Swatch.tsx";
import { counted } from "../words.ts";
import "../styles/cuts.css";

const ARM_PX = 64;
const MOST_FAULTS_LISTED = 6;

/** Shows a sheet while an element has the pointer or the focus. */
function lighting(editor: Editor, sheet: SheetView) {
  const [on, off] = [sheet, null].map((lit) => () => setCutting(editor, { lit }));
  return { onPointerEnter: on, onFocus: on, onPointerLeave: off, onBlur: off };
}

const take = (editor: Editor, { at, normal }: CutOffer) => runCut(editor, "addDualSheet", { at, normal });

export function CutPanel() {
  const editor = useEditor();
  const { cutsView: view, cutting } = useFields("cutsView", "cutting");
  if (!view) return null;
  return (
    <Section title="Dual sheets" note={counted(view.sheets.length, "sheet")}>
      <div className="cuts">
        {(["placing", "crosses"] as const).map((key) => (
          <label key={key} className="check">
            <input
              type="checkbox"
              checked={cutting[key]}
              onChange={({ target }) => setCutting(editor, { [key]: target.checked, offers: [], moving: null })}
            />
            {key === "placing" ? "Place sheets by clicking" : "Show the field"}
          </label>
        ))}
        <Field view={view} />
        {cutting.placing && <Rules view={view} />}
        {cutting.placing && <SheetList view={view} />}
      </div>
    </Section>
  );
}

function Field({ view: { lines, faults } }: { view: CutsView }) {
  const editor = useEditor();
  const relax = ({ surfaces, place }: CutsView["faults"][number]) =>
    surfaces.length > 0
      ? runCut(editor, "relaxField", {}, { surfaces: entities("surface", surfaces) })
      : runCut(editor, "relaxField", { line: place });
  return (
    <ul aria-label="Field">
      {FIELD_LINES.slice(0, 2).map(
        ({ label, colour }, i) =>
          lines.starts[i + 1] > lines.starts[i] && (
            <li key={label}>
              <Swatch colour={colour} />
              {label}
            </li>
          ),
      )}
      {faults.slice(0, MOST_FAULTS_LISTED).map((fault, i) => (
        <li key={String(i)} title={formatPoint(fault.place)}>
          <Swatch colour={FIELD_LINES[2].colour} />
          <span>{fault.text}</span>
          <button type="button" className="plain" onClick={() => relax(fault)}>
            Relax
          </button>
        </li>
      ))}
      {faults.length > MOST_FAULTS_LISTED && (
        <li className="hint">And {counted(faults.length - MOST_FAULTS_LISTED, "more fault")}.</li>
      )}
    </ul>
  );
}

function Rules({ view: { broken, hint, blocks } }: { view: CutsView }) {
  const editor = useEditor();
  const isStuck = broken.some(({ grave }) => grave);
  return (
    <>
      <ul aria-label="Rules">
        {broken.map(({ text, count, grave }) => (
          <li key={text}>
            <Swatch colour={REGION_MARKS[grave ? 0 : 1].colour} />
            <span>{count === 1 ? `One region ${text}.` : `Each of ${count} regions ${text}.`}</span>
          </li>
        ))}
        {broken.length === 0 && <li>All regions keep the rules: {counted(blocks, "block")}.</li>}
        {!isStuck && broken.length > 0 && !hint && (
          <li className="hint">No further sheet helps. Make the blocks, and pad any flat corners.</li>
        )}
        {isStuck && !hint && (
          <li className="hint">No sheet of this field helps. Add a wall sheet, or relax the field.</li>
        )}
      </ul>
      <div className="buttons">
        {hint && (
          <button type="button" className="plain" {...lighting(editor, hint.sheet)} onClick={() => take(editor, hint)}>
            Cut at the hint
          </button>
        )}
        <button type="button" className="primary" disabled={isStuck} onClick={() => runCut(editor, "makeBlocks")}>
          Make blocks
        </button>
      </div>
    </>
  );
}

function SheetList({ view }: { view: CutsView }) {
  const editor = useEditor();
  const plan = cutPlanOf(useFields("document").document);
  return (
    <ol aria-label="Sheets">
      {view.sheets.map((sheet, i) => {
        const isWall = plan && "surfaces" in plan.sheets[i];
        return (
          <li key={String(i)} {...lighting(editor, sheet)} title={sheet.ok ? undefined : sheet.refusal.message}>
            <span>
              {isWall ? "Wall sheet" : "Sheet"} {i + 1}
              {!sheet.ok && " has stopped"}
            </span>
            {!isWall && (
              <IconButton
                icon={Move}
                label={`Move sheet ${i + 1}`}
                onClick={() => setCutting(editor, { moving: i, offers: [] })}
              />
            )}
            <IconButton
              icon={Trash2}
              label={`Remove sheet ${i + 1}`}
              onClick={() => runCut(editor, "removeDualSheet", { sheet: i + 1 })}
            />
          </li>
        );
      })}
    </ol>
  );
}

/** Over the viewport: the three directions at a click, or else the place of the hint. */
export function CutHandles() {
  const editor = useEditor();
  const state = useFields("cutsView", "cutting", "form", "camera", "size");
  const { offers, lit } = state.cutting;
  const shown = offers.at(0) ?? state.cutsView?.hint;
  if (!isPlacing(state) || !shown) return null;
  const flat = flattener(state);
  const centre = flat(shown.at);
  if (offers.length === 0)
    return (
      <span className="cut-hint" style={{ left: centre[0], top: centre[1] }}>
        Cut here next
      </span>
    );
  const tips = offers.map(({ at, normal }) =>
    sub(flat(addScaled(at, normal, ARM_PX * pixelLength(state, at))), centre),
  );
  const stop = offers.find(({ sheet }) => sheet === lit)?.sheet;
  return (
    <div className="cut-offers" role="group" aria-label="Directions" style={{ left: centre[0], top: centre[1] }}>
      {offers.map((offer, i) => (
        <div key={String(i)} style={{ width: norm(tips[i]), rotate: `${Math.atan2(tips[i][1], tips[i][0])}rad` }}>
          <button
            type="button"
            aria-label={`Sheet across ${formatPoint(offer.normal)}`}
            aria-disabled={!offer.sheet.ok}
            {...lighting(editor, offer.sheet)}
            onClick={() => take(editor, offer)}
          />
        </div>
      ))}
      {stop && !stop.ok && <p role="status">{stop.refusal.message}</p>}
    </div>
  );
}
