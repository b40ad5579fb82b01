import { type Quantity, typedQuantity } from "../commands/parameters/expression.ts";
import { COMMANDS } from "../commands/registry.ts";
import type { Blocking } from "../kernel/blocking/blocking.ts";
import { edgeLength } from "../kernel/blocking/grading/counts.ts";
import { sizesOf } from "../kernel/blocking/grading/fractions.ts";
import { endsOf, orientLaw, refineLaw, spacingOf, UNIFORM } from "../kernel/blocking/grading/laws.ts";
import { alike, lawOf } from "../kernel/blocking/grading/rules.ts";
import type { EndSizes, Law } from "../kernel/blocking/grading/sizing.ts";
import { linkedSheets } from "../kernel/blocking/joints/twins.ts";
import { spanOf } from "../kernel/blocking/slab.ts";
import { memoise } from "../kernel/numerics/memo.ts";
import { unwrap } from "../kernel/refusal.ts";
import type { Sheets } from "../kernel/topology/sheets.ts";
import { topologyOf } from "../kernel/topology/topology.ts";
import type { Request } from "../worker/jobs.ts";
import type { SpacingView } from "../worker/views.ts";
import { runRequest } from "./documentActions.ts";
import { hasSameBlocks } from "./showDocument.ts";
import type { Editor } from "./state.ts";
import { perform } from "./tasks.ts";

/** A sheet as it is meshed: its count and law have the sizing's factor in them. */
export interface SheetRow {
  /** Its first edge, along which the law is told. */
  readonly edge: number;
  readonly cells: number;
  readonly locked: boolean;
  /** Whether it is the depth of a 2D blocking, which has one cell and cannot be changed. */
  readonly isDepth: boolean;
  readonly law: Law;
  /** Whether its edges have different laws. `law` is then that of `graded`. */
  readonly varies: boolean;
  /** Its first edge whose cells are not even, or else `edge`. */
  readonly graded: number;
}

/** The laws that a size at one end, or at both, is enough for. */
export const TYPED_LAWS = ["geometric", "tanh", "wall"] as const;
export type TypedLaw = (typeof TYPED_LAWS)[number];

/** A law needs a size to differ from even cells, so a new one starts with this share of an even cell. */
const STARTING_SHARE = 0.25;
/** Cells whose lengths are within this ratio count as equal. */
const EVEN = 1.01;

const edgesOfSheets = memoise(({ count, sheetOf }: Sheets) => {
  const edges = Array.from({ length: count }, (): number[] => []);
  sheetOf.forEach((sheet, edge) => edges[sheet].push(edge));
  return edges;
});

const isEven = (law: Law | undefined) =>
  !law || law.kind === "uniform" || (law.kind === "geometric" && !law.first && !law.last && (law.ratio ?? 1) === 1);

/** Sheets that must have one count, such as periodic twins, share a row. */
export function sheetRow(blocking: Blocking, perEdge: Int32Array, sheet: number): SheetRow {
  const sheets = linkedSheets(blocking);
  const edges = edgesOfSheets(sheets)[sheet];
  const [edge] = edges;
  const lawAlong = (other: number) => {
    const law = lawOf(blocking, other);
    return law && !isEven(law) ? orientLaw(law, sheets.reversed[other] !== sheets.reversed[edge]) : UNIFORM;
  };
  const graded = edges.find((other) => !isEven(lawOf(blocking, other))) ?? edge;
  const law = lawAlong(graded);
  return {
    edge,
    cells: perEdge[edge],
    locked: blocking.rules[edge]?.cells !== undefined,
    isDepth: spanOf(blocking).edges.has(edge),
    law: refineLaw(law, blocking.sizing.factor),
    varies: edges.some((other) => blocking.rules[other]?.own) && edges.some((other) => !alike(lawAlong(other), law)),
    graded,
  };
}

/** Runs a command on a row's sheet, unless an edit that was waiting has renumbered the edges. Tells whether it ran. */
function edit(editor: Editor, name: Request["name"], make: (blocking: Blocking) => Pick<Request, "values" | "picked">) {
  const before = editor.getState().document;
  return perform(editor, COMMANDS[name].title, async (watch) => {
    const { document } = editor.getState();
    if (!hasSameBlocks(document, before)) return false;
    await runRequest(editor, watch, { name, files: [], ...make(document.blocking) });
    // The table and the plot show what the command found.
    editor.setState({ findings: [] });
    return true;
  });
}

function unscaledCount({ sizing: { factor = 1 } }: Blocking, cells: Quantity): Quantity {
  if (factor === 1) return cells;
  return typeof cells === "string" ? `max(1, round((${cells}) / ${factor}))` : Math.max(1, Math.round(cells / factor));
}

