/** What the pointer is doing, from a press to its release. Each move is worked out from where the press was. */
import type { Vec3 } from "../../kernel/numerics/vec3.ts";
import type { Camera, Pixel } from "../view/camera.ts";
import type { Drag as Navigation } from "../view/navigation.ts";

export type Axis = 0 | 1 | 2;

/** A place in the control net of an edge or face. */
interface ControlPoint {
  readonly dim: 1 | 2;
  readonly part: number;
  readonly place: number;
}

/** Something that can be dragged, as it was when the drag began. Selected nodes go by one of them, or by an arrow. */
export type Handle = { readonly position: Vec3 } & (
  | { readonly kind: "nodes"; readonly nodes: readonly number[]; readonly held?: number; readonly arrow: Axis | null }
  | { readonly kind: "control"; readonly point: ControlPoint }
  | { readonly kind: "layer"; readonly wall: Vec3; readonly key: "thickness" | "depth"; readonly value: number }
);

export interface Drag {
  /** It is `gripped` until the pointer moves, and `released` from when the button is let go until its command has run. */
  readonly state: "gripped" | "dragging" | "released";
  readonly handle: Handle;
  readonly downAt: Pixel;
  readonly at: Pixel;
  readonly lock: Axis | null;
  /** Once there is any, it stands in for the pointer. */
  readonly typed: string;
}

interface Press {
  readonly downAt: Pixel;
  readonly primary: boolean;
  readonly middle?: boolean;
  /** What it becomes if the pointer moves. */
  readonly drag: Navigation;
}

export type Gesture =
  | { readonly state: "idle" }
  | ({ readonly state: "pressed" } & Press)
  | ({ readonly state: "navigating"; readonly from: Camera; readonly pivot: Vec3 } & Press)
  | ({ readonly state: "boxing"; readonly corner: Pixel } & Press)
  | Drag;

export const IDLE: Gesture = { state: "idle" };

/** The drag of a handle, once that has moved. */
export function dragOf({ gesture }: { readonly gesture: Gesture }): Drag | null {
  return gesture.state === "dragging" || gesture.state === "released" ? gesture : null;
}
