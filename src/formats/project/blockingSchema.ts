import * as z from "zod";
import { BAFFLES, type Blocking, GROUP_TYPES, type Group } from "../../kernel/blocking/blocking.ts";
import type { EdgeRule, Law, Sizing } from "../../kernel/blocking/grading/sizing.ts";
import { ELEMENT_TYPES } from "../../kernel/blocking/groups/elementTypes.ts";
import { PLAIN_ENTRY } from "../openfoam/scopes.ts";
import { schemaOf } from "./schemaOf.ts";

const positive = z.number().positive();
const count = z.int().min(1);
const indices = z.array(z.int().min(0));
const dim = z.literal([0, 1, 2, 3]);
const integers = z.custom<Int32Array>((value) => value instanceof Int32Array, "expected whole numbers");
const reals = z.custom<Float64Array>(
  (value) => value instanceof Float64Array && value.every(Number.isFinite),
  "expected finite numbers",
);

const share = z.number().min(0).max(1);
const sized = { first: positive.optional(), last: positive.optional(), matched: z.literal(true).optional() };
const link = z.strictObject({ nodes: z.array(z.int()).min(2), from: share, to: share });

const law = schemaOf<Law>()(
  z.discriminatedUnion("kind", [
    z.strictObject({ kind: z.literal("uniform") }),
    z.strictObject({ kind: z.literal("geometric"), ...sized, ratio: positive.optional(), layer: share.optional() }),
    z.strictObject({ kind: z.enum(["tanh", "wall"]), ...sized }),
    z.strictObject({ kind: z.literal("segments"), segments: z.array(z.tuple([positive, positive, positive])).min(1) }),
    z.strictObject({ kind: z.literal("table"), ...sized, sizes: z.array(positive).min(1), link: link.optional() }),
  ]),
);

const rule = schemaOf<EdgeRule>()(
  z.strictObject({ cells: count.optional(), law: law.optional(), own: law.optional() }),
);

const sizing = schemaOf<Sizing>()(
  z.strictObject({
    size: positive.optional(),
    cells: count.optional(),
    groups: z.array(z.strictObject({ group: count, size: positive })).optional(),
    turn: positive.optional(),
    minimum: count.optional(),
    multiple: count.optional(),
    factor: positive.optional(),
    divide: z.literal(true).optional(),
  }),
);

export const groupSchema = schemaOf<Group>()(
  z.strictObject({
    name: z.string(),
    number: count,
    type: z.enum(GROUP_TYPES),
    element: z.enum(ELEMENT_TYPES).optional(),
    dim,
    members: indices,
    geometry: indices,
    foam: z.array(z.string().regex(PLAIN_ENTRY)).optional(),
    baffle: z.enum(BAFFLES).optional(),
    coupled: count.optional(),
  }),
);

const vec3 = z.tuple([z.number(), z.number(), z.number()]);

export const periodicSchema = z.strictObject({
  from: count,
  to: count,
  motion: z.discriminatedUnion("kind", [
    z.strictObject({ kind: z.literal("translation"), by: vec3 }),
    z.strictObject({ kind: z.literal("rotation"), origin: vec3, axis: vec3, angle: z.number() }),
  ]),
});

const marks = z.strictObject({
  ignoredCurves: indices,
  requiredCurves: indices,
  ignoredPoints: indices,
  smallest: z.number().min(0),
  tolerance: positive.optional(),
});

/** The form of a saved blocking. `findViolations` checks how its parts fit together. */
export const blockingSchema = schemaOf<Blocking>()(
  z.strictObject({
    points: reals,
    hexes: integers,
    anchors: z.array(z.strictObject({ dim, ids: indices })),
    on: z.tuple([integers, integers, integers, integers]),
    groups: z.array(groupSchema),
    nodeIds: reals,
    degree: count.max(16),
    bends: reals,
    rules: z.array(rule.nullable()),
    sizing,
    slab: positive.optional(),
    periodic: z.array(periodicSchema).optional(),
    marks: marks.optional(),
    smoothing: z.strictObject({ orthogonal: z.boolean() }).optional(),
  }),
).refine(
  ({ points, hexes }) => hexes.length % 8 === 0 && hexes.every((node) => node >= 0 && 3 * node < points.length),
  "a block lacks some of its nodes",
);
