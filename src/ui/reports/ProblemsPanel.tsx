import { useMemo } from "react";
import type { DocumentReview } from "../../commands/cells/reviewDocument.ts";
import { askReview, reviewStatus } from "../../editor/reports/followReview.ts";
import type { Subject } from "../../editor/reports/mends.ts";
import { inEditorWords } from "../../editor/reports/wording.ts";
import { entities } from "../../kernel/refusal.ts";
import { useEditor, useEditorState, useFields } from "../../viewport/editorContext.ts";
import { Section } from "../controls/Section.tsx";
import { counted } from "../words.ts";
import { Line } from "./Line.tsx";
import { ProblemRows, WaitingLine } from "./ProblemList.tsx";

/** The worst block comes first, where no fold of the list can hide it. */
function subjectsOf({ problems, verdict: { minSJ, block, place } }: DocumentReview): Subject[] {
  const worst: Subject = {
    kind: "worst-cell",
    stops: false,
    message: `Worst ${block === undefined ? "cell" : "block"}: scaled Jacobian ${minSJ.toFixed(2)}`,
    entities: entities("block", block === undefined ? [] : [block]),
    place,
  };
  return [worst, ...problems];
}

function tally({ problems }: DocumentReview): string {
  const faults = problems.filter(({ stops }) => stops).length;
  const notes = problems.length - faults;
  return [faults > 0 && `${faults} to mend`, notes > 0 && counted(notes, "note")].filter(Boolean).join(", ") || "None";
}

export function ProblemsPanel() {
  const editor = useEditor();
  const status = useEditorState(reviewStatus);
  const outcome = useFields("review").review?.outcome;
  // While the next review runs the last stays, so that the panel does not jump at every edit.
  const shown = status === "current" || status === "checking" ? outcome : undefined;
  const review = shown?.ok ? shown.value : undefined;
  const subjects = useMemo(() => (review ? subjectsOf(review) : []), [review]);
  const note = { "no-mesh": "", paused: "Not checked", checking: "Checking…", current: review && tally(review) }[
    status
  ];
  return (
    <div className="side problems">
      <Section title="Problems" note={note}>
        <ul className="report" aria-busy={status === "checking"}>
          <WaitingLine />
          {status === "no-mesh" && <li className="hint">Once there is a mesh, it is checked after every edit.</li>}
          {status === "paused" && (
            <Line mark="doubt">
              A mesh this large is not checked after every edit.{" "}
              <button type="button" className="link" onClick={() => askReview(editor)}>
                Check now
              </button>
            </Line>
          )}
          {shown?.ok === false && (
            <Line mark="wrong">
              {inEditorWords(shown.refusal.message)}{" "}
              {shown.refusal.code === "internal-error" && (
                <button type="button" className="link" onClick={() => askReview(editor)}>
                  Check again
                </button>
              )}
            </Line>
          )}
          {review?.problems.every(({ stops }) => !stops) && <Line mark="good">The review finds nothing wrong</Line>}
          <ProblemRows subjects={subjects} isStale={status !== "current"} />
        </ul>
      </Section>
    </div>
  );
}
