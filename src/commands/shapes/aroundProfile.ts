import { arc, circle, polyline } from "../../cad/curves.ts";
import { partsOf, type Shape } from "../../cad/entities.ts";
import { planarFace } from "../../cad/faces.ts";
import { cutOutFluid } from "../../cad/farField.ts";
import { massOf } from "../../cad/measures.ts";
import type { CadModel } from "../../cad/model.ts";
import { type Blocking, blockCount } from "../../kernel/blocking/blocking.ts";
import { UNIFORM } from "../../kernel/blocking/grading/laws.ts";
import { setOwnLaws, setSheetLaw } from "../../kernel/blocking/grading/rules.ts";
import { addMapped } from "../../kernel/blocking/shapes/addMapped.ts";
import { type Profile, profileOf } from "../../kernel/blocking/shapes/profile.ts";
import { type Grading, profileGrid, throughSlab } from "../../kernel/blocking/shapes/profileGrid.ts";
import { skinFrom, tieInPlace } from "../../kernel/blocking/shapes/tieInPlace.ts";
import { capsOf } from "../../kernel/blocking/slab.ts";
import { ascending } from "../../kernel/geometry/incidence.ts";
import { polar } from "../../kernel/numerics/plane.ts";
import { cheapest, formatNumber, radians } from "../../kernel/numerics/scalar.ts";
import { add, distance, dot, pointAt, sub, type Vec3 } from "../../kernel/numerics/vec3.ts";
import { refuse } from "../../kernel/refusal.ts";
import { findEdge, topologyOf } from "../../kernel/topology/topology.ts";
import type { shapeCommands } from "../catalogue/shapes.ts";
import type { Action } from "../command.ts";
import { editCad } from "../part/editCad.ts";

/** In chords. */
const DEFAULT_REACH = 20;
const LEAST_REACH = 2;

function addFarField(model: CadModel, { tail, wake }: Profile, kind: "c" | "o", reach: number): Shape {
  if (kind === "o") return model.add(planarFace(model, [circle(model, tail, [0, 0, 1], reach)]))[0];
  const at = (along: number, up: number) =>
    add(add(tail, polar(along * reach, wake)), polar(up * reach, wake + Math.PI / 2));
  const sides = polyline(model, [at(0, -1), at(1, -1), at(1, 1), at(0, 1)]);
  const [solid] = model.add(planarFace(model, [arc(model, at(0, 1), at(-1, 0), at(0, -1)), ...sides]));
  const upstream = (face: Shape) => -dot(sub(massOf(model, face).centre, tail), polar(1, wake));
  model.name(cheapest(partsOf(model, [solid], "FACE"), upstream) ?? solid, "outlet");
  return solid;
}

function graded(blocking: Blocking, { from, to, cells, ratio }: Grading): Blocking {
  const nodeAt = (point: Vec3) =>
    cheapest(blocking.nodeIds.keys(), (node) => distance(pointAt(blocking.points, node), point)) ?? 0;
  const [start, end] = [nodeAt(from), nodeAt(to)];
  const law = ratio === 1 ? UNIFORM : { kind: "geometric" as const, ratio: start < end ? ratio : 1 / ratio };
  const edge = findEdge(topologyOf(blocking), start, end);
  return cells ? setSheetLaw(blocking, edge, law, cells) : setOwnLaws(blocking, [[edge, law]]);
}

export const aroundProfile: Action<typeof shapeCommands.profileGrid> = async (document, args, context) => {
  const { kind, angle, volume = 0 } = args;
  const { slab } = document.blocking;
  const bodies = context.geometry.volumes.length;
  if (slab === undefined || bodies === 0) {
    refuse("no-profile", "There is no 2D body to put a grid round. Open a profile or add an aerofoil first.");
  }
  if (bodies > 1 && args.volume === undefined) refuse("ambiguous", `There are ${bodies} bodies. Pick one as "volume".`);
  if (Math.abs(angle ?? 0) >= 90) refuse("bad-argument", "The wake must run downstream, within 90 degrees of x.");
  const profile = profileOf(context.geometry, volume, slab, angle === undefined ? undefined : radians(angle));
  const reach = args.distance ?? DEFAULT_REACH * profile.chord;
  if (reach < 0.99 * LEAST_REACH * profile.chord) {
    const least = formatNumber(LEAST_REACH * profile.chord);
    refuse(
      "bad-argument",
      `The far field must be at least ${LEAST_REACH} chords away. Give a distance of ${least} or more.`,
    );
  }
  const { changes, model: geometry } = await editCad(document, context, (model) =>
    cutOutFluid(model, [model.before[3][volume]], addFarField(model, profile, kind, reach)),
  );
  const { faces, gradings } = profileGrid(profile, kind, reach);
  const maps = faces.map((face) => throughSlab(face, slab));
  const added = gradings.reduce(graded, addMapped(changes.blocking, maps, { ...context, geometry }));
  const caps = capsOf(added, geometry).flatMap(({ ids }) => ids);
  const sides = ascending(geometry.volumes[geometry.volumes.length - 1].surfaces).filter((id) => !caps.includes(id));
  const blocking = tieInPlace(added, geometry, skinFrom(added, blockCount(document.blocking)), { dim: 2, ids: sides });
  context.tell({ label: "Trailing edge", value: profile.trailingEdge });
  return { ...changes, blocking };
};
