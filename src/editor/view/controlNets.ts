/** The control points of the selected edges and faces. */
import type { Blocking } from "../../kernel/blocking/blocking.ts";
import { innerPlaces, isShapeable } from "../../kernel/blocking/curving/handles.ts";
import { controlNet } from "../../kernel/blocking/shape.ts";
import { add, setPoint, ZERO } from "../../kernel/numerics/vec3.ts";
import { offsetOf } from "../tools/dragValue.ts";
import type { EditorState } from "../state.ts";
import { dragOf } from "../tools/gesture.ts";

export interface ShownNet {
  readonly dim: 1 | 2;
  readonly part: number;
  readonly points: Float64Array;
  /** The places in `points` that can be dragged. */
  readonly places: readonly number[];
}

/** More nets than this would hide the model. */
const MOST_NETS = 12;

type Shown = Pick<
  EditorState,
  "document" | "selection" | "form" | "layers" | "gesture" | "geometryView" | "camera" | "size"
>;

function netOf(blocking: Blocking, dim: 1 | 2, part: number): ShownNet {
  return { dim, part, points: controlNet(blocking, dim, part), places: innerPlaces(blocking.degree, dim) };
}

/** With the point that is being dragged where the pointer has it. */
export function shownNets(state: Shown): ShownNet[] {
  const { selection, form, layers } = state;
  const drag = dragOf(state);
  const { blocking } = state.document;
  if (form || !layers.blocks || selection.length > MOST_NETS) return [];
  return selection.flatMap(({ kind, index }) => {
    const dim = kind === "edge" ? 1 : kind === "face" ? 2 : undefined;
    if (!dim || !isShapeable(blocking, dim, index)) return [];
    const net = netOf(blocking, dim, index);
    if (drag?.handle.kind === "control" && drag.handle.point.dim === dim && drag.handle.point.part === index)
      setPoint(net.points, drag.handle.point.place, add(drag.handle.position, offsetOf(state, drag) ?? ZERO));
    return [net];
  });
}
