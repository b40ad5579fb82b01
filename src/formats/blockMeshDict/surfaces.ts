/** The surfaces of a dictionary's `geometry`, which vertices, edges and faces are projected on to. */
import { type Anchor, type Geometry, NO_GEOMETRY } from "../../kernel/geometry/model.ts";
import type { AnalyticShape } from "../../kernel/geometry/shapes.ts";
import { diagonalOf } from "../../kernel/numerics/bounds.ts";
import { range } from "../../kernel/numerics/scalar.ts";
import {
  addScaled,
  cross,
  dot,
  norm,
  normalise,
  perpendicular,
  scale,
  sub,
  type Vec3,
} from "../../kernel/numerics/vec3.ts";
import { quoted } from "../bytes/text.ts";
import { type Dictionary, dictionaryOf } from "../openfoam/scopes.ts";
import { type Place, refuseAt } from "../openfoam/tokens.ts";
import { optional, required } from "./cursor.ts";
import type { Description } from "./description.ts";
import type { GeometryBuilder } from "./geometryBuilder.ts";
import { checkEntries } from "./keywords.ts";

/** The triangles of a file that a dictionary names at this place. */
export type ReadSurface = (file: string, place: Place) => Promise<Geometry>;

/** The entries that each type may have. Those of a file after its scale only tune blockMesh's search. */
const FILE_ENTRIES = "file scale fileType tolerance maxTreeDepth";
const ENTRIES = new Map([
  ["sphere", "centre origin radius"],
  ["cylinder", "point1 point2 radius"],
  ["plate", "origin span"],
  ["plane", "planeType pointAndNormalDict point basePoint normal normalVector"],
  ["trisurface", FILE_ENTRIES],
  ["trisurfacemesh", FILE_ENTRIES],
]);
const SIDES = 72;
/** Of the blocks' diagonal: how far a surface that has no end is drawn beyond them. */
const MARGIN = 0.05;

/** Adds the surfaces that something is projected on to, and returns them by name. */
export async function addSurfaces(
  root: Dictionary,
  { vertices, edges, projected }: Description,
  factor: number,
  builder: GeometryBuilder,
  read: ReadSurface,
  used: ReadonlySet<string>,
): Promise<Map<string, Anchor>> {
  const uses = [
    ...vertices,
    ...edges.map((edge) => ({ ...edge, onto: edge.shape.kind === "project" ? edge.shape.onto : [] })),
    ...projected.map((face) => ({ ...face, onto: [face.onto] })),
  ];
  const listed = [...(dictionaryOf(root.entries.get("geometry"))?.entries ?? [])].flatMap(([key, entry]) => {
    const settings = dictionaryOf(entry);
    return settings ? { key, settings, name: optional(settings, "name")?.word("a name") ?? key } : [];
  });
  const corners = vertices.map(({ position }) => scale(position, factor));
  const anchors = new Map<string, Anchor>();
  for (const use of uses) {
    for (const name of use.onto) {
      if (anchors.has(name)) continue;
      const { key, settings } =
        listed.find((surface) => surface.name === name) ?? refuseAt(use, `"geometry" has no surface ${quoted(name)}.`);
      const given = required(settings, "type").only((value) => value.word("a type of surface"));
      const type = given.replace(/^searchable/, "").toLowerCase();
      const known =
        ENTRIES.get(type) ??
        refuseAt(settings, `surfaces of the type ${quoted(given)} are not supported. Use an STL file.`);
      checkEntries(settings, `type name regions ${known}`.split(" "), used);
      if (type === "trisurfacemesh" || type === "trisurface") {
        const part = await read(
          optional(settings, "file")?.only((value) => value.word("the name of a file")) ?? key,
          settings,
        );
        const own = optional(settings, "scale")?.only((value) => value.number("a scale")) ?? 1;
        anchors.set(name, builder.addPart(part, own > 0 ? own * factor : factor));
      } else {
        const shape = readShape(type, settings, factor);
        if (norm(shape.axis) === 0) refuseAt(settings, "this surface has no axis or normal.");
        anchors.set(name, builder.addPart(tessellate(shape, corners)));
      }
    }
  }
  return anchors;
}