function unscaledSize({ sizing: { factor = 1 } }: Blocking, size: Quantity | undefined): Quantity | undefined {
  if (factor === 1 || size === undefined) return size;
  return typeof size === "string" ? `(${size}) * ${factor}` : size * factor;
}

/** Locks a sheet at a typed count, or with an empty text unlocks it. */
export function setSheetCount(editor: Editor, edge: number, typed: string): Promise<boolean | undefined> {
  return edit(editor, "intervals", (blocking) => ({
    values: typed === "" ? {} : { cells: unscaledCount(blocking, typedQuantity(typed, "Count")) },
    picked: { edge: { kind: "edge", index: edge } },
  }));
}

/** An end that keeps its size is not given as a number, which would cut it from any parameter that it came from. */
const KEPT = Symbol("kept");

/** An end that is left out is freed. */
type Ends = Readonly<Partial<Record<keyof EndSizes, Quantity | typeof KEPT>>>;

function givenEnds({ law }: SheetRow): Ends {
  const [first, last] = endsOf(law);
  return { first: first ? KEPT : undefined, last: last ? KEPT : undefined };
}

/** With no law or no end, the cells are even. A graded sheet keeps its count, and so is locked. */
function grade(editor: Editor, row: SheetRow, law: TypedLaw | undefined, endsIn: (blocking: Blocking) => Ends) {
  const { edge, graded, cells, locked } = row;
  return edit(editor, "grade", (blocking) => {
    const along = { kind: "edge", index: graded } as const;
    const { first, last } = law ? endsIn(blocking) : {};
    if ((first ?? last) === undefined) return { values: {}, picked: { edge: along } as Request["picked"] };
    const values = {
      law,
      first: first === KEPT ? undefined : unscaledSize(blocking, first),
      last: last === KEPT ? undefined : unscaledSize(blocking, last),
      keep: first === KEPT ? (last === KEPT ? "both" : "first") : last === KEPT ? "last" : undefined,
      // A count that is locked already may be an expression, which a number here would override.
      cells: locked ? undefined : unscaledCount(blocking, cells),
      free: true,
    };
    const { reversed } = linkedSheets(blocking);
    const start = topologyOf(blocking).edges[2 * graded + Number(reversed[graded] !== reversed[edge])];
    return { values, picked: { edge: along, from: { kind: "node", index: start } } };
  });
}

/** The sizes with which another law leaves the fine cells where they are. */
function endsToKeep(blocking: Blocking, row: SheetRow): Ends {
  const { law, cells, graded } = row;
  const { first: given, last: givenLast } = givenEnds(row);
  const length = edgeLength(blocking, graded);
  if ((given ?? givenLast) && law.kind !== "table") return { first: given, last: givenLast };
  const sizes = sizesOf(spacingOf(law, cells, length).fractions);
  const [first, last] = [sizes[0], sizes[cells - 1]];
  const lengthOf = (share: number, digits = 4) => Number((share * length).toPrecision(digits));
  const isOneSided = sizes.every(
    (size) => size * EVEN >= Math.min(first, last) && size <= EVEN * Math.max(first, last),
  );
  const ends: Ends = { first: given ?? lengthOf(first), last: givenLast ?? lengthOf(last) };
  if (!isOneSided) return ends;
  if (last > EVEN * first) return { first: ends.first, last: givenLast };
  return first > EVEN * last ? { first: given, last: ends.last } : { first: lengthOf(STARTING_SHARE / cells, 2) };
}

export function setSheetLaw(editor: Editor, row: SheetRow, law: TypedLaw | undefined): Promise<boolean | undefined> {
  return grade(editor, row, law, (blocking) => endsToKeep(blocking, row));
}

/** Gives the cell at one end a typed size, or with an empty text frees that end. The other end stays as it is. */
export function setSheetEnd(editor: Editor, row: SheetRow, end: keyof EndSizes, typed: string) {
  const law = TYPED_LAWS.find((kind) => kind === row.law.kind) ?? "geometric";
  return grade(editor, row, law, () => ({
    ...givenEnds(row),
    [end]: typed === "" ? undefined : typedQuantity(typed, end === "first" ? "First cell" : "Last cell"),
  }));
}

/** Waits its turn with the edits, as it shares their worker. Null if it was called off or cannot be worked out. */
export function fetchSpacing(editor: Editor, edge: number, wanted: () => boolean): Promise<SpacingView | null> {
  const { document } = editor.getState();
  const watch = { signal: new AbortController().signal, onProgress: () => {} };
  const spacing = editor.queue
    .then(async () =>
      wanted() ? unwrap(await editor.backend("interactive", watch, "spacingView", document, edge)) : null,
    )
    .catch(() => null);
  editor.queue = spacing;
  return spacing;
}
