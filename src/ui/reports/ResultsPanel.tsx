import { useEffect, useRef, useState } from "react";
import { type Finding, formatFinding } from "../../commands/finding.ts";
import { takeOffer } from "../../editor/documentActions.ts";
import type { CommandResult } from "../../editor/reports/records.ts";
import { clearResults, hasPlace, isUndone, resultsOf, showFinding } from "../../editor/reports/results.ts";
import { inEditorWords } from "../../editor/reports/wording.ts";
import { useEditor, useEditorState } from "../../viewport/editorContext.ts";
import { Section } from "../controls/Section.tsx";
import { Folded } from "./Folded.tsx";
import { Line, MARKS } from "./Line.tsx";

/** What commands have said, the newest first. */
export function ResultsPanel() {
  const editor = useEditor();
  const results = useEditorState(resultsOf);
  const panel = useRef<HTMLDivElement>(null);
  const newest = results.at(0);
  useEffect(() => {
    if (newest) panel.current?.scrollTo(0, 0);
  }, [newest]);
  return (
    <div ref={panel} className="side results">
      <Section title="Results">
        {results.map((result) => (
          <Result key={result.id} result={result} isFirst={result === newest} />
        ))}
        {newest ? (
          <button type="button" className="link" onClick={() => clearResults(editor)}>
            Clear results
          </button>
        ) : (
          <p className="hint">What commands measure and warn of stays here.</p>
        )}
      </Section>
    </div>
  );
}

function Result({ result, isFirst }: { result: CommandResult; isFirst: boolean }) {
  const undone = useEditorState(({ history }) => isUndone(result, history));
  const isNewest = isFirst && !undone;
  const { label, warnings, findings } = result;
  const live = (name: string) => (isNewest ? { role: "status", "aria-label": name } : {});
  return (
    <article
      className={`result${isFirst ? "" : " earlier"}${undone ? " undone" : ""}`}
      aria-label={`Result of ${label}`}
    >
      <h3>{undone ? `${label} (undone)` : label}</h3>
      {warnings.length > 0 && (
        <div {...live("Warnings")}>
          <ul className="report">
            <Folded items={warnings} first={isNewest ? 3 : 1}>
              {(text) => (
                <Line key={text} mark="doubt">
                  {inEditorWords(text)}
                </Line>
              )}
            </Folded>
          </ul>
        </div>
      )}
      {findings.length > 0 && (
        <div {...live("Findings")}>
          <ul className="report">
            <Folded items={findings} first={isNewest ? 6 : 2}>
              {(finding, i) => <FindingRow key={i} result={result} finding={finding} />}
            </Folded>
          </ul>
        </div>
      )}
    </article>
  );
}

function FindingRow({ result, finding }: { result: CommandResult; finding: Finding }) {
  const editor = useEditor();
  const isCurrent = useEditorState(({ document }) => document === result.document);
  const [goneFrom, setGoneFrom] = useState<object>();
  const isGone = useEditorState(({ document }) => document === goneFrom);
  const { offer, fault, entities = [] } = finding;
  const text = inEditorWords(formatFinding(finding));
  return (
    <li className="finding">
      {hasPlace(finding) ? (
        <button
          type="button"
          className="line"
          title="Light it, and go there"
          disabled={isGone}
          onClick={() => showFinding(editor, result, finding) || setGoneFrom(editor.getState().document)}
          onPointerEnter={() => isCurrent && editor.setState({ indicated: entities })}
          onPointerLeave={() => editor.setState({ indicated: [] })}
        >
          {MARKS[fault ? "wrong" : "place"]}
          <span>{isGone ? `${text} (no longer there)` : text}</span>
        </button>
      ) : (
        <span>{text}</span>
      )}
      {offer && isCurrent && (
        <button type="button" className="plain" onClick={() => void takeOffer(editor, offer)}>
          {offer.label}
        </button>
      )}
    </li>
  );
}
