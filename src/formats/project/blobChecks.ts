/** Whether the geometry and the image in a project file can be used. A checksum shows only that nothing changed by chance. */
import * as z from "zod";
import type { Geometry } from "../../kernel/geometry/model.ts";
import { cellCountOf, type Sample } from "../../kernel/methods/overlay/sample.ts";
import { curveShape, finite, rising, surfaceShape, vec3 } from "./shapeChecks.ts";

const vertices = finite.refine(({ length }) => length % 3 === 0);
const indices = z.instanceof(Int32Array);
const triangles = indices.refine(({ length }) => length % 3 === 0);
const numbers = z.array(z.int());
const name = z.string().optional();

const curveSchema = z
  .object({
    polyline: indices,
    ends: z.tuple([z.int(), z.int()]),
    surfaces: numbers,
    exact: z.object({ shape: curveShape, parameters: rising }).optional(),
  })
  .refine(({ polyline, exact }) => !exact || exact.parameters.length === polyline.length);

const surfaceSchema = z
  .object({
    triangles,
    curves: numbers,
    name,
    strict: z.literal(true).optional(),
    exact: z.object({ shape: surfaceShape, uv: finite }).optional(),
  })
  .refine((surface) => !surface.exact || surface.exact.uv.length === 2 * surface.triangles.length);

const geometrySchema = z.object({
  vertices,
  points: z.array(z.object({ position: vec3 })),
  curves: z.array(curveSchema),
  surfaces: z.array(surfaceSchema),
  volumes: z.array(z.object({ surfaces: numbers, size: z.number().optional(), name })),
});

function allBelow(list: Iterable<number>, count: number): boolean {
  for (const index of list) if (index < 0 || index >= count) return false;
  return true;
}

export function isSoundGeometry(geometry: Geometry): boolean {
  if (!geometrySchema.safeParse(geometry).success) return false;
  const { points, curves, surfaces, volumes } = geometry;
  const vertexCount = geometry.vertices.length / 3;
  return (
    curves.every(
      ({ polyline, ends }) => allBelow(polyline, vertexCount) && ends.every((end) => end === -1 || end in points),
    ) &&
    surfaces.every((surface) => allBelow(surface.triangles, vertexCount) && allBelow(surface.curves, curves.length)) &&
    [...curves, ...volumes].every((entity) => allBelow(entity.surfaces, surfaces.length))
  );
}

const count = z.int().min(1);
const grid = {
  counts: z.tuple([count, count, count]),
  frame: z.object({ columns: z.tuple([vec3, vec3, vec3]), shift: vec3 }),
};
const materials = z.array(z.object({ number: count, name: z.string() }));
const solid = z.union([z.object({ centre: vec3, radius: z.number().positive() }), z.object({ vertices, triangles })]);

const sampleSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("image"), ...grid, values: z.custom((values) => ArrayBuffer.isView(values)) }),
  z.object({ kind: z.literal("mixture"), ...grid, materials, shares: finite }),
  z.object({ kind: z.literal("solids"), materials, solids: z.array(solid) }),
]);

export function isSoundSample(sample: Sample): boolean {
  if (!sampleSchema.safeParse(sample).success) return false;
  if (sample.kind === "image") return sample.values.length === cellCountOf(sample);
  if (sample.kind === "mixture") return sample.shares.length === cellCountOf(sample) * sample.materials.length;
  const known = new Set(sample.materials.map(({ number }) => number));
  return sample.solids.every(
    (own) => known.has(own.material) && ("centre" in own || allBelow(own.triangles, own.vertices.length / 3)),
  );
}
