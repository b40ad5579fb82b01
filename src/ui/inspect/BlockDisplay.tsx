import { ChevronLeft, ChevronRight } from "lucide-react";
import { Slider as Range } from "radix-ui";
import type { ViewSlice } from "../../editor/slices/view.ts";
import { blockDepths } from "../../editor/view/blockFilter.ts";
import { FAMILIES, familiesOf } from "../../editor/view/sheetFamilies.ts";
import { setBlockFilter, setRange, stepRange } from "../../editor/view/stepping.ts";
import { SHOWN_FIELDS, showAll, shownBlocks } from "../../editor/view/visibility.ts";
import { blockCount } from "../../kernel/blocking/blocking.ts";
import { clamp } from "../../kernel/numerics/scalar.ts";
import { useEditor, useFields } from "../../viewport/editorContext.ts";
import { IconButton } from "../controls/IconButton.tsx";
import { Section } from "../controls/Section.tsx";
import { counted, formatCount } from "../words.ts";
import { ClipControls } from "./Filters.tsx";
import { Slider } from "./Slider.tsx";

const CHOICES = {
  faces: { automatic: "Automatic", solid: "Solid", hiddenEdges: "Hidden edges", seeThrough: "See-through" },
  colouring: { block: "By block", group: "By group", plain: "Plain" },
} satisfies { [Key in "faces" | "colouring"]: Record<ViewSlice[Key], string> };

/** How the blocks are drawn, and which of them. */
export function BlockDisplay() {
  const editor = useEditor();
  const state = useFields(...SHOWN_FIELDS);
  const { blocking } = state.document;
  const total = blockCount(blocking);
  if (total === 0) return null;
  const { hidden, count } = shownBlocks(state);
  const { deepest } = blockDepths(blocking);
  return (
    <Section title="Display" note={hidden.length > 0 ? `${formatCount(count)} of ${counted(total, "block")}` : ""}>
      <div className="display-choices">
        <Choice name="faces" label="Faces" />
        <Choice name="colouring" label="Colours" />
      </div>
      {familiesOf(blocking).map(
        ({ length }, family) =>
          length > (family < 3 ? 1 : 0) && <SheetRange key={FAMILIES[family]} family={family} count={length} />,
      )}
      {deepest > 0 && (
        <Slider
          label="Peel blocks"
          min={0}
          max={deepest}
          step={1}
          value={state.blockFilter.peel}
          onChange={(peel) => setBlockFilter(editor, { peel: clamp(Math.round(peel), 0, deepest) })}
        />
      )}
      {/* With the mesh on show, the plane is in the panel beside that. */}
      {!state.layers.mesh && total > 1 && <ClipControls />}
      {hidden.length > 0 && (
        <button type="button" className="link" title="Shift+U" onClick={() => showAll(editor)}>
          Show every block
        </button>
      )}
    </Section>
  );
}

function Choice({ name, label }: { name: keyof typeof CHOICES; label: string }) {
  const editor = useEditor();
  return (
    <label>
      <span className="hint">{label}</span>
      <select
        value={useFields(name)[name]}
        onChange={({ target }) => editor.setState({ [name]: target.value, candidates: [] })}
      >
        {Object.entries(CHOICES[name]).map(([value, text]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

/** The first and last of a family's sheets to show, with buttons that step them on. */
function SheetRange({ family, count }: { family: number; count: number }) {
  const editor = useEditor();
  const limits = useFields("blockFilter").blockFilter.ranges[family];
  const [first, last] = limits ?? [0, count - 1];
  const name = FAMILIES[family];
  return (
    <div className="sheet-range" role="group" aria-label={`Sheets: ${name}`} data-limited={limits !== null}>
      <span>{name}</span>
      <Range.Root
        className="range"
        max={Math.max(1, count - 1)}
        value={[first, last]}
        disabled={count < 2}
        onValueChange={([from, to]) => setRange(editor, family, [from, to])}
      >
        <Range.Track>
          <Range.Range />
        </Range.Track>
        <Range.Thumb aria-label="First to show" />
        <Range.Thumb aria-label="Last to show" />
      </Range.Root>
      <IconButton icon={ChevronLeft} label="Step back" repeats onClick={() => stepRange(editor, family, -1)} />
      <output>
        {!limits ? `All ${count}` : first === last ? `${first + 1} of ${count}` : `${first + 1}–${last + 1}`}
      </output>
      <IconButton icon={ChevronRight} label="Step on" repeats onClick={() => stepRange(editor, family, 1)} />
    </div>
  );
}
