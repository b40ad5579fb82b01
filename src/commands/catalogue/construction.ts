import { command } from "../command.ts";
import { angle, count, length, number, picks, point, triples, vector } from "../fields.ts";

const category = "Build";

const section = () => picks("face", "Faces", "Leave them out to turn a 2D blocking into a 3D one.").optional();

export const constructionCommands = {
  extrude: command(
    { title: "Extrude", category, summary: "Grows blocks from faces, along a vector or along their normals." },
    {
      faces: section(),
      distance: number(
        "Distance",
        "Along the normals. For a 2D blocking along z, and by default its depth.",
      ).optional(),
      by: vector("Vector", "How far to go along x, y and z, in place of a distance.").optional(),
      layers: count("Layers", "How many blocks on each face.").default(1),
    },
  ),
  revolve: command(
    {
      title: "Revolve",
      category,
      summary: "Grows blocks from faces round an axis. Faces on the axis get a core, so that no block collapses.",
    },
    {
      faces: section(),
      origin: point("Point on the axis", "Any point that the axis passes through.").default([0, 0, 0]),
      axis: vector("Axis", "The direction of the axis.").default([1, 0, 0]),
      angle: angle("Angle", "Anticlockwise about the axis; at most 360 either way.").default(360),
      layers: count("Layers", "How many blocks round the axis. By default one for every 90 degrees.").optional(),
    },
  ),
  sweep: command(
    { title: "Sweep", category, summary: "Grows blocks from faces along curves or through points, without twist." },
    {
      faces: section(),
      curves: picks("curve", "Curves", "A chain of the geometry's curves that starts at the faces.").optional(),
      points: triples("Points", "A path that starts at the faces, in place of curves.").optional(),
      radius: length("Bend radius", "Join the points by straight legs and bends, not by a smooth curve.").optional(),
      layers: count("Layers", "How many blocks for each straight leg, and for every 45 degrees of a bend.").default(1),
    },
  ),
};
