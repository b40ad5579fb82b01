import { useMemo, useState } from "react";
import { currentEntry } from "../../editor/history/history.ts";
import { replayWaiting } from "../../editor/history/replayActions.ts";
import { mendsFor, type Subject } from "../../editor/reports/mends.ts";
import { isOfCells, openMend, showProblem } from "../../editor/reports/problemActions.ts";
import { inEditorWords } from "../../editor/reports/wording.ts";
import type { EditorState } from "../../editor/state.ts";
import { useEditor, useEditorState } from "../../viewport/editorContext.ts";
import { counted } from "../words.ts";
import { Folded } from "./Folded.tsx";
import { Line, MARKS } from "./Line.tsx";

export const waitingSteps = ({ history }: EditorState): number => currentEntry(history).waiting.steps.length;

/** A project that is shown at an earlier step may look finished, and is not. */
export function WaitingLine() {
  const editor = useEditor();
  const waiting = useEditorState(waitingSteps);
  if (waiting === 0) return null;
  return (
    <Line mark="doubt">
      {counted(waiting, "later step")} {waiting === 1 ? "waits" : "wait"}, so this is not the finished project.{" "}
      <button type="button" className="link" onClick={() => void replayWaiting(editor)}>
        Replay {waiting === 1 ? "it" : "them"}
      </button>
    </Line>
  );
}

interface Props {
  readonly subjects: readonly Subject[];
  /** They are of an earlier document, whose picks mean nothing in this one. */
  readonly isStale?: boolean;
  /** Called before the view moves or a form opens. With it, the gravest problem is open from the start. */
  readonly leave?: () => void;
}

/** The rows of the review, for the Problems panel and for Export. */
export function ProblemRows({ subjects, isStale = false, leave }: Props) {
  const [open, setOpen] = useState<string>();
  // An edit changes a problem's figures, and its row should stay open.
  const keyOf = ({ kind }: Subject, i: number) => `${kind} ${i - subjects.findIndex((one) => one.kind === kind)}`;
  return (
    <Folded items={subjects} first={5}>
      {(subject, i) => {
        const key = keyOf(subject, i);
        const isOpen = key === open || (leave !== undefined && subject.stops && i === 0);
        return <ProblemRow key={key} {...{ subject, isStale, isOpen, leave }} choose={() => setOpen(key)} />;
      }}
    </Folded>
  );
}

interface RowProps extends Pick<Props, "leave"> {
  readonly subject: Subject;
  readonly isStale: boolean;
  readonly isOpen: boolean;
  readonly choose: () => void;
}

function ProblemRow({ subject, isStale, isOpen, choose, leave }: RowProps) {
  const editor = useEditor();
  const { kind, stops, message, remedy, entities } = subject;
  const mends = useMemo(
    () => (isOpen && !isStale ? mendsFor(subject, editor.getState()) : []),
    [editor, subject, isOpen, isStale],
  );
  const [alone, setAlone] = useState(true);
  const hasNeighbours = !leave && isOfCells(subject) && entities.length > 0;
  const go = (lonely: boolean) => {
    leave?.();
    choose();
    setAlone(lonely);
    void showProblem(editor, subject, lonely && isOfCells(subject));
  };
  return (
    <li className={isOpen ? "problem open" : "problem"}>
      <button
        type="button"
        className="line"
        title="Go there"
        aria-expanded={isOpen}
        disabled={isStale}
        onClick={() => go(true)}
        onPointerEnter={() => !isStale && !leave && editor.setState({ indicated: entities })}
        onPointerLeave={() => editor.setState({ indicated: [] })}
      >
        {MARKS[kind === "worst-cell" ? "place" : stops ? "wrong" : "doubt"]}
        <span>{message}</span>
      </button>
      {isOpen && !isStale && (
        <div className="mends" role="group" aria-label="Ways to mend it">
          {remedy && <p className="hint">{inEditorWords(remedy)}</p>}
          {mends.map((mend) => (
            <button
              key={mend.label}
              type="button"
              className="plain"
              onClick={() => {
                leave?.();
                openMend(editor, mend);
              }}
            >
              <span>{mend.label}…</span>
            </button>
          ))}
          {hasNeighbours && (
            <button type="button" className="link" onClick={() => go(!alone)}>
              {alone ? "Show neighbours" : "Hide neighbours"}
            </button>
          )}
        </div>
      )}
    </li>
  );
}
