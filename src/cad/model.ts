import type { Geometry } from "../kernel/geometry/model.ts";
import { made } from "./curves.ts";
import {
  compoundOf,
  entitiesOf,
  isKind,
  type listOf,
  partsOf,
  piecesOf,
  SHAPE_KINDS,
  type Shape,
  takeList,
} from "./entities.ts";
import { type Cad, type Keep, ShapeIndex } from "./handles.ts";
import type { Kernel } from "./kernel.ts";
import { slabEndOf } from "./measures.ts";

/** What a shape has from the model as it was before an edit. The numbers are of entities of the shape's dimension. */
export interface Descent {
  /** The entities that it is, or is a piece of. */
  readonly was: readonly number[];
  /** Those, and the entities that it is a copy of. */
  readonly like: readonly number[];
  readonly name?: string;
  /** The name was given by this edit. */
  readonly fresh?: boolean;
}

/** An operation of the kernel that tells what became of its input. */
interface History {
  Modified(shape: Shape): ReturnType<typeof listOf>;
}

/** A document's CAD while it is being edited. It follows each entity through the operations. */
export class CadModel implements Cad {
  readonly oc: Kernel;
  readonly keep: Keep;
  /** The points, curves, surfaces and volumes before the edit, by their indices in the geometry. */
  readonly before: readonly (readonly Shape[])[];
  /** The solids, and the faces, edges and vertices that stand alone. */
  pieces: Shape[];
  /** The depth of a 2D model. */
  slab: number | undefined;
  private readonly index: ShapeIndex;
  private readonly descents = new Map<number, Descent>();

  constructor(cad: Cad, shape: Shape, geometry: Geometry, slab: number | undefined) {
    this.oc = cad.oc;
    this.keep = cad.keep;
    this.slab = slab;
    this.index = new ShapeIndex(cad.oc);
    this.pieces = piecesOf(cad, shape);
    this.before = entitiesOf(cad, shape);
    const named = [[], [], geometry.surfaces, geometry.volumes];
    this.before.forEach((shapes, dim) => {
      shapes.forEach((old, id) => this.describe(old, { was: [id], like: [id], name: named[dim][id]?.name }));
    });
  }

  get solids(): Shape[] {
    return this.pieces.filter((piece) => isKind(piece, "SOLID"));
  }

  /** In 2D, anything but a solid is taken to lie in z = 0, and is extruded through the slab. Returns what was added. */
  add(...shapes: Shape[]): Shape[] {
    const { oc, keep, slab } = this;
    const added = piecesOf(this, compoundOf(this, shapes)).map((piece) => {
      if (slab === undefined || isKind(piece, "SOLID")) return piece;
      return made(this, new oc.BRepPrimAPI_MakePrism(piece, keep(new oc.gp_Vec(0, 0, slab)), false, true));
    });
    this.pieces.push(...added);
    return added;
  }

  remove(shapes: readonly Shape[]): void {
    this.pieces = this.pieces.filter((piece) => !shapes.some((shape) => shape.IsSame(piece)));
  }

  /** Names a solid or a face, unless it has a name. The caps of a slab get none: the mesher makes them one patch. */
  name(shape: Shape, name: string): void {
    const isCap = this.slab !== undefined && slabEndOf(this, shape, this.slab) !== undefined;
    const descent = this.descentOf(shape);
    if (!isCap && !descent.name) this.describe(shape, { ...descent, name, fresh: true });
  }

  nameFaces(shapes: readonly Shape[], nameOf: (face: Shape) => string): void {
    for (const face of partsOf(this, shapes, "FACE")) this.name(face, nameOf(face));
  }

  descentOf(shape: Shape): Descent {
    return this.descents.get(this.index.numberOf(shape)) ?? { was: [], like: [] };
  }

  /** Records that `to` carries on from `from`. A copy takes its name and groups, but not its associations. */
  derive(from: Shape, to: Shape, copy = false): void {
    if (from.ShapeType() !== to.ShapeType()) return;
    const [parent, own] = [this.descentOf(from), this.descentOf(to)];
    this.describe(to, {
      ...(own.name ? own : parent),
      was: [...new Set([...own.was, ...(copy ? [] : parent.was)])],
      like: [...new Set([...own.like, ...parent.like])],
    });
  }

  /** Follows every part of `inputs` through an operation. */
  follow(history: History, inputs: readonly Shape[], copy = false): void {
    for (const part of SHAPE_KINDS.flatMap((kind) => partsOf(this, inputs, kind))) {
      for (const image of takeList(this, history.Modified(part))) this.derive(part, image, copy);
    }
  }

  private describe(shape: Shape, descent: Descent): void {
    this.descents.set(this.index.numberOf(shape), descent);
  }
}
