import { setFileUnit } from "../editor/history/replayActions.ts";
import { unitQuestion } from "../editor/unitQuestion.ts";
import { METRES_PER_UNIT, UNITS, type Unit, unitFactor } from "../kernel/units.ts";
import { useEditor, useFields } from "../viewport/editorContext.ts";
import { Section } from "./controls/Section.tsx";
import { choiceLabel } from "./form/formWords.ts";
import { formatNumber } from "./words.ts";

/** In the metric unit that suits it, so that the answers can be compared. */
function describeSize(sides: readonly number[], unit: Unit): string {
  const longest = Math.max(...sides) * METRES_PER_UNIT[unit];
  const shown = (["km", "m", "mm"] as const).find((own) => longest > 0.999 * METRES_PER_UNIT[own]) ?? "um";
  const numbers = sides.map((side) => formatNumber(side * unitFactor(unit, shown), 3));
  return `${numbers.join(" × ")} ${shown === "um" ? "µm" : shown}`;
}

/** Stays until it is answered. */
export function UnitChoice() {
  const editor = useEditor();
  const { document, task, ...views } = useFields("document", "task", "geometryView", "storedView", "sampleView");
  const question = unitQuestion(document, views);
  if (!question) return null;
  return (
    <div className="unit-choice">
      <Section title="Which unit?" note="Metres for now">
        <p>{question.file} does not say. Choose the size that is right.</p>
        {UNITS.map((unit) => (
          <button
            key={unit}
            type="button"
            className="plain"
            disabled={task !== null}
            onClick={() => void setFileUnit(editor, question.index, unit)}
          >
            <span>{choiceLabel(unit)}</span> <span>{describeSize(question.sides, unit)}</span>
          </button>
        ))}
      </Section>
    </div>
  );
}
