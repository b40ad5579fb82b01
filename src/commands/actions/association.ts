import type { z } from "zod";
import {
  associateCurves,
  associateFaces,
  associateWith,
  dissociate,
} from "../../kernel/blocking/association/associate.ts";
import { captureOf } from "../../kernel/blocking/association/capture.ts";
import { NO_MARKS } from "../../kernel/blocking/association/featuresFor.ts";
import { warnOfMissingHoles } from "../../kernel/blocking/association/missingHoles.ts";
import { type Blocking, blockCount } from "../../kernel/blocking/blocking.ts";
import { checkElementSuits } from "../../kernel/blocking/groups/elementTypes.ts";
import { addToGroup, isExclusive } from "../../kernel/blocking/groups/groups.ts";
import { pairPatches, unpair } from "../../kernel/blocking/joints/periodic.ts";
import { capsOf } from "../../kernel/blocking/slab.ts";
import { ascending } from "../../kernel/geometry/incidence.ts";
import { lastOf } from "../../kernel/numerics/lists.ts";
import { norm } from "../../kernel/numerics/vec3.ts";
import { entities, refuse } from "../../kernel/refusal.ts";
import { atMostOne, exactlyOne } from "../arguments.ts";
import type { associationCommands } from "../catalogue/association.ts";
import type { Actions, Context } from "../command.ts";
import { faultFinding } from "../finding.ts";

const DIM_OF = { nodes: 0, points: 0, edges: 1, curves: 1, faces: 2, surfaces: 2, blocks: 3 } as const;

function associate(
  blocking: Blocking,
  args: z.output<typeof associationCommands.associate.args>,
  context: Context,
): Blocking {
  const parts = atMostOne(args, "nodes", "edges", "faces");
  const target = atMostOne(args, "points", "curves", "surfaces");
  if (!target && (!parts || parts === "faces")) return associateFaces(blocking, args.faces, context);
  if (args.curves?.length && (!parts || parts === "edges"))
    return associateCurves(blocking, args.edges, args.curves, context);
  if (!parts || !target || args[target]?.length === 0) {
    refuse("bad-argument", "Pick both the nodes, edges or faces and the geometry to tie them to.");
  }
  const anchor = { dim: DIM_OF[target], ids: ascending(args[target] ?? []) };
  return associateWith(blocking, DIM_OF[parts], args[parts] ?? [], anchor, context);
}

/** No face of a 2D blocking is associated with the part's front or back, so those would give a group nothing. */
function checkCaps(blocking: Blocking, surfaces: readonly number[], { geometry, warn }: Context): void {
  const caps = capsOf(blocking, geometry).flatMap(({ ids }) => ids.filter((id) => surfaces.includes(id)));
  if (caps.length === 0) return;
  const cause = 'The front and back of a 2D part take no name: they are exported as "frontAndBack".';
  // A part that has no blocks yet may be on its way to 3D, where its ends keep their names.
  if (blockCount(blocking) === 0) return warn(`${cause} This name holds there only if you sweep the part into 3D.`);
  if (surfaces.every((id) => caps.includes(id)))
    refuse("flat-end", `${cause} Pick walls on its outline, or blocks for a material.`, entities("surface", caps));
  warn(`${cause} Only the walls that you picked are named.`);
}

export const associationActions: Actions<typeof associationCommands> = {
  associate({ blocking: before }, args, context) {
    const blocking = associate(before, args, context);
    if (Object.values(args).every((picks) => !picks)) warnOfMissingHoles(blocking, context.geometry, context.warn);
    return { blocking };
  },

  dissociate({ blocking }, args) {
    const parts = atMostOne(args, "nodes", "edges", "faces");
    return {
      blocking: dissociate(
        blocking,
        DIM_OF[parts ?? "faces"],
        parts ? (args[parts] ?? []) : [...blocking.on[2].keys()],
      ),
    };
  },

  async checkAssociation(document, _, context) {
    const [{ blocking, unit }, { geometry, tell }] = [document, context];
    const capture = captureOf(blocking, geometry);
    for (const kind of ["point", "curve", "surface"] as const) {
      const missed = capture[`${kind}s`];
      tell(faultFinding(`Uncaptured ${kind}s`, kind, missed));
    }
    tell({ label: "Largest gap", value: capture.gap, unit: unit ?? "m", entities: capture.gapAt });
    await (await import("./review.ts")).tellWhatStops(document, context);
    return {};
  },

  markFeatures({ blocking }, { ignore = [], require = [], ignorePoints = [], smallerThan, tolerance, reset }) {
    const old = reset ? NO_MARKS : (blocking.marks ?? NO_MARKS);
    const marks = {
      ignoredCurves: ascending([...old.ignoredCurves.filter((curve) => !require.includes(curve)), ...ignore]),
      requiredCurves: ascending([...old.requiredCurves, ...require]).filter((curve) => !ignore.includes(curve)),
      ignoredPoints: ascending([...old.ignoredPoints, ...ignorePoints]),
      smallest: smallerThan ?? old.smallest,
      ...((tolerance ?? old.tolerance) && { tolerance: tolerance ?? old.tolerance }),
    };
    return { blocking: { ...blocking, marks } };
  },

  periodic({ blocking, unit }, args, context) {
    const { faces, twins, by, angle, axis, origin } = args;
    if (!twins) return { blocking: unpair(blocking, faces) };
    atMostOne(args, "by", "angle");
    if (angle !== undefined && norm(axis) === 0) refuse("bad-argument", "The axis of rotation needs a direction.");
    const motion =
      angle === undefined
        ? by && { kind: "translation" as const, by }
        : { kind: "rotation" as const, origin, axis, angle };
    const paired = pairPatches(blocking, faces, twins, motion, context);
    const found = lastOf(paired.periodic ?? []).motion;
    if (found.kind === "translation") context.tell({ label: "Translation", value: found.by, unit: unit ?? "m" });
    else {
      context.tell({ label: "Rotation", value: found.angle, unit: "degrees" });
      context.tell({ label: "Axis", value: found.axis });
      context.tell({ label: "Point on the axis", value: found.origin, unit: unit ?? "m" });
    }
    return { blocking: paired };
  },

  ungroup({ blocking }, { name }) {
    const group =
      blocking.groups.find((candidate) => candidate.name === name) ??
      refuse("unknown-group", `There is no group "${name}".`);
    const rest = group.dim === 2 && isExclusive(group) ? unpair(blocking, group.members) : blocking;
    return { blocking: { ...rest, groups: blocking.groups.filter((other) => other !== group) } };
  },

  group({ blocking }, args, context) {
    const { name, type, element } = args;
    if (element) checkElementSuits(element, name, blocking);
    const old = blocking.groups.find((group) => group.name === name);
    const keys = ["faces", "blocks", "edges", "nodes", "surfaces"] as const;
    const key = old ? atMostOne(args, ...keys) : exactlyOne(args, ...keys);
    if (args.surfaces) checkCaps(blocking, args.surfaces, context);
    const members = key && key !== "surfaces" ? (args[key] ?? []) : [];
    const dim = key ? DIM_OF[key] : (old?.dim ?? 2);
    const groups = addToGroup(blocking.groups, { name, type, element, dim, members, geometry: args.surfaces ?? [] });
    return { blocking: { ...blocking, groups } };
  },
};
