import { useEffect, useState } from "react";
import type { ExportOptions } from "../../commands/export/options.ts";
import { describeExtent } from "../../commands/extent.ts";
import { warningsOf } from "../../commands/reports/problemReport.ts";
import { checkExport, type ExportCheck } from "../../editor/exportActions.ts";
import { askReview, currentReview } from "../../editor/reports/followReview.ts";
import { inEditorWords } from "../../editor/reports/wording.ts";
import { formatBytes } from "../../formats/output.ts";
import type { Problem } from "../../kernel/review/problem.ts";
import { useEditor, useEditorState, useFields } from "../../viewport/editorContext.ts";
import { Line, type Mark } from "../reports/Line.tsx";
import { ProblemRows, WaitingLine } from "../reports/ProblemList.tsx";
import { counted } from "../words.ts";

/** Lets a number be typed, or the arrow keys run down the formats, before a worker is started. */
const SETTLE_MS = 150;

export interface Checked {
  /** The review's, and those of the format once they are known. */
  readonly problems?: readonly Problem[];
  readonly check?: ExportCheck;
}

/** Takes the review that the Problems panel shows, and adds what is particular to these options. */
export function useExportCheck(options: ExportOptions | undefined): Checked {
  const editor = useEditor();
  const { document } = useFields("document");
  const review = useEditorState(currentReview);
  const key = options && JSON.stringify(options);
  const [known, setKnown] = useState<{ key: string; document: object; check: ExportCheck }>();
  useEffect(() => {
    if (!key) return undefined;
    if (!review) return askReview(editor);
    const stop = new AbortController();
    // A mesh that is too large to review whole may still be written in parts.
    const ask = () =>
      checkExport(editor, JSON.parse(key), review.ok ? review.value : undefined, stop.signal).then(
        (check) => check && setKnown({ key, document, check }),
      );
    const timer = setTimeout(() => void ask(), SETTLE_MS);
    return () => {
      clearTimeout(timer);
      stop.abort();
    };
  }, [editor, key, document, review]);
  if (!key) return {};
  const check = known?.key === key && known.document === document ? known.check : undefined;
  const source = check?.ok ? check : review;
  return { check, problems: source?.ok ? source.value.problems : undefined };
}

type Fact = [mark: Mark, text: string];

function factsOf(check: ExportCheck): Fact[] {
  if (!check.ok) return [["wrong", check.refusal.message]];
  const { inverted, minSJ, unnamedFaces, bytes, problems, warnings, unitAssumed } = check.value;
  const listed = warningsOf(problems);
  const facts: (Fact | false)[] = [
    inverted === 0 && ["good", `No cell inverted; the worst scaled Jacobian is ${minSJ.toFixed(2)}`],
    unnamedFaces === 0
      ? ["good", "Every boundary face is in a group"]
      : ["doubt", `${counted(unnamedFaces, "boundary face")} in no group`],
    [unitAssumed ? "doubt" : "good", `${describeExtent(check.value)} About ${formatBytes(bytes)}.`],
    ...warnings
      .filter((text) => !listed.includes(text) && !text.includes("are in no group"))
      .map((text): Fact => ["doubt", text]),
  ];
  return facts.filter((fact) => fact !== false);
}

/** What a solver would stumble on, before the file is made. */
export function ExportChecklist({ problems, check, leave }: Checked & { leave: () => void }) {
  return (
    <ul className="report checklist" aria-label="Before export" aria-busy={!check} aria-live="polite">
      <WaitingLine />
      {problems?.every(({ stops }) => !stops) && <Line mark="good">The review finds nothing wrong</Line>}
      <ProblemRows subjects={problems ?? []} leave={leave} />
      {check ? (
        factsOf(check).map(([mark, text]) => (
          <Line key={text} mark={mark}>
            {inEditorWords(text)}
          </Line>
        ))
      ) : (
        <li className="hint">Checking the mesh…</li>
      )}
    </ul>
  );
}
