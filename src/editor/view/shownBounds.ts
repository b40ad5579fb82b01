import { type Bounds, boundsOf } from "../../kernel/numerics/bounds.ts";
import { range } from "../../kernel/numerics/scalar.ts";
import { add } from "../../kernel/numerics/vec3.ts";
import { GEOMETRY_KINDS } from "../../kernel/refusal.ts";
import type { Shapes } from "../../worker/views.ts";
import { type Picked, partsOf } from "../selection/selection.ts";
import { type EditorState, sceneBounds } from "../state.ts";
import { shownBlocks } from "./visibility.ts";

const ends = ({ min, max }: Bounds) => [...min, ...max];

/** The lowest and highest corner of the box round some entities, or nothing if they have no vertices. */
function cornersOf({ origin, positions, indices, starts }: Shapes, entities: readonly number[]): number[] {
  const points: number[] = [];
  for (const entity of entities)
    for (const vertex of indices.subarray(starts[entity], starts[entity + 1]))
      points.push(positions[3 * vertex], positions[3 * vertex + 1], positions[3 * vertex + 2]);
  const { min, max } = boundsOf(points);
  return points.length > 0 ? [...add(origin, min), ...add(origin, max)] : [];
}

/** The box round what has not been hidden, or round the whole scene if that leaves nothing. */
export function shownBounds(state: EditorState): Bounds {
  const { layers, hiddenSurfaces } = state;
  const blockingView = layers.blocks || layers.mesh ? state.blockingView : null;
  const { hidden, skin } = shownBlocks(state);
  // Whoever hides blocks wants to see the rest of them, and not the whole part round those.
  const geometryView = layers.geometry && !(blockingView && hidden.length > 0) ? state.geometryView : null;
  const parts = [state.storedView, state.sampleView].flatMap((view) => (view ? [ends(view.bounds)] : []));
  if (geometryView) {
    const surfaces = range(geometryView.surfaceNames.length).filter((surface) => !hiddenSurfaces.includes(surface));
    parts.push(hiddenSurfaces.length > 0 ? cornersOf(geometryView.shapes[2], surfaces) : ends(geometryView.bounds));
  }
  if (blockingView) parts.push(hidden.length > 0 ? cornersOf(blockingView.shapes[2], skin) : ends(blockingView.bounds));
  const corners = parts.flat();
  return corners.length > 0 ? boundsOf(corners) : sceneBounds(state);
}

/** The box round some blocks and entities of the geometry. */
export function boundsOfEntities(state: EditorState, picks: readonly Picked[]): Bounds | undefined {
  const { document, blockingView, geometryView } = state;
  const ofKind = (kind: Picked["kind"]) => picks.filter((pick) => pick.kind === kind).map(({ index }) => index);
  const corners = [
    blockingView ? cornersOf(blockingView.shapes[2], partsOf(document.blocking, picks, "face")) : [],
    ...(geometryView?.shapes.map((shapes, dim) => cornersOf(shapes, ofKind(GEOMETRY_KINDS[dim]))) ?? []),
  ].flat();
  return corners.length > 0 ? boundsOf(corners) : undefined;
}
