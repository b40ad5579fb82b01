import { Check } from "lucide-react";
import { useCallback } from "react";
import { takeCandidate } from "../../editor/documentActions.ts";
import type { Candidate } from "../../editor/reports/records.ts";
import { candidatesOf } from "../../editor/reports/search.ts";
import { useEditor, useEditorState } from "../../viewport/editorContext.ts";
import { Section } from "../controls/Section.tsx";
import { counted } from "../words.ts";

/** The blockings that Block the part has found, the best first. */
export function Candidates() {
  const candidates = useEditorState(candidatesOf);
  const searching = useEditorState(({ task }) => task?.keep !== undefined);
  const isInTheWay = useEditorState(({ form }) => form !== null && form.name !== "autoBlock");
  if (candidates.length === 0 || isInTheWay) return null;
  return (
    <Section title="Candidates" note={searching ? "Still searching…" : "Click one to take it"}>
      <ul className="cards">
        {candidates.map((candidate, i) => (
          <Card key={i} candidate={candidate} number={i + 1} />
        ))}
      </ul>
    </Section>
  );
}

function Card({ candidate, number }: { candidate: Candidate; number: number }) {
  const editor = useEditor();
  const isTaken = useEditorState(({ document }) => document === candidate.document);
  const { blocks, cells, minSJ, passes, method } = candidate.rating;
  const { width, height, pixels } = candidate.picture;
  const draw = useCallback(
    (canvas: HTMLCanvasElement | null) => canvas?.getContext("2d")?.putImageData(new ImageData(pixels, width), 0, 0),
    [pixels, width],
  );
  return (
    <li>
      <button type="button" title={method} aria-pressed={isTaken} onClick={() => void takeCandidate(editor, candidate)}>
        <canvas ref={draw} width={width} height={height} />
        <span className="rank">
          {isTaken && <Check aria-label="Taken" />} {number}
        </span>
        <strong>{counted(blocks, "block")}</strong>
        <span>{counted(cells, "cell")}</span>
        <span className={passes ? undefined : "fails"}>
          Worst {minSJ.toFixed(2)}, {passes ? "passes" : "fails"}
        </span>
        <span className="hint">{method}</span>
      </button>
    </li>
  );
}
