import { GROUP_TYPES } from "../../kernel/blocking/blocking.ts";
import { ELEMENT_TYPES } from "../../kernel/blocking/groups/elementTypes.ts";
import { command } from "../command.ts";
import { angle, choice, direction, flag, length, picks, point, text, vector } from "../fields.ts";
import { all, has, not, withBlocks } from "../formLayout.ts";

export const associationCommands = {
  associate: command(
    {
      title: "Associate",
      needs: "partAndBlocks",
      summary:
        "Ties nodes, edges or faces to the geometry, moves them on to it and fits their shapes. " +
        "With nothing picked, does so for the whole blocking; with only curves, finds their edges.",
      slow: true,
    },
    {
      nodes: picks("node", "Nodes", "Nodes to tie to a point, curves or surfaces.").optional(),
      edges: picks("edge", "Edges", "Edges to tie to curves or surfaces.").optional(),
      faces: picks("face", "Faces", "Faces to tie to surfaces.").optional(),
      points: picks("point", "To point", "The point to tie one node to.").optional(),
      curves: picks("curve", "To curves", "A curve, or a chain of them.").optional(),
      surfaces: picks("surface", "To surfaces", "A surface, or several that join.").optional(),
    },
    {
      either: [
        ["nodes", "edges", "faces"],
        ["points", "curves", "surfaces"],
      ],
    },
  ),
  dissociate: command(
    {
      title: "Remove association",
      summary:
        "Frees nodes, edges or faces from the geometry, with the edges and nodes that bound them. With nothing picked, frees all.",
    },
    {
      nodes: picks("node", "Nodes", "Nodes to free.").optional(),
      edges: picks("edge", "Edges", "Edges to free.").optional(),
      faces: picks("face", "Faces", "Faces to free.").optional(),
    },
    { either: [["nodes", "edges", "faces"]] },
  ),
  checkAssociation: command(
    {
      title: "Check capture",
      needs: "partAndBlocks",
      query: true,
      slow: true,
      summary: "Lists the points, curves and surfaces that the blocks have not captured, and the largest gap.",
    },
    {},
  ),
  markFeatures: command(
    {
      title: "Mark features",
      needs: "part",
      summary: "Overrules which curves and points must be captured, so that a tiny edge or a cusp forces no sliver.",
    },
    {
      ignore: picks("curve", "Ignore curves", "The surfaces on their two sides count as one.").optional(),
      ignorePoints: picks("point", "Ignore points", "The curves that meet there become one chain.").optional(),
      smallerThan: length("Ignore below", "Shorter curves and narrower surfaces are left out.").optional(),
      tolerance: length(
        "Tolerance",
        "The mesh may be this far from the part, and leave out what lies within that.",
      ).optional(),
      require: picks("curve", "Require curves", "These get edges although they are smooth.").optional(),
      reset: flag("Clear earlier marks", "Start again from the features found by angle.").default(false),
    },
    { rare: ["require", "reset"] },
  ),
  periodic: command(
    {
      title: "Periodic pair",
      summary: "Pairs two patches of one shape, moved or turned. The two then share splits, shapes, counts and laws.",
    },
    {
      faces: picks("face", "Faces", "One side. Given alone, ends the pair that it is in."),
      twins: picks("face", "Other side", "The faces that they are moved on to.").optional(),
      by: vector(
        "Translation",
        "With neither this nor a rotation, the motion is found from the sides' shapes.",
      ).optional(),
      angle: angle("Rotation", "Anticlockwise about the axis, in place of a translation.").optional(),
      axis: direction("Axis", "The direction of the axis of rotation.").default([0, 0, 1]),
      origin: point("Point on the axis", "Any point of the axis of rotation.").default([0, 0, 0]),
    },
    { only: { axis: has("angle"), origin: has("angle") }, either: [["by", "angle"]] },
  ),
  ungroup: command(
    { title: "Remove group", needs: "group", summary: "Forgets a group. Its members stay." },
    { name: text("Name", "The group to remove.", "existing") },
  ),
  group: command(
    {
      title: "Name group",
      needs: "partOrBlocks",
      summary: "Names and types a set of entities. Patches and materials are exported with the mesh.",
    },
    {
      name: text("Name", "An existing name adds to that group.", "any"),
      type: choice(GROUP_TYPES, "Type", "By default it is guessed from the name.").optional(),
      faces: picks("face", "Faces", "Block faces, which make a patch.").optional(),
      blocks: picks("block", "Blocks", "Blocks, which make a material.").optional(),
      edges: picks("edge", "Edges", "Block edges, which make a set.").optional(),
      nodes: picks("node", "Nodes", "Block nodes, which make a set.").optional(),
      surfaces: picks("surface", "Surfaces", "Surfaces of the geometry: the faces on them make a patch.").optional(),
      element: choice(ELEMENT_TYPES, "Element type", "Of a material, in Abaqus and CalculiX decks.").optional(),
    },
    {
      only: {
        element: all(withBlocks, not(has("faces", "edges", "nodes", "surfaces"))),
      },
      either: [["faces", "blocks", "edges", "nodes", "surfaces"]],
      rare: ["edges", "nodes"],
    },
  ),
};
