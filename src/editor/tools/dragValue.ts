/** What a drag stands for. It is worked out afresh from where the drag began, so nothing drifts. */
import { anchorOf } from "../../kernel/blocking/blocking.ts";
import { clamp } from "../../kernel/numerics/scalar.ts";
import { add, addScaled, norm, normalise, scale, sub, type Vec3 } from "../../kernel/numerics/vec3.ts";
import type { Request } from "../../worker/jobs.ts";
import type { Form } from "../form/form.ts";
import type { EditorState } from "../state.ts";
import { axesOf } from "../view/camera.ts";
import type { Drag } from "./gesture.ts";
import { AXIS_VECTORS, canFollow, flat, flattener, pixelLength, type Screen, stepsIn } from "./screen.ts";
import { slideTo } from "./slide.ts";
import { typedNumber, typedNumbers } from "./typing.ts";

const THINNEST = 0.01;
const THICKEST = 0.95;

type Scene = Screen & Pick<EditorState, "document" | "geometryView">;

/** How many times `step` from the handle the pointer has gone. */
function stepsAlong(screen: Screen, { handle, downAt, at }: Drag, step: Vec3): number {
  const [from, to] = [handle.position, add(handle.position, step)].map(flattener(screen));
  return stepsIn(sub(flat(at), flat(downAt)), sub(to, from));
}

/** What keeps a node that is held by the pointer, and slides on the geometry, under the pointer. */
function slidOffset(state: Scene, { handle, downAt, at }: Drag): Vec3 | undefined {
  const { document, geometryView } = state;
  const anchor = handle.kind === "nodes" && handle.held !== undefined && anchorOf(document.blocking, 0, handle.held);
  if (!anchor || anchor.dim === 3 || !geometryView) return undefined;
  const [x, y] = add(flattener(state)(handle.position), sub(flat(at), flat(downAt)));
  const place = slideTo(state, geometryView, anchor, handle.position, [x, y]);
  if (!place) return undefined;
  const [dx, dy, dz] = rounded(sub(place, handle.position), pixelLength(state, place) / 10);
  return [dx, dy, document.blocking.slab ? 0 : dz];
}

/** With no more digits than tell steps of `grain` apart. */
function rounded(offset: Vec3, grain: number): Vec3 {
  const digits = Math.ceil(-Math.log10(grain));
  const [x, y, z] = offset.map((value) => Number(`${Math.round(value * 10 ** digits)}e${-digits}`));
  return [x, y, z];
}

/** On the node's own curve or surface, along the locked axis, or else in the plane of the screen. For nodes, it has no more digits than a pixel can tell. */
function pointerOffset(state: Scene, drag: Drag): Vec3 {
  const slid = drag.lock === null && slidOffset(state, drag);
  if (slid) return slid;
  const { right, up } = axesOf(state.camera);
  const followed = drag.lock === null ? [right, up] : canFollow(state, drag.lock) ? [AXIS_VECTORS[drag.lock]] : [];
  const pixel = pixelLength(state, drag.handle.position);
  const offset = followed
    .map((way) => scale(way, pixel))
    .reduce((sum, step) => addScaled(sum, step, stepsAlong(state, drag, step)), [0, 0, 0]);
  if (drag.handle.kind === "control") return offset;
  const [x, y, z] = rounded(offset, pixel);
  return [x, y, state.document.blocking.slab ? 0 : z];
}

/** One typed number is a distance, along the locked axis or the way the pointer went; more are x, y and z. */
export function offsetOf(state: Scene, drag: Drag): Vec3 | undefined {
  const pointed = pointerOffset(state, drag);
  if (drag.typed === "") return pointed;
  const numbers = typedNumbers(drag.typed);
  if (numbers.length === 0 || numbers.length > 3 || !numbers.every(Number.isFinite)) return undefined;
  if (numbers.length > 1) return [numbers[0], numbers[1], numbers[2] ?? 0];
  if (drag.lock !== null) return scale(AXIS_VECTORS[drag.lock], numbers[0]);
  return norm(pointed) > 0 ? scale(normalise(pointed), numbers[0]) : undefined;
}

/** The command that moves nodes or a control point, unless the drag would move nothing. */
export function moveRequest(state: Scene, drag: Drag): Request | undefined {
  const { handle } = drag;
  const by = offsetOf(state, drag);
  if (handle.kind === "layer" || !by || norm(by) === 0) return undefined;
  if (handle.kind === "nodes") {
    const nodes = handle.nodes.map((index) => ({ kind: "node" as const, index }));
    return { name: "moveNodes", values: { by }, picked: { nodes }, files: [] };
  }
  const { dim, part: index } = handle.point;
  const picked: Request["picked"] =
    dim === 1 ? { ofEdge: { kind: "edge", index } } : { ofFace: { kind: "face", index } };
  return {
    name: "moveControlPoint",
    values: { near: handle.position, to: add(handle.position, by) },
    picked,
    files: [],
  };
}

/** A layer's thickness or depth, as its field would hold it. */
export function layerText(screen: Screen, drag: Drag): string {
  const { handle, typed } = drag;
  if (handle.kind !== "layer" || typed !== "") return String(typedNumber(typed) || typed);
  const value = handle.value * (1 + stepsAlong(screen, drag, sub(handle.position, handle.wall)));
  if (handle.key === "depth") return String(Number(Math.max(value, THINNEST * handle.value).toPrecision(3)));
  return String(Number(clamp(value, THINNEST, THICKEST).toFixed(2)));
}

export function layerForm(state: Screen & Pick<EditorState, "form">, drag: Drag): Form | null {
  const { form } = state;
  if (!form || drag.handle.kind !== "layer") return form;
  return { ...form, texts: { ...form.texts, [drag.handle.key]: [layerText(state, drag)] } };
}
