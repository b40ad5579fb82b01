import { command } from "../command.ts";
import {
  angle,
  choice,
  count,
  direction,
  flag,
  length,
  picks,
  point,
  points,
  positive,
  signedLength,
  text,
  vector,
} from "../fields.ts";
import { has, in3D, is, not } from "../formLayout.ts";

const section = () => picks("face", "Faces", "Leave them out to turn a 2D blocking into a 3D one.").optional();

const blocks = () => picks("block", "Blocks", "All of them by default.").prefault("all");
const copy = () => flag("Make a copy", "Keep the blocks, and add a copy that is glued where it touches.");
const onAxis = () => point("Point on the axis", "Any point that the axis passes through.").default([0, 0, 0]);
const axis = () => direction("Axis", "The direction of the axis.");

export const constructionCommands = {
  addBlock: command(
    {
      title: "Add block",
      needs: "nothing",
      summary: "Adds a block with eight corners in any order, or four in a 2D blocking.",
    },
    {
      nodes: picks("node", "Nodes", "Corners at nodes of other blocks.").optional(),
      geometryPoints: picks("point", "Geometry points", "Corners that are tied to points of the part.").optional(),
      points: points("Points", "Corners by their coordinates.").optional(),
    },
  ),
  bridge: command(
    {
      title: "Bridge",
      summary: "Fills the gap between two faces, or two like sets of faces, without twist.",
    },
    {
      from: picks("face", "From", "The faces on one side of the gap."),
      to: picks("face", "To", "The faces on the other side."),
      layers: count("Layers", "How many blocks across the gap.").default(1),
      straight: flag("Straight", "Go straight across, instead of leaving both sides along their grid lines.").default(
        false,
      ),
    },
  ),
  extrude: command(
    { title: "Extrude", summary: "Grows blocks from faces, along a vector or along their normals." },
    {
      faces: section(),
      distance: signedLength(
        "Distance",
        "Along the normals. For a 2D blocking along z, and by default its depth.",
      ).optional(),
      by: vector("Vector", "How far to go along x, y and z, in place of a distance.").optional(),
      layers: count("Layers", "How many blocks on each face.").default(1),
    },
    { needed: { faces: in3D }, either: [["distance", "by"]] },
  ),
  revolve: command(
    {
      title: "Revolve",
      summary: "Grows blocks from faces round an axis. Faces on the axis get a core, unless told to collapse.",
    },
    {
      faces: section(),
      origin: onAxis(),
      axis: axis().default([1, 0, 0]),
      angle: angle("Angle", "Anticlockwise about the axis; at most 360 either way, unless there is a pitch.").default(
        360,
      ),
      layers: count("Layers", "How many blocks round the axis. By default one for every 90 degrees.").optional(),
      collapse: flag("Collapse on the axis", "Make prisms there, in place of a core.").default(false),
      pitch: signedLength("Pitch", "The advance along the axis in one turn, for a helix.").optional(),
    },
    { needed: { faces: in3D } },
  ),
  sweep: command(
    { title: "Sweep", summary: "Grows blocks from faces along curves or through points, with any twist." },
    {
      faces: section(),
      curves: picks("curve", "Curves", "A chain of the geometry's curves that starts at the faces.").optional(),
      points: points("Points", "A path that starts at the faces, in place of curves.").optional(),
      radius: length("Bend radius", "Join the points by straight legs and bends, not by a smooth curve.").optional(),
      layers: count("Layers", "How many blocks for each straight leg, and for every 45 degrees of a bend.").default(1),
      twist: angle("Twist", "Anticlockwise about the path, from its start to its end.").optional(),
    },
    { only: { radius: not(has("curves")) }, needed: { faces: in3D }, either: [["curves", "points"]] },
  ),
  loft: command(
    {
      title: "Loft",
      needs: "partAndBlocks",
      summary: "Grows blocks from flat faces through sections, filling each as the faces fill their own outline.",
    },
    {
      faces: picks("face", "Faces", "Boundary faces in one plane."),
      surfaces: picks("surface", "Sections", "Surfaces with as many holes and corners as the faces' outline."),
    },
  ),
  moveBlocks: command(
    { title: "Move", summary: "Moves or copies blocks by a vector." },
    { blocks: blocks(), by: vector("By", "How far along x, y and z."), copy: copy().default(false) },
  ),
  rotateBlocks: command(
    { title: "Rotate", summary: "Turns blocks, or a copy of them, about an axis." },
    {
      blocks: blocks(),
      origin: onAxis(),
      axis: axis().default([0, 0, 1]),
      angle: angle("Angle", "Anticlockwise about the axis."),
      copy: copy().default(false),
    },
  ),
  scaleBlocks: command(
    { title: "Scale", summary: "Makes blocks, or a copy of them, larger or smaller." },
    {
      blocks: blocks(),
      origin: point("Centre", "The point that stays in place.").default([0, 0, 0]),
      factor: positive("Factor", "The new size over the old."),
      copy: copy().default(false),
    },
  ),
  mirrorBlocks: command(
    { title: "Mirror", summary: "Adds the mirror image of blocks, or turns them into it." },
    {
      blocks: blocks(),
      origin: point("Point on the plane", "Any point of the mirror.").default([0, 0, 0]),
      normal: direction("Normal", "The direction square to the mirror.").default([1, 0, 0]),
      copy: copy().default(true),
    },
  ),
  pattern: command(
    { title: "Pattern", summary: "Repeats blocks in a row or round an axis, glued where they touch." },
    {
      blocks: blocks(),
      count: count("Count", "How many in all, with the original."),
      by: vector("Step", "From each to the next, for a row.").optional(),
      axis: direction("Axis", "The direction of the axis, for a circle.").optional(),
      origin: onAxis(),
      angle: angle("Angle", "From each to the next. By default they share a full turn.").optional(),
    },
    { only: { origin: has("axis"), angle: has("axis") }, either: [["by", "axis"]] },
  ),
  lattice: command(
    {
      title: "Lattice",
      summary: "Repeats blocks on a square or hexagonal lattice, glued where they touch, and numbers their groups.",
    },
    {
      blocks: blocks(),
      by: vector("Pitch", "From the original to the next in its row."),
      columns: count("Columns", "Of a square lattice.").optional(),
      rows: count("Rows", "By default as many as columns.").optional(),
      rings: count("Rings", "Round the original, for a hexagonal lattice in place of a square one.").optional(),
      axis: direction("Normal", "Of the lattice's plane. Rows follow each other anticlockwise from the pitch.").default(
        [0, 0, 1],
      ),
      number: text("Groups to number", "Names, parted by commas. Each becomes name_1, name_2 and so on.").optional(),
    },
    {
      either: [
        ["columns", "rings"],
        ["rows", "rings"],
      ],
      rare: ["axis"],
    },
  ),
  glue: command(
    { title: "Glue", summary: "Joins faces, and splits the blocks on both sides until they conform." },
    {
      from: picks("face", "From", "The faces that move, if there is a gap."),
      to: picks("face", "To", "The faces that stay."),
    },
  ),
  mergeNodes: command(
    {
      title: "Merge nodes",
      summary: "Makes one of nodes that lie close together, or moves nodes into others.",
    },
    {
      nodes: picks("node", "Nodes", "All of them by default.").prefault("all"),
      to: picks("node", "Into", "Each node goes to the nearest of these. Otherwise they meet half way.").optional(),
      within: length("Within", "Merge only nodes that are this close.").optional(),
    },
  ),
  detach: command(
    { title: "Detach", summary: "Parts blocks from the rest, or opens inner faces into a slit." },
    {
      blocks: picks("block", "Blocks", "The blocks that get their own nodes.").optional(),
      faces: picks("face", "Faces", "Inner faces to open, in place of blocks.").optional(),
    },
    { either: [["blocks", "faces"]] },
  ),
  alignNodes: command(
    {
      title: "Align nodes",
      summary: "Moves nodes on to a line or plane. Associated nodes stay on their geometry.",
    },
    {
      nodes: picks("node", "Nodes", "The nodes to move."),
      to: choice(["plane", "line"], "On to", "By default a plane, or a line if an axis is given.").optional(),
      origin: point("Through point", "By default the middle of the nodes.").optional(),
      normal: direction("Normal", "Of the plane. By default what fits the nodes best.").optional(),
      axis: direction("Axis", "Of the line. By default what fits the nodes best.").optional(),
    },
    { only: { normal: not(is("to", "line")), axis: not(is("to", "plane")) }, either: [["normal", "axis"]] },
  ),
};
