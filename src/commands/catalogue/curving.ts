import { command } from "../command.ts";
import { count, flag, length, pick, picks, point } from "../fields.ts";

export const curvingCommands = {
  curveBlocks: command(
    {
      title: "Curve blocks",
      summary: "Fits the blocks' Bézier shapes to the geometry, and carries the shape of the walls into the inside.",
      slow: true,
    },
    {
      degree: count("Degree", "From 1 to 8. With a tolerance, the highest to try, by default 6.").optional(),
      tolerance: length("Tolerance", "Raises the degree until no shape is farther from its geometry.").optional(),
      normalTo: picks("face", "Normal to", "Walls that edges should leave at right angles.").optional(),
      keepInner: flag("Keep inner shapes", "Keeps what was shaped by hand, and adds what the walls change by.").default(
        false,
      ),
    },
  ),
  shapeEdges: command(
    {
      title: "Shape edges",
      summary: "Makes edges arcs, through a point or round a centre. With neither, makes them straight.",
    },
    {
      edges: picks("edge", "Edges", "Edges that lie on no curve."),
      through: point("Through", "A point for the edge to pass through.").optional(),
      centre: point("Centre", "The centre of the arc.").optional(),
    },
    { either: [["through", "centre"]] },
  ),
  moveControlPoint: command(
    {
      title: "Move control point",
      summary: "Moves one control point of an edge or a face. You can also select the edge or face and drag the point.",
    },
    {
      ofEdge: pick("edge", "Of edge", "An edge that lies on no curve.").optional(),
      ofFace: pick("face", "Of face", "A face that lies on no surface.").optional(),
      near: point(
        "Near",
        "The control point closest to here moves; by default, the one closest to where it goes.",
      ).optional(),
      to: point("To", "Where it goes."),
    },
    { either: [["ofEdge", "ofFace"]] },
  ),
  checkBlocks: command(
    {
      title: "Check blocks",
      summary:
        "Tells which curved blocks are proven valid throughout, which are inverted in shape or in a cell, and which are undecided.",
      query: true,
      slow: true,
    },
    {},
  ),
};
