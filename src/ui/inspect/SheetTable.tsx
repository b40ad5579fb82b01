import { Lock, LockOpen } from "lucide-react";
import { Fragment, useDeferredValue } from "react";
import {
  type SheetRow,
  setSheetCount,
  setSheetEnd,
  setSheetLaw,
  sheetRow,
  TYPED_LAWS,
} from "../../editor/sheetRows.ts";
import { selectedEdge } from "../../editor/view/filters.ts";
import { select } from "../../editor/view/viewActions.ts";
import { endsOf } from "../../kernel/blocking/grading/laws.ts";
import { linkedSheets } from "../../kernel/blocking/joints/twins.ts";
import { useEditor, useEditorState, useFields } from "../../viewport/editorContext.ts";
import { Entry } from "../controls/Entry.tsx";
import { Section } from "../controls/Section.tsx";
import { type RowProps, VirtualList } from "../controls/VirtualList.tsx";
import { useIndicating } from "../tree/useIndicating.ts";
import { capitalised, counted, describeLaw, formatCount, formatNumber } from "../words.ts";

/** What the worker holds to show a cell: a node, a centre, its value, its shade and its flags. */
const BYTES_PER_CELL = 66;
const COLUMNS = ["Sheet", "Count", "Lock", "Law"];

function memoryOf(cells: number): string {
  const megabytes = (BYTES_PER_CELL * cells) / 1e6;
  if (megabytes < 1) return "under 1 MB";
  return megabytes < 1000 ? `about ${formatNumber(megabytes, 2)} MB` : `about ${formatNumber(megabytes / 1000, 2)} GB`;
}

export function SheetTable() {
  const { document, blockingView } = useFields("document", "blockingView");
  const hasForm = useEditorState(({ form }) => form !== null);
  const edge = useEditorState(selectedEdge);
  // When a form closes, its result is drawn before the table comes back.
  const hadForm = useDeferredValue(hasForm);
  if (!blockingView?.cells || hasForm || hadForm) return null;
  const { perEdge, total } = blockingView.cells;
  const { count, sheetOf } = linkedSheets(document.blocking);
  const chosen = edge === undefined ? -1 : sheetOf[edge];
  const propsOf = (sheet: number) => ({
    row: sheetRow(document.blocking, perEdge, sheet),
    sheet,
    unit: document.unit ?? "m",
  });
  return (
    <Section title="Sheets" note={formatCount(count)}>
      <VirtualList
        label="Sheets"
        className="sheets"
        count={count}
        rowHeightPx={28}
        columns={COLUMNS}
        current={chosen}
        row={(sheet, props) => <Row {...props} {...propsOf(sheet)} chosen={sheet === chosen} />}
      />
      {chosen >= 0 && <Ends key={chosen} {...propsOf(chosen)} />}
      <p className="hint">
        {counted(total, "cell")}, {memoryOf(total)} to show
      </p>
    </Section>
  );
}

interface Props {
  readonly row: SheetRow;
  readonly sheet: number;
  readonly unit: string;
}

const nameOf = (sheet: number) => `sheet ${sheet + 1}`;

const describe = ({ law, varies }: SheetRow, unit: string) =>
  varies ? "Its edges are spaced differently. Choosing a law gives it to them all" : describeLaw(law, unit);

function Row({ row, sheet, unit, chosen, ...props }: RowProps & Props & { chosen: boolean }) {
  const editor = useEditor();
  const { edge, cells, locked, law, varies } = row;
  const name = nameOf(sheet);
  const picks = [{ kind: "sheet", index: edge }] as const;
  const choose = () => chosen || select(editor, picks);
  const kind = varies ? "varied" : law.kind;

  function changeLaw(value: string): void {
    const next = TYPED_LAWS.find((typed) => typed === value);
    choose();
    void setSheetLaw(editor, row, next);
  }

  return (
    <div
      {...props}
      {...useIndicating(() => picks)}
      className={chosen ? "chosen" : undefined}
      // Selecting moves the table, as the inspector above it grows, so it must not happen under a control that is in use.
      onClick={({ target }) => (target as Element).closest("[role=cell] :is(input, select, button)") ?? choose()}
    >
      <span role="rowheader">
        <button type="button" aria-label={capitalised(name)} aria-pressed={chosen}>
          {sheet + 1}
        </button>
      </span>
      {row.isDepth ? (
        <span role="cell" aria-colspan={3} className="depth" title="A 2D blocking is always one cell deep">
          Depth: 1 cell
        </span>
      ) : (
        <>
          <span role="cell">
            <Entry
              label={`Count of ${name}`}
              value={String(cells)}
              enter={(text) => setSheetCount(editor, edge, text)}
            />
          </span>
          <span role="cell">
            <button
              type="button"
              aria-label={`Lock ${name}`}
              aria-pressed={locked}
              title={locked ? "Locked. Click to follow the cell size" : "Follows the cell size. Click to lock"}
              onClick={() => void setSheetCount(editor, edge, locked ? "" : String(cells))}
            >
              {locked ? <Lock /> : <LockOpen />}
            </button>
          </span>
          <span role="cell">
            <select
              aria-label={`Law of ${name}`}
              title={describe(row, unit)}
              value={kind}
              onChange={({ target }) => changeLaw(target.value)}
            >
              {[...new Set(["uniform", ...TYPED_LAWS, kind])].map((value) => (
                <option key={value} value={value}>
                  {capitalised(value)}
                </option>
              ))}
            </select>
          </span>
        </>
      )}
    </div>
  );
}

/** The sizes of the selected sheet's first and last cell. */
function Ends({ row, sheet, unit }: Props) {
  const editor = useEditor();
  const name = nameOf(sheet);
  const sizes = endsOf(row.law);
  if (row.law.kind === "uniform") return null;
  return (
    <div className="sheet-ends">
      <strong>{capitalised(name)}:</strong> {describe(row, unit)}.
      {!row.varies && TYPED_LAWS.some((typed) => typed === row.law.kind) && (
        <div className="row">
          {(["first", "last"] as const).map((end, i) => (
            <Fragment key={end}>
              <span>{capitalised(end)}</span>
              <Entry
                label={`${capitalised(end)} size of ${name}`}
                placeholder="free"
                value={sizes[i] === undefined ? "" : formatNumber(sizes[i])}
                enter={(text) => setSheetEnd(editor, row, end, text)}
              />
            </Fragment>
          ))}
          <span>{unit}</span>
        </div>
      )}
    </div>
  );
}
