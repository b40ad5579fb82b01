import { command, type Need } from "../command.ts";
import {
  angle,
  choice,
  count,
  direction,
  flag,
  length,
  number,
  pick,
  picks,
  point,
  points,
  positive,
  signedLength,
  text,
  vector,
} from "../fields.ts";
import { all, has, in3D, is, not, withPart } from "../formLayout.ts";

const words = (title: string, summary: string, needs: Need = "nothing") => ({ title, summary, needs, slow: true });

const BOOLEANS = ["fuse", "cut", "common"] as const;

const pieces = (verb: string) => ({
  volumes: picks("volume", "Solids", `The solids to ${verb}.`).optional(),
  surfaces: picks("surface", "Surfaces", `Surfaces that bound no solid, to ${verb}.`).optional(),
  curves: picks("curve", "Curves", `Curves that bound no surface, to ${verb}.`).optional(),
  points: picks("point", "Points", `Points that end no curve, to ${verb}.`).optional(),
});

export const modellingCommands = {
  addPoint: command(
    words("Point", "Adds a point: typed, along a curve, or at the centre of a curve or surface."),
    {
      at: point("Position", "Where it goes.").optional(),
      curve: pick("curve", "On curve", "It goes at the centre of this arc, or the middle of another curve.").optional(),
      along: number("Along", "From 0 to 1 along the curve, in place of its centre.").optional(),
      surface: pick("surface", "Centre of surface", "It goes at the centre of this sphere, or centroid.").optional(),
    },
    { only: { along: has("curve") }, either: [["at", "curve", "surface"]] },
  ),
  addCurve: command(
    words("Curve", "Adds lines, an arc through three points, a spline or a circle."),
    {
      kind: choice(["line", "arc", "spline", "circle"], "Kind", "Lines join each point to the next.").default("line"),
      through: points("Through", "The points, in order. A circle takes only its centre.").optional(),
      points: picks("point", "Picked points", "Points of the geometry, in place of typed ones.").optional(),
      closed: flag("Closed", "Lines or a spline return to the first point.").default(false),
      radius: length("Radius", "Of a circle.").optional(),
      normal: direction("Normal", "Of a circle's plane.").default([0, 0, 1]),
    },
    {
      only: {
        closed: is("kind", "line", "spline"),
        radius: is("kind", "circle"),
        normal: all(is("kind", "circle"), in3D),
      },
      needed: { radius: is("kind", "circle") },
      either: [["through", "points"]],
    },
  ),
  addSurface: command(
    words("Surface", "Adds a flat surface inside curves, a square plane, or a section of the solids."),
    {
      kind: choice(["face", "plane", "section"], "Kind", "In 2D, a face is a region to be meshed.").default("face"),
      curves: picks("curve", "Curves", "The outline and holes of a face; by default all loose curves.").optional(),
      origin: point("Origin", "A point of the plane or section.").default([0, 0, 0]),
      normal: direction("Normal", "Of the plane or section.").default([0, 0, 1]),
      size: length("Size", "The side of a plane; by default it reaches past the geometry.").optional(),
      name: text("Name", "Makes it a group.").optional(),
    },
    {
      only: {
        kind: in3D,
        curves: is("kind", "face"),
        origin: not(is("kind", "face")),
        normal: not(is("kind", "face")),
        size: is("kind", "plane"),
      },
    },
  ),
  addSolid: command(
    words("Solid", "Adds a box, cylinder, cone, sphere or torus; in 2D, a rectangle or a disc."),
    {
      kind: choice(["box", "cylinder", "cone", "sphere", "torus"], "Kind", "Which solid.").default("box"),
      origin: point("Origin", "A box's lowest corner, the centre of a base, or the centre.").default([0, 0, 0]),
      size: vector("Size", "Of a box, along x, y and z; 1 each by default.").optional(),
      axis: direction("Axis", "Of all but a box.").default([0, 0, 1]),
      radius: length("Radius", "Of a cylinder, a sphere, a cone's base or a torus's ring; 1 by default.").optional(),
      length: length("Length", "Of a cylinder or cone; 1 by default.").optional(),
      secondRadius: signedLength(
        "Second radius",
        "Of a cone's end (0 by default) or a torus's tube (a quarter).",
      ).optional(),
      combine: choice(
        BOOLEANS,
        "Combine",
        "Use it at once as a tool on the solids that there are.",
        "Keep apart",
      ).optional(),
      name: text("Name", "Makes groups of it and of its surfaces, such as name_xmin or name_side.").optional(),
    },
    {
      only: {
        size: is("kind", "box"),
        axis: all(not(is("kind", "box")), in3D),
        radius: not(is("kind", "box")),
        length: all(is("kind", "cylinder", "cone"), in3D),
        secondRadius: is("kind", "cone", "torus"),
        combine: withPart,
      },
    },
  ),
  addProfile: command(words("Aerofoil", "Adds a NACA four-digit section. An empty project becomes 2D."), {
    naca: text("NACA", 'Four digits, such as "2412".').default("0012"),
    trailingEdge: choice(["sharp", "blunt"], "Trailing edge", "The original sections are blunt.").default("sharp"),
    chord: length("Chord", "From nose to tail.").default(1),
    origin: point("Nose", "Where the leading edge goes.").default([0, 0, 0]),
    angle: angle("Incidence", "Nose up, about the leading edge.").default(0),
    name: text("Name", "The patch of its sides.").default("wall"),
  }),
  sweepGeometry: command(
    words(
      "Sweep geometry",
      "Extrudes, revolves or pipes surfaces into solids, curves into surfaces, or 2D into 3D.",
      "part",
    ),
    {
      kind: choice(["extrude", "revolve", "pipe"], "Kind", "A pipe follows a path.").default("extrude"),
      surfaces: picks("surface", "Surfaces", "What to sweep; by default the loose surfaces, or all of 2D.").optional(),
      curves: picks("curve", "Curves", "Curves to sweep into surfaces.").optional(),
      by: vector("Offset", "Of an extrusion.").optional(),
      origin: point("Origin", "A point on the axis.").default([0, 0, 0]),
      axis: direction("Axis", "To revolve about.").default([1, 0, 0]),
      angle: angle("Angle", "How far to revolve.").default(360),
      path: picks("curve", "Path", "The curves that a pipe follows; by default all loose curves.").optional(),
      radius: length("Radius", "Makes a round pipe, with no surface to sweep.").optional(),
      name: text(
        "Name",
        "Makes groups of the result and its new surfaces: name_start, name_end, name_side.",
      ).optional(),
    },
    {
      only: {
        surfaces: in3D,
        curves: in3D,
        by: is("kind", "extrude"),
        origin: is("kind", "revolve"),
        axis: is("kind", "revolve"),
        angle: is("kind", "revolve"),
        path: is("kind", "pipe"),
        radius: is("kind", "pipe"),
      },
      needed: { by: is("kind", "extrude") },
      either: [["surfaces", "curves", "radius"]],
      rare: ["curves", "name"],
    },
  ),
  combine: command(
    words("Combine", "Fuses, cuts or intersects solids, or makes those that touch share their surfaces.", "part"),
    {
      kind: choice([...BOOLEANS, "share"], "Kind", "Sharing keeps each solid, as a material.").default("fuse"),
      volumes: picks("volume", "Solids", "The solids to work on; by default all but the tools.").optional(),
      tools: picks("volume", "Tools", "The solids to cut or intersect with. They are used up.").optional(),
    },
    { only: { volumes: not(is("kind", "share")), tools: is("kind", "cut", "common") } },
  ),
  fluidAround: command(
    words("Fluid around", "Replaces bodies by the fluid round them, with a far field and a wall.", "part"),
    {
      kind: choice(["box", "round", "c"], "Far field", "A C is round upstream, with the flow along x.").default("box"),
      distance: length("Distance", "A box's clearance, or the radius; ten body sizes by default.").optional(),
      volumes: picks("volume", "Bodies", "By default, all solids.").optional(),
      outer: pick("volume", "Outer solid", "A solid of your own to use as the far field.").optional(),
    },
    { either: [["distance", "outer"]] },
  ),
  transformGeometry: command(
    words("Move geometry", "Moves, turns, scales or mirrors geometry; by default all of it.", "part"),
    {
      ...pieces("move"),
      by: vector("Offset", "Moves by this.").optional(),
      angle: angle("Angle", "Turns by this about the axis.").optional(),
      factor: positive("Factor", "Scales by this about the origin.").optional(),
      normal: direction("Mirror normal", "Mirrors in the plane through the origin with this normal.").optional(),
      origin: point("Origin", "What stays in place.").default([0, 0, 0]),
      axis: direction("Axis", "To turn about.").default([0, 0, 1]),
      copies: count("Copies", "Keeps the original, and adds this many copies, each a step further.").optional(),
    },
    {
      only: { origin: has("angle", "factor", "normal"), axis: has("angle") },
      either: [["by", "angle", "factor", "normal"]],
    },
  ),
  deleteGeometry: command(
    words("Delete geometry", "Removes solids, or loose surfaces, curves and points.", "part"),
    pieces("remove"),
  ),
  measure: command(
    {
      ...words("Measure", "Tells the size, radius and centre of one entity, or the distance and angle of two.", "part"),
      query: true,
    },
    {
      points: picks("point", "Points", "Three points give the angle at the second.").optional(),
      curves: picks("curve", "Curves", "Curves to measure.").optional(),
      surfaces: picks("surface", "Surfaces", "Surfaces to measure.").optional(),
      volumes: picks("volume", "Solids", "Solids to measure.").optional(),
    },
  ),
};