function readShape(type: string, settings: Dictionary, factor: number): AnalyticShape {
  const point = (from: Dictionary, ...keywords: string[]) =>
    scale(
      required(from, ...keywords).only((value) => value.vector()),
      factor,
    );
  const radius = () =>
    factor * required(settings, "radius").only((value) => value.number("one radius above 0", (size) => size > 0));
  if (type === "sphere")
    return { kind: type, origin: point(settings, "centre", "origin"), axis: [0, 0, 1], radius: radius() };
  if (type === "cylinder") {
    const origin = point(settings, "point1");
    return { kind: type, origin, axis: normalise(sub(point(settings, "point2"), origin)), radius: radius() };
  }
  if (type === "plate") {
    const [x, y, z] = point(settings, "span").map((side) => Number(side === 0));
    return { kind: "plane", origin: point(settings, "origin"), axis: x + y + z === 1 ? [x, y, z] : [0, 0, 0] };
  }
  const plane = dictionaryOf(settings.entries.get("pointAndNormalDict")) ?? settings;
  const axis = normalise(required(plane, "normal", "normalVector").vector());
  return { kind: "plane", origin: point(plane, "point", "basePoint"), axis };
}

/** A cylinder or plane is drawn only as far as the blocks reach, since dictionaries make them far longer. */
function tessellate(shape: AnalyticShape, corners: readonly Vec3[]): Geometry {
  const { origin, axis } = shape;
  const size = diagonalOf(corners.flat());
  const x = perpendicular(axis);
  const y = cross(axis, x);
  const span = (along: Vec3, t: number) => {
    const heights = corners.map((corner) => dot(sub(corner, origin), along)).sort((a, b) => a - b);
    return (1 - t) * (heights[0] - MARGIN * size) + t * (heights[heights.length - 1] + MARGIN * size);
  };
  if (shape.kind === "plane")
    return sheet(shape, 1, 1, (u, v) => addScaled(addScaled(origin, x, span(x, u)), y, span(y, v)));
  const round = (u: number, radius: number, height: number) => {
    const [cos, sin] = [Math.cos(2 * Math.PI * u), Math.sin(2 * Math.PI * u)];
    return addScaled(addScaled(addScaled(origin, axis, height), x, radius * cos), y, radius * sin);
  };
  const { radius } = shape;
  if (shape.kind === "sphere")
    return sheet(shape, SIDES, SIDES / 2, (u, v) =>
      round(u, radius * Math.sin(Math.PI * v), -radius * Math.cos(Math.PI * v)),
    );
  const ends = [span(axis, 0), span(axis, 1)];
  return sheet(shape, SIDES, 1, (u, v) => round(u, radius, ends[v]));
}

/** A grid of triangles. It closes on itself round a cylinder, and at the poles too round a sphere. */
function sheet(shape: AnalyticShape, columns: number, rows: number, at: (u: number, v: number) => Vec3): Geometry {
  const width = shape.kind === "plane" ? columns + 1 : columns;
  const vertices = range(rows + 1).flatMap((j) => range(width).flatMap((i) => at(i / columns, j / rows)));
  const index = (i: number, j: number) => j * width + (shape.kind === "sphere" && j % rows === 0 ? 0 : i % width);
  const halves = range(rows).flatMap((j) =>
    range(columns).flatMap((i) => [
      [index(i, j), index(i + 1, j), index(i + 1, j + 1)],
      [index(i, j), index(i + 1, j + 1), index(i, j + 1)],
    ]),
  );
  const triangles = Int32Array.from(halves.filter((half) => new Set(half).size === 3).flat());
  const exact = { shape, uv: new Float64Array(2 * triangles.length) };
  return { ...NO_GEOMETRY, vertices: Float64Array.from(vertices), surfaces: [{ triangles, curves: [], exact }] };
}
