/** Where the user has said that the mesh ends: named faces inside the part, or round it. */
import { isUnnamed } from "../meshing/sourceItems.ts";
import { range } from "../numerics/scalar.ts";
import { dot, lerp, sub, type Vec3 } from "../numerics/vec3.ts";
import { QuadSurface, quadOf } from "./boundary.ts";
import { type Comparison, ON_SURFACE } from "./comparison.ts";

/** A wall or plain patch that has more than this share of its faces on the part stands for a surface, and is no cut. */
const MIXED = 0.1;
/** Round the edge between two cuts, a place may be beyond the one that is this many times as far as the other. */
const FARTHER = 1.5;
/** Of the way from a place to the mesh: the part is this far from the middle of that, where there is air between them. */
const CLEAR = 0.1;

export const NAME_THE_CUT =
  "If only some of the part is wanted, put the faces that cut it in a group of their own that is not a wall.";

export class Cuts {
  /** The shells of the part that a cut passes through. */
  readonly shells = new Set<number>();
  private readonly comparison: Comparison;
  private readonly quads: Set<number>;
  private made?: { readonly surface: QuadSurface; readonly quads: readonly number[] };

  /** `isOn` marks the quads that lie on the part. `shellAt` gives the shell that holds one of the others, if any does. */
  constructor(comparison: Comparison, isOn: Uint8Array, shellAt: (quad: number) => number | undefined) {
    const { boundary, wanted } = comparison;
    const { patches, patchOf, isTied } = boundary.source;
    const [all, on] = [patches.map(() => 0), patches.map(() => 0)];
    patchOf.forEach((patch, quad) => {
      all[patch]++;
      on[patch] += isOn[quad];
    });
    const isCut = (quad: number) => {
      const patch = boundary.patchAt(quad);
      if (isOn[quad] || isTied(quad) || isUnnamed(patch)) return false;
      if (wanted.cuts.includes(patch.name)) return true;
      if (["patch", "wall"].includes(patch.type) && on[patchOf[quad]] > MIXED * all[patchOf[quad]]) return false;
      // A wall inside the part, or a cavity round it, is a surface that was never associated. A ground plane is neither.
      if (shellAt(quad) !== undefined) return patch.type !== "wall";
      return boundary.shells.shells[boundary.shells.shellOf[2 * quad]].volume > 0;
    };
    this.comparison = comparison;
    this.quads = new Set(range(boundary.count).filter(isCut));
    for (const quad of this.quads) this.shells.add(shellAt(quad) ?? -1);
    this.shells.delete(-1);
  }

  has(quad: number): boolean {
    return this.quads.has(quad);
  }

  /** The cut that leaves out a place where there are no cells. What only rests on one, as on the ground, is not `beyond` it. */
  leavingOut(surface: number, place: Vec3): { name: string; beyond: boolean } | undefined {
    if (this.quads.size === 0) return undefined;
    const { part, boundary } = this.comparison;
    const { surface: cuts, quads } = (this.made ??= this.search());
    const nearest = cuts.facets.footOf(place);
    if (!nearest) return undefined;
    const close = ON_SURFACE * part.scaleOf(surface).size;
    const offset = sub(place, nearest.position);
    const isBeyond = (triangle: number) => cuts.facets.cosine(triangle, offset) > -close;
    const beyond =
      dot(nearest.normal, offset) > -close ? nearest : cuts.facets.footOf(place, FARTHER * nearest.distance, isBeyond);
    const foot = beyond ?? (this.comesBack(surface, place) ? nearest : undefined);
    if (!foot) return undefined;
    return {
      name: boundary.patchAt(quads[quadOf(foot.triangle)]).name,
      beyond: Math.abs(dot(foot.normal, offset)) > close,
    };
  }

  /** A bent part may come back past its cut, and then stands clear of the mesh. A fin that has no blocks does not. */
  private comesBack(surface: number, place: Vec3): boolean {
    const { part, boundary } = this.comparison;
    const foot = this.shells.has(part.shellOf.get(surface) ?? -1) ? boundary.facets.footOf(place) : undefined;
    if (!foot) return false;
    const middle = lerp(place, foot.position, 0.5);
    return !part.facets.exitFrom(middle) && !part.facets.footOf(middle, CLEAR * foot.distance);
  }

  private search() {
    const { boundary } = this.comparison;
    const quads = [...this.quads];
    const nodes = Int32Array.from(quads.flatMap((quad) => boundary.nodesOf(quad)));
    return { surface: new QuadSurface({ points: boundary.points, quads: nodes }, boundary.source.isFlat), quads };
  }
}
