/** What can be dragged now, and where it is. */
import { LAYER_THICKNESS } from "../../commands/catalogue/sheets.ts";
import { calculate, type Quantity } from "../../commands/parameters/expression.ts";
import { scopeOf } from "../../commands/parameters/table.ts";
import { unlessRefused } from "../../kernel/refusal.ts";
import { anchorOf } from "../../kernel/blocking/blocking.ts";
import { cheapest } from "../../kernel/numerics/scalar.ts";
import { addScaled, distance, lerp, mean, pointAt, type Vec3 } from "../../kernel/numerics/vec3.ts";
import { OPTIONS } from "../options.ts";
import type { EditorState } from "../state.ts";
import { type Pixel, projector } from "../view/camera.ts";
import { shownNets } from "../view/controlNets.ts";
import type { Axis, Handle } from "./gesture.ts";
import { AXIS_VECTORS, canFollow, closestOnLine, flat, flattener, pixelLength, type Screen } from "./screen.ts";

const ARROW_PX = 64;
/** The share of an arrow that is left clear, for the node itself. */
const ARROW_GAP = 0.3;

type Selected = Pick<EditorState, "document" | "selection" | "form" | "layers">;
type HandleOf<Kind> = Extract<Handle, { kind: Kind }>;

/** Those of the selected nodes that are not tied to a point. */
function movableNodes({ document: { blocking }, selection, form, layers }: Selected): number[] {
  if (form || !layers.blocks) return [];
  const movable = selection.filter(({ kind, index }) => kind === "node" && anchorOf(blocking, 0, index)?.dim !== 0);
  return movable.map(({ index }) => index);
}

/** The gizmo of the selected nodes, each arrow with its two ends on the screen. */
export function arrowsOf(state: Selected & Screen): { handle: Handle; axis: Axis; ends: Vec3[] }[] {
  const nodes = movableNodes(state);
  if (nodes.length === 0) return [];
  const { points, slab } = state.document.blocking;
  const position = mean(nodes.map((node) => pointAt(points, node)));
  const length = ARROW_PX * pixelLength(state, position);
  const axes: Axis[] = slab ? [0, 1] : [0, 1, 2];
  return axes
    .filter((axis) => canFollow(state, axis))
    .map((axis) => {
      const tip = addScaled(position, AXIS_VECTORS[axis], length);
      const ends = [lerp(position, tip, ARROW_GAP), tip].map(flattener(state));
      return { handle: { kind: "nodes", nodes, position, arrow: axis }, axis, ends };
    });
}

/** The handle of a previewed layer, on an edge across it that is near the eye and not seen end on. */
export function layerHandle(
  state: Pick<EditorState, "form" | "preview" | "document"> & Screen,
): HandleOf<"layer"> | undefined {
  const { form, preview } = state;
  if (!form || !preview?.outcome.ok || !("thickness" in form.texts && "depth" in form.texts)) return undefined;
  const onScreen = flattener(state);
  const project = projector(state.camera, state.size);
  const facing = ([wall, end]: readonly Vec3[]) => distance(onScreen(wall), onScreen(end)) / distance(wall, end);
  const { rails } = preview.outcome.value;
  const best = Math.max(...rails.map(facing));
  const rail = cheapest(
    rails.filter((ends) => facing(ends) > 0.7 * best),
    ([wall]) => project(wall)[2],
  );
  const { values } = preview.request;
  const key = values.depth === undefined ? "thickness" : "depth";
  const given = (values[key] ?? LAYER_THICKNESS) as Quantity;
  const value = unlessRefused(() => calculate(given, scopeOf(state.document), key));
  return rail && value ? { kind: "layer", wall: rail[0], position: rail[1], key, value } : undefined;
}

function pointHandles(state: EditorState): Handle[] {
  const nodes = movableNodes(state);
  const { points } = state.document.blocking;
  const layer = layerHandle(state);
  return [
    ...(layer ? [layer] : []),
    ...nodes.map(
      (node): Handle => ({ kind: "nodes", nodes, held: node, position: pointAt(points, node), arrow: null }),
    ),
    ...shownNets(state).flatMap(({ dim, part, points: net, places }) =>
      places.map((place): Handle => ({ kind: "control", point: { dim, part, place }, position: pointAt(net, place) })),
    ),
  ];
}

/** None while a task runs, since that may be about to change the blocking, or while blocks are out of place. */
export function handleAt(state: EditorState, pixel: Pixel): Handle | undefined {
  if (state.task || state.meshView?.exploded) return undefined;
  const onScreen = flattener(state);
  const gaps = [
    ...pointHandles(state).map((handle) => ({ handle, gap: distance(onScreen(handle.position), flat(pixel)) })),
    ...arrowsOf(state).map(({ handle, ends }) => ({ handle, gap: closestOnLine(ends, flat(pixel)).gap })),
  ];
  const nearest = cheapest(gaps, ({ gap }) => gap);
  return nearest && nearest.gap <= OPTIONS.pickReachPx ? nearest.handle : undefined;
}
