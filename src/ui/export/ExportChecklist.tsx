import { CircleCheck, CircleX, TriangleAlert } from "lucide-react";
import { useEffect, useState } from "react";
import type { ExportOptions } from "../../commands/export/options.ts";
import { describeExtent } from "../../commands/extent.ts";
import { stopping, warningsOf } from "../../commands/reports/problemReport.ts";
import { checkExport, type ExportCheck } from "../../editor/exportActions.ts";
import { formatBytes } from "../../formats/output.ts";
import { toleranceFor } from "../../kernel/review/problem.ts";
import { useEditor } from "../../viewport/editorContext.ts";
import { counted } from "../words.ts";

/** Lets a number be typed, or the arrow keys run down the formats, before a worker is started. */
const SETTLE_MS = 150;

/** Undefined while it is being worked out, and when there are no options. */
export function useExportCheck(options: ExportOptions | undefined): ExportCheck | undefined {
  const editor = useEditor();
  const key = options && JSON.stringify(options);
  const [known, setKnown] = useState<{ key: string; check: ExportCheck }>();
  useEffect(() => {
    if (!key) return undefined;
    const stop = new AbortController();
    const ask = () =>
      checkExport(editor, JSON.parse(key), stop.signal).then((check) => check && setKnown({ key, check }));
    const timer = setTimeout(() => void ask(), SETTLE_MS);
    return () => {
      clearTimeout(timer);
      stop.abort();
    };
  }, [editor, key]);
  return known?.key === key ? known?.check : undefined;
}

const MARKS = {
  good: <CircleCheck aria-label="Good" />,
  doubt: <TriangleAlert aria-label="Warning" />,
  wrong: <CircleX aria-label="Wrong" />,
};

type Line = [mark: keyof typeof MARKS, text: string];

function linesOf(check: ExportCheck): Line[] {
  if (!check.ok) return [["wrong", check.refusal.message]];
  const { inverted, minSJ, unnamedFaces, bytes, problems, warnings, unitAssumed } = check.value;
  const faults = stopping(problems);
  const wrong = warningsOf(faults);
  const remedy = faults.find((fault) => fault.remedy)?.remedy;
  const tolerance = toleranceFor(faults);
  const advice = [remedy, tolerance && `To accept the loss, give Mark features a tolerance of ${tolerance}.`];
  const lines: (Line | false)[] = [
    ...wrong.map((text): Line => ["wrong", text]),
    advice.some(Boolean) && ["doubt", advice.filter(Boolean).join(" ")],
    faults.length === 0 && ["good", "The review finds nothing wrong"],
    inverted === 0 && ["good", `No cell inverted; the worst scaled Jacobian is ${minSJ.toFixed(2)}`],
    unnamedFaces === 0
      ? ["good", "Every boundary face is in a group"]
      : ["doubt", `${counted(unnamedFaces, "boundary face")} in no group`],
    [unitAssumed ? "doubt" : "good", `${describeExtent(check.value)} About ${formatBytes(bytes)}.`],
    ...warnings
      .filter((text) => !wrong.includes(text) && !text.includes("are in no group"))
      .map((text): Line => ["doubt", text]),
  ];
  return lines.filter((line) => line !== false);
}

/** What a solver would stumble on, before the file is made. */
export function ExportChecklist({ check }: { check: ExportCheck | undefined }) {
  return (
    <ul className="checklist" aria-label="Before export" aria-busy={!check} aria-live="polite">
      {check ? (
        linesOf(check).map(([mark, text]) => (
          <li key={text} className={mark}>
            {MARKS[mark]}
            {text}
          </li>
        ))
      ) : (
        <li className="hint">Checking the mesh…</li>
      )}
    </ul>
  );
}
