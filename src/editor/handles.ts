/** The control points of the selected edges and faces, and what dragging one does. */
import type { Blocking } from "../kernel/blocking/blocking.ts";
import { innerPlaces, isShapeable } from "../kernel/blocking/handles.ts";
import { controlNet } from "../kernel/blocking/shape.ts";
import { cheapest } from "../kernel/numerics/scalar.ts";
import { add, pointAt, setPoint, sub, type Vec3 } from "../kernel/numerics/vec3.ts";
import type { Request } from "../worker/jobs.ts";
import { type Pixel, pan, projector } from "./camera.ts";
import { OPTIONS } from "./options.ts";
import type { EditorState } from "./state.ts";

export interface ShownNet {
  readonly dim: 1 | 2;
  readonly part: number;
  readonly points: Float64Array;
  /** The places in `points` that can be dragged. */
  readonly places: readonly number[];
}

export interface Handle {
  readonly dim: 1 | 2;
  readonly part: number;
  readonly place: number;
  readonly position: Vec3;
}

/** More nets than this would hide the model. */
const MOST_NETS = 12;

type Shown = Pick<EditorState, "document" | "selection" | "form" | "layers" | "gesture">;

function netOf(blocking: Blocking, dim: 1 | 2, part: number): ShownNet {
  return { dim, part, points: controlNet(blocking, dim, part), places: innerPlaces(blocking.degree, dim) };
}

/** With the point that is being dragged where the pointer has it. */
export function shownNets({ document: { blocking }, selection, form, layers, gesture }: Shown): ShownNet[] {
  if (form || !layers.blocks || selection.length > MOST_NETS) return [];
  return selection.flatMap(({ kind, index }) => {
    const dim = kind === "edge" ? 1 : kind === "face" ? 2 : undefined;
    if (!dim || !isShapeable(blocking, dim, index)) return [];
    const net = netOf(blocking, dim, index);
    if (gesture.state === "shaping" && gesture.handle.dim === dim && gesture.handle.part === index)
      setPoint(net.points, gesture.handle.place, gesture.to);
    return [net];
  });
}

/** None while a task runs, since that may be about to change the blocking. */
export function handleAt(state: EditorState, [x, y]: Pixel): Handle | undefined {
  const project = projector(state.camera, state.size);
  const gapPx = ({ position }: Handle) => Math.hypot(project(position)[0] - x, project(position)[1] - y);
  const handles = shownNets(state).flatMap(({ dim, part, points, places }) =>
    places.map((place) => ({ dim, part, place, position: pointAt(points, place) })),
  );
  const nearest = cheapest(handles, gapPx);
  return nearest && !state.task && gapPx(nearest) <= OPTIONS.pickReachPx ? nearest : undefined;
}

/** A point moves in the plane of the screen. */
export function dragged({ camera, size }: EditorState, { position }: Handle, by: Pixel): Vec3 {
  return add(position, sub(camera.target, pan(camera, size, by).target));
}

export function moveRequest({ dim, part, position }: Handle, to: Vec3): Request {
  const picked: Request["picked"] =
    dim === 1 ? { ofEdge: { kind: "edge", index: part } } : { ofFace: { kind: "face", index: part } };
  return { name: "moveControlPoint", values: { near: position, to }, picked, files: [] };
}
