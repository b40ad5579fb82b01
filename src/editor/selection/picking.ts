import { spanOf } from "../../kernel/blocking/slab.ts";
import { cheapest, clamp, range } from "../../kernel/numerics/scalar.ts";
import { pointAt, type Vec3 } from "../../kernel/numerics/vec3.ts";
import { GEOMETRY_KINDS, PART_KINDS } from "../../kernel/refusal.ts";
import { edgesOfFace, topologyOf } from "../../kernel/topology/topology.ts";
import type { Shapes } from "../../worker/views.ts";
import { activeField, activePlaceField, kindFor } from "../form/form.ts";
import { OPTIONS } from "../options.ts";
import type { EditorState } from "../state.ts";
import { facesOf, skinUses } from "../view/blockLook.ts";
import { blockShapes } from "../view/blockShapes.ts";
import { type Pixel, pan, pixelsPerUnit, projector } from "../view/camera.ts";
import { explodedShapes } from "../view/explodedShapes.ts";
import type { Modifiers } from "../view/navigation.ts";
import { isDrawn, shownBlocks } from "../view/visibility.ts";
import { enclosed, type Hit, hitsAt } from "./hitTest.ts";
import { baseKind, distinct, type Picked, type PickKind } from "./selection.ts";

/** What a click takes now: what the form asks for, or else what the keys held or the pick mode say. */
export function pickKind({ form, mode, held }: Pick<EditorState, "form" | "mode" | "held">): PickKind {
  if (form && activePlaceField(form)) return "point";
  const field = form && activeField(form);
  return field ? kindFor(field, held ?? mode) : (held ?? mode);
}

export function heldKind({ alt, shift, ctrl }: Modifiers): EditorState["held"] {
  if (!alt) return null;
  return shift ? "chord" : ctrl ? "loop" : "sheet";
}

/** Everything that a click at `pixel` could mean, the likeliest first. */
export function candidatesAt(state: EditorState, pixel: Pixel): Picked[] {
  const kinds: PickKind[] = state.form && activePlaceField(state.form) ? ["point", "node"] : [pickKind(state)];
  return kinds.flatMap((kind) => pickable(state, kind, indicesAt(state, kind, pixel)));
}

/** Everything of the kind being picked that lies wholly inside a rectangle, at any depth. */
export function picksInBox(state: EditorState, from: Pixel, to: Pixel): Picked[] {
  const kind = pickKind(state);
  const shapes = shapesFor(state, kind);
  if (!shapes) return [];
  const inside = enclosed(shapes, projector(state.camera, state.size), from, to);
  const chosen = new Set(inside);
  const whole = (solids: ArrayLike<number>[]) =>
    [...solids.keys()].filter((solid) => Array.from(solids[solid]).every((side) => chosen.has(side)));
  if (kind === "volume") return pickable(state, kind, whole([...(state.geometryView?.volumes ?? [])]));
  if (kind !== "block" || state.meshView?.exploded) return pickable(state, kind, inside);
  const { hexCount, hexFaces } = topologyOf(state.document.blocking);
  return pickable(state, kind, whole(range(hexCount).map((block) => hexFaces.subarray(6 * block, 6 * block + 6))));
}

export function everyPick(state: EditorState, kind: PickKind): Picked[] {
  const shapes = shapesFor(state, kind);
  if (!shapes) return [];
  if (kind === "block") return pickable(state, kind, range(topologyOf(state.document.blocking).hexCount));
  return pickable(
    state,
    kind,
    range(kind === "volume" ? (state.geometryView?.volumes.length ?? 0) : shapes.starts.length - 1),
  );
}

/** The nearest point of the solid layer under a pixel, or else the one that is level with the camera's target. */
export function pointUnder(state: EditorState, pixel: Pixel): Vec3 {
  const { camera, size, meshView, layers } = state;
  const project = projector(camera, size);
  const onShapes = (kind: "face" | "surface") => {
    const shapes = shapesFor(state, kind);
    return shapes ? hitsAt(shapes, project, pixel).filter(({ index }) => isDrawn(state, { kind, index })) : [];
  };
  const hits =
    layers.mesh && meshView
      ? hitsAt({ ...meshView, arity: 3 }, project, pixel)
      : [...onShapes("face"), ...onShapes("surface")];
  const nearest = cheapest(hits, ({ depth }) => depth);
  return nearest?.point ?? pan(camera, size, [size.width / 2 - pixel[0], size.height / 2 - pixel[1]]).target;
}

/** Where a click puts a point: on the node or geometry point that is lit, or else as round a place as the pixel allows. */
export function placeAt(state: EditorState, pixel: Pixel): Vec3 {
  const { candidates, document, geometryView, camera, size } = state;
  const pick = candidates.at(0);
  const decimals = clamp(Math.ceil(Math.log10(pixelsPerUnit(camera, size))), 0, 100);
  const snapped =
    pick && (pick.kind === "node" ? pointAt(document.blocking.points, pick.index) : geometryView?.points[pick.index]);
  const [x, y, z] = snapped ?? pointUnder(state, pixel).map((value) => Number(value.toFixed(decimals)));
  return [x, y, document.blocking.slab === undefined ? z : 0];
}

