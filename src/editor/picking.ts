import { topologyOf } from "../kernel/topology/topology.ts";
import { type Pixel, projector } from "./camera.ts";
import { activeField, kindFor } from "./form.ts";
import { hitTest } from "./hitTest.ts";
import { identityOf, type Picked, type PickKind } from "./selection.ts";
import type { EditorState } from "./state.ts";

/** What a click takes now: what the form asks for, or else what the pick mode says. */
export function pickKind({ form, mode }: Pick<EditorState, "form" | "mode">): PickKind {
  const field = form && activeField(form);
  return field ? kindFor(field, mode) : mode;
}

/** Everything that a click at `pixel` could mean, the likeliest first. */
export function candidatesAt(state: EditorState, pixel: Pixel): Picked[] {
  const kind = pickKind(state);
  const seen = new Set<string>();
  return indicesAt(state, kind, pixel)
    .map((index) => ({ kind, index }))
    .filter((pick) => {
      const identity = identityOf(state.document.blocking, pick);
      return !seen.has(identity) && seen.add(identity);
    });
}

const SHAPE_DIM = {
  node: 0,
  point: 0,
  edge: 1,
  sheet: 1,
  curve: 1,
  face: 2,
  chord: 2,
  block: 2,
  surface: 2,
  volume: 2,
};

export function isGeometryKind(kind: PickKind): boolean {
  return kind === "point" || kind === "curve" || kind === "surface" || kind === "volume";
}

function indicesAt(state: EditorState, kind: PickKind, pixel: Pixel): number[] {
  const { geometryView, blockingView, layers } = state;
  const view = isGeometryKind(kind) ? layers.geometry && geometryView : layers.blocks && blockingView;
  if (!view) return [];
  const hits = hitTest(view.shapes[SHAPE_DIM[kind]], projector(state.camera, state.size), pixel);
  if (kind === "block") {
    const { faceSides } = topologyOf(state.document.blocking);
    const sides = hits.flatMap((face) => [faceSides[2 * face], faceSides[2 * face + 1]]);
    return sides.filter((side) => side >= 0).map((side) => Math.floor(side / 6));
  }
  if (kind === "volume" && geometryView) {
    const { volumes } = geometryView;
    return hits.flatMap((surface) => [...volumes.keys()].filter((volume) => volumes[volume].includes(surface)));
  }
  return hits;
}
