import type { TopoDS_Shape } from "replicad-opencascadejs";
import type { Vec3 } from "../kernel/numerics/vec3.ts";
import type { Kernel } from "./kernel.ts";

interface Handle {
  delete(): void;
}

/** Hands an object of the kernel to a scope, which frees it. */
export type Keep = <T extends Handle | null>(handle: T) => T;

/** The kernel, and the scope that frees what is made with it. */
export interface Cad {
  readonly oc: Kernel;
  readonly keep: Keep;
}

/** The kernel's objects live outside the reach of the garbage collector. Those kept in `work` are freed when it ends. */
export function scoped<T>(work: (keep: Keep) => T): T {
  const handles: Handle[] = [];
  try {
    return work((handle) => {
      if (handle) handles.push(handle);
      return handle;
    });
  } finally {
    for (const handle of handles.reverse()) handle.delete();
  }
}

/** The kernel throws values of its own, or traps. Anything else is a refusal or a bug of ours. */
export const isKernelError = (error: unknown): boolean =>
  !(error instanceof Error) || error instanceof WebAssembly.RuntimeError;

/** Reads a point or a direction, and frees it. */
export function takeVec3(xyz: Handle & { X(): number; Y(): number; Z(): number }): Vec3 {
  const value: Vec3 = [xyz.X(), xyz.Y(), xyz.Z()];
  xyz.delete();
  return value;
}

export type ShapeKind = "VERTEX" | "EDGE" | "FACE" | "SHELL" | "SOLID";

/** Every use of a kind of shape within another, placed and oriented as it is there. */
export function explore(oc: Kernel, keep: Keep, shape: TopoDS_Shape, kind: ShapeKind): TopoDS_Shape[] {
  const kinds = oc.TopAbs_ShapeEnum;
  const explorer = keep(new oc.TopExp_Explorer(shape, kinds[`TopAbs_${kind}`], kinds.TopAbs_SHAPE));
  const found: TopoDS_Shape[] = [];
  for (; explorer.More(); explorer.Next()) found.push(keep(explorer.Current()));
  return found;
}

/** Numbers shapes in the order they are met. Each placed instance is a shape of its own; orientation does not count. */
export class ShapeIndex {
  readonly shapes: TopoDS_Shape[] = [];
  private readonly byHash = new Map<number, number[]>();
  private readonly oc: Kernel;

  constructor(oc: Kernel, shapes: readonly TopoDS_Shape[] = []) {
    this.oc = oc;
    for (const shape of shapes) this.numberOf(shape);
  }

  numberOf(shape: TopoDS_Shape): number {
    const hash = this.oc.ReplicadShapeHasher.HashCode(shape, 2 ** 31 - 1);
    const alike = this.byHash.get(hash) ?? [];
    const known = alike.find((number) => this.shapes[number].IsSame(shape));
    if (known !== undefined) return known;
    this.byHash.set(hash, [...alike, this.shapes.length]);
    return this.shapes.push(shape) - 1;
  }
}