/** Blocks and volumes are picked by their faces and surfaces. An exploded view has no geometry, but has blocks. */
function shapesFor(state: EditorState, kind: PickKind): Shapes | undefined {
  const { geometryView, meshView, layers } = state;
  const base = baseKind(kind);
  const dim = ([0, 1, 2, 3] as const).find((other) => PART_KINDS[other] === base);
  if (dim !== undefined)
    return layers.blocks ? (explodedShapes(state, dim) ?? blockShapes(state)?.[Math.min(2, dim)]) : undefined;
  const feature = GEOMETRY_KINDS.findIndex((other) => other === base);
  return layers.geometry && !meshView?.exploded ? geometryView?.shapes[Math.min(2, feature)] : undefined;
}

/** A slab's span has one cell, so it is no sheet to work on; and in a 2D view its edges are seen end on. */
function pickable(state: EditorState, kind: PickKind, indices: readonly number[]): Picked[] {
  const { blocking } = state.document;
  const spanless = kind === "sheet" || (baseKind(kind) === "edge" && state.camera.lens === "flat");
  const shown = indices.filter(
    (index) => isDrawn(state, { kind, index }) && !(spanless && spanOf(blocking).edges.has(index)),
  );
  return distinct(
    blocking,
    shown.map((index) => ({ kind, index })),
  );
}

function indicesAt(state: EditorState, kind: PickKind, pixel: Pixel): number[] {
  const { geometryView, document } = state;
  const shapes = shapesFor(state, kind);
  if (!shapes) return [];
  const found = hitsAt(shapes, projector(state.camera, state.size), pixel);
  const hits = unhidden(state, kind, found).map(({ index }) => index);
  if (kind === "block" && !state.meshView?.exploded) {
    const { faceSides } = topologyOf(document.blocking);
    const sides = hits.flatMap((face) => [faceSides[2 * face], faceSides[2 * face + 1]]);
    return sides.filter((side) => side >= 0).map((side) => Math.floor(side / 6));
  }
  if (kind === "volume" && geometryView) {
    const { volumes } = geometryView;
    return hits.flatMap((surface) => [...volumes.keys()].filter((volume) => volumes[volume].includes(surface)));
  }
  if (state.camera.lens !== "flat") return hits;
  return [...(kind === "face" ? sidesAt(state, pixel) : kind === "surface" ? wallsAt(state, pixel) : []), ...hits];
}

/** Leaves out the nodes and edges that solid faces hide. Faces and blocks behind others stay, to be reached by Tab. */
function unhidden(state: EditorState, kind: PickKind, hits: Hit[]): Hit[] {
  const dim = (["node", "edge"] as const).findIndex((own) => own === baseKind(kind));
  const faces = blockShapes(state)?.[2];
  if (dim < 0 || !faces || facesOf(state) !== "solid") return hits;
  const shown = shownBlocks(state);
  const project = projector(state.camera, state.size);
  return hits.filter(({ index, point, depth }) => {
    if (!skinUses(shown)[dim][index]) return false;
    const [x, y] = project(point);
    return !hitsAt(faces, project, [x, y]).some(
      (face) => shown.uses[2][face.index] === 1 && face.depth < depth - OPTIONS.pickTiePx,
    );
  });
}

/** A 2D view sees the sides of a slab edge on, so they are picked by their edges. */
function sidesAt(state: EditorState, pixel: Pixel): number[] {
  const { blocking } = state.document;
  const topology = topologyOf(blocking);
  const span = spanOf(blocking).edges;
  const isSideAt = (edge: number, edges: number[]) => edges.includes(edge) && edges.some((other) => span.has(other));
  return indicesAt(state, "edge", pixel)
    .filter((edge) => !span.has(edge))
    .flatMap((edge) => range(topology.faceCount).filter((face) => isSideAt(edge, edgesOfFace(topology, face))));
}

/** Likewise the walls of a 2D part are picked by their curves. Its front and back have those too, but face the eye. */
function wallsAt(state: EditorState, pixel: Pixel): number[] {
  if (!state.geometryView) return [];
  const { rims, shapes } = state.geometryView;
  const { normals, indices, starts } = shapes[2];
  const isEdgeOn = (surface: number) => Math.abs(normals?.[3 * indices[starts[surface]] + 2] ?? 1) < 0.5;
  return indicesAt(state, "curve", pixel).flatMap((curve) =>
    range(rims.length).filter((surface) => rims[surface].includes(curve) && isEdgeOn(surface)),
  );
}
