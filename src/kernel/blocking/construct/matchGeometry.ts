import type { Anchor } from "../../geometry/model.ts";
import { closestPoint } from "../../geometry/projector.ts";
import { diagonalOf } from "../../numerics/bounds.ts";
import { range } from "../../numerics/scalar.ts";
import { pointAt } from "../../numerics/vec3.ts";
import type { Dim } from "../../refusal.ts";
import { DIMS } from "../../topology/rewrite.ts";
import { nodesOf, topologyOf } from "../../topology/topology.ts";
import { Associations } from "../anchors.ts";
import { featuresFor } from "../association/featuresFor.ts";
import { anchorOf, type Blocking, FREE } from "../blocking.ts";
import type { EditContext } from "../edit.ts";
import { centreOf } from "../shape.ts";
import type { Donors } from "./inherit.ts";

/** Of the geometry's diagonal. */
const ON_GEOMETRY = 1e-5;
/** The middle of a fitted shape is off its geometry already; that of its image may be this many times as far. */
const SLACK = 2;

/** Ties each part whose donor was associated to the entity that it lies on now, or frees it if there is none. */
export function matchGeometry(
  after: Blocking,
  source: Blocking,
  donors: Donors,
  { geometry, warn }: EditContext,
): Blocking {
  if (source.on.every((anchors) => anchors.every((anchor) => anchor === FREE))) return after;
  const topology = topologyOf(after);
  const features = featuresFor(source, geometry);
  const reach = ON_GEOMETRY * diagonalOf(geometry.vertices);
  const lists = [geometry.points, geometry.curves, geometry.surfaces];
  const everything = lists.map((list, dim): Anchor => ({ dim: dim as Dim, ids: range(list.length) }));
  const featureOf = (dim: Dim, id: number): Anchor => {
    const feature = dim === 1 ? features.chains[features.chainOf[id]] : features.patches[features.patchOf[id]];
    return dim > 0 && feature ? feature.anchor : { dim, ids: [id] };
  };
  const under = (dim: Dim, part: number, donor: number, old: Anchor) => {
    const centre = centreOf(after, dim, part);
    const allowed = reach + SLACK * closestPoint(geometry, old, centreOf(source, dim, donor)).distance;
    const corners = nodesOf(topology, dim, part).map((node) => pointAt(after.points, node));
    for (const candidates of everything.slice(old.dim).filter(({ ids }) => ids.length > 0)) {
      const { entity, distance } = closestPoint(geometry, candidates, centre);
      const anchor = featureOf(candidates.dim, entity);
      if (distance <= allowed && corners.every((at) => closestPoint(geometry, anchor, at).distance <= reach))
        return anchor;
    }
    return undefined;
  };
  const tied = new Associations(after);
  for (const dim of DIMS) {
    for (const [part, donor] of donors[dim]) {
      const old = anchorOf(source, dim, donor);
      if (!old) continue;
      const anchor = old.dim < 3 ? under(dim, part, donor, old) : undefined;
      if (!anchor && dim === 2)
        warn("Some faces lie on no surface of the geometry in their new place, and were left free.");
      tied.set(dim, part, anchor);
    }
  }
  return { ...after, ...tied.fields() };
}
