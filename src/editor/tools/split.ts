/** With Split open and no edge chosen yet, the cut follows the pointer along the edge under it. */
import { startsAtHigher } from "../../commands/arguments.ts";
import type { Blocking } from "../../kernel/blocking/blocking.ts";
import { samplePart, samplePartAt } from "../../kernel/blocking/shape.ts";
import { cheapest, clamp, range } from "../../kernel/numerics/scalar.ts";
import { distance, pointAt, type Vec3 } from "../../kernel/numerics/vec3.ts";
import type { Form } from "../form/form.ts";
import { applyForm } from "../form/formActions.ts";
import { OPTIONS } from "../options.ts";
import type { Editor, EditorState } from "../state.ts";
import { closestOnLine, flat, flattener } from "./screen.ts";
import { typedNumber, typedWith } from "./typing.ts";

const EDGE_STEPS = 32;
/** The least share of the edge that the pointer leaves on either side. */
const MARGIN = 0.01;
/** With more, the nearest to the edge are kept, or there would be no room between them. */
const MOST_SNAPS = 12;
const POSITION_KEYS = ["at", "through", "into"];

export const CUT_FIELDS = [
  "form",
  "candidates",
  "pointer",
  "draft",
  "document",
  "geometryView",
  "meshView",
  "camera",
  "size",
] as const;

type Aimed = Pick<EditorState, (typeof CUT_FIELDS)[number]>;

export interface Cut {
  readonly edge: number;
  /** The open form, filled in to make this cut. */
  readonly form: Form;
  /** Absent where the form itself says where to cut. */
  readonly mark?: { readonly position: Vec3; readonly label: string };
}

export function cutOf(state: Aimed): Cut | undefined {
  const { form, candidates, pointer, draft } = state;
  if (form?.name !== "split" || form.active !== "edge" || form.picks.edge.length + form.picks.from.length > 0)
    return undefined;
  const edge = draft?.edge ?? candidates.at(0)?.index;
  if (edge === undefined) return undefined;
  const { blocking } = state.document;
  const filled = (texts: Form["texts"]): Form => ({
    ...form,
    picks: { ...form.picks, edge: [{ kind: "sheet", index: edge }] },
    texts: { ...form.texts, ...texts },
  });
  const fromStart = (at: number) => (startsAtHigher(blocking, edge, undefined) ? 1 - at : at);
  const cut = (at: number, label: string, texts: Form["texts"]): Cut => ({
    edge,
    form: filled({ at: [], through: [], into: [], ...texts }),
    mark: { position: placeOn(blocking, edge, at), label },
  });
  if (draft) {
    const typed = typedNumber(draft.text);
    return cut(fromStart(clamp(typed || 0, 0, 1)), draft.text, { at: [String(typed || draft.text)] });
  }
  if (
    !pointer ||
    state.meshView?.exploded ||
    POSITION_KEYS.some((key) => form.texts[key].some((text) => text.trim() !== ""))
  )
    return { edge, form: filled({}) };

  const samples = samplePart(blocking, 1, edge, EDGE_STEPS);
  const line = range(EDGE_STEPS + 1).map((i) => pointAt(samples, i));
  const onScreen = flattener(state);
  const at = clamp(closestOnLine(line.map(onScreen), flat(pointer)).at, MARGIN, 1 - MARGIN);
  const gapPx = (other: number) =>
    distance(...([at, other].map((t) => onScreen(placeOn(blocking, edge, t))) as [Vec3, Vec3]));
  const snap = cheapest(pointsBeside(line, state.geometryView?.points ?? []), (point) => gapPx(point.at));
  if (snap && gapPx(snap.at) <= Math.min(OPTIONS.pickReachPx, gapPx(0.5)))
    return cut(snap.at, "Geometry point", { through: snap.point.map(String) });
  if (gapPx(0.5) <= OPTIONS.pickReachPx) return cut(0.5, "Midpoint", { at: ["0.5"] });
  const text = fromStart(at).toFixed(3);
  return cut(at, text, { at: [text] });
}

/** A cut that is refused leaves the form as it was, so that the next click cuts again. */
export async function makeCut(editor: Editor, cut: Cut): Promise<void> {
  const { form } = editor.getState();
  editor.setState({ form: cut.form, draft: null, candidates: [] });
  await applyForm(editor);
  if (editor.getState().form === cut.form) editor.setState({ form });
}

export function splitKey(editor: Editor, cut: Cut, key: string): boolean {
  const { draft } = editor.getState();
  const text = typedWith(draft?.text ?? "", key);
  if (key === "Enter") void makeCut(editor, cut);
  else if (key === "Escape" && draft) editor.setState({ draft: null });
  else if (text === undefined) return false;
  else editor.setState({ draft: text === "" ? null : { edge: cut.edge, text } });
  return true;
}

function placeOn(blocking: Blocking, edge: number, at: number): Vec3 {
  return pointAt(samplePartAt(blocking, 1, edge, [[at]]), 0);
}

/** The points that a cut of this line could pass through. */
function pointsBeside(line: readonly Vec3[], points: readonly Vec3[]) {
  const middle = line[EDGE_STEPS / 2];
  return points
    .toSorted((a, b) => distance(a, middle) - distance(b, middle))
    .slice(0, MOST_SNAPS ** 2)
    .map((point) => ({ point, ...closestOnLine(line, point) }))
    .filter(({ at }) => at > MARGIN && at < 1 - MARGIN)
    .toSorted((a, b) => a.gap - b.gap)
    .slice(0, MOST_SNAPS);
}
